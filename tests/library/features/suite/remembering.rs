//! Fallback tokens, and modes that remember a group of their opener.

use regex_lexgen::{Lexer, Stream, Tokens};

use crate::support::Trickle;

grammar! {
    #[lexer(skip(r"\s+", mode = Tag), skip(r"\{#", until = "#}"))]
    enum Jinja {
        #[lexer(fallback(mode = [Main, Raw]))] Text,
        #[regex(r"\{[{%]-?", push = Tag)] Open,
        #[regex(r"-?[}%]\}", mode = Tag, pop)] Close,
        #[regex(r"\{%\s*raw\s*%\}", push = Raw)] Raw,
        #[regex(r"\{%\s*endraw\s*%\}", mode = Raw, pop)] EndRaw,
        #[regex("[a-z]+", mode = Tag)] Name,
        #[regex("'[^']*'", mode = Tag)] Quoted,
    }
}

#[test]
fn a_template_needs_no_pattern_for_its_text() {
    check!(Jinja, "a{{x}}b", "Text<a> Open<{{> Name<x> Close<}}> Text<b>");
    check!(
        Jinja,
        "{ a}{\n{{{ '}}' -}}{",
        "Text<{ a}{\n> Open<{{> !<{> Quoted<'}}'> Close<-}}> Text<{>"
    );
    check!(Jinja, "\u{feff}é{# {{ #}b{# c", "Text<\u{feff}é> Text<b> !<{# c>");
    check!(
        Jinja,
        "{% raw %}{{ {% end %}{%  endraw %}.",
        "Raw<{% raw %}> Text<{{ {% end %}> EndRaw<{%  endraw %}> Text<.>"
    );
    for len in [15, 63, 64, 65, 200] {
        let text = "é{ ".repeat(len) + &"x".repeat(len);
        check!(
            Jinja,
            &format!("{text}{{{{}}}}{text}"),
            format!("Text<{text}> Open<{{{{> Close<}}}}> Text<{text}>")
        );
    }
}

#[test]
fn a_script_ends_at_its_closing_tag() {
    grammar! {
        enum Html {
            #[token("<script>", push = Script)] Open,
            #[regex(r"</script\s*>", ignore(case), mode = Script, pop)] Close,
            #[lexer(fallback(mode = Script), name = "code")] Code(String),
        }
    }
    check!(Html, "<script></script>", "Open<<script>> Close<</script>>");
    check!(
        Html,
        "<script>a<</scriptx</SCRIPT >",
        "Open<<script>> Code(\"a<</scriptx\")<a<</scriptx> Close<</SCRIPT >>"
    );
}

#[test]
fn inside_its_run_the_fallback_is_the_last_token_and_an_unfinished_match_ends_it() {
    grammar! {
        enum Token {
            #[lexer(fallback(not_after = [Text]))] Text,
            #[token("!", after = [Text])] Bang,
            #[token("?", not_after = [Text])] Query,
            #[regex("<[a-z]*>", unfinished = error)] Tag,
            #[regex(r"(?m:^)#(?=[a-z]+:)")] Label,
        }
    }
    check!(Token, "!a?!?", "Text<!a?> Bang<!> Query<?>");
    check!(Token, "a<b c", "Text<a> !<<b> Text< c>");
    check!(Token, "a#b:\n#b\n#b:", "Text<a#b:\n#b\n> Label<#> Text<b:>");
}

grammar! {
    #[lexer(skip " ")]
    enum Php {
        #[regex(r"<<<(?<tag>[A-Z]+)\r?\n", push = Here)] Open,
        #[regex(r"\$[a-z]+", mode = Here)] Variable,
        #[regex(r"(?m:^)[ \t]*\k<tag>(?-u:\b)", mode = Here, pop)] Close,
        #[lexer(fallback(mode = Here))] Text,
        #[token("{$", mode = Here, push = Main)] Enter,
        #[token("}", pop)] Leave,
        #[regex("[a-z();]")] Other,
    }
}

#[test]
fn a_here_document_has_tokens_inside() {
    check!(
        Php,
        "f(<<<END\n a $b\n END);",
        "Other<f> Other<(> Open<<<<END\n> Text< a > Variable<$b> Text<\n> Close< END> Other<)> Other<;>"
    );
    check!(Php, "<<<A\r\nAB\r\n A A", "Open<<<<A\r\n> Text<AB\r\n> Close< A> !<A>");
    check!(Php, "<<<A\nA", "Open<<<<A\n> Close<A>");
    check!(
        Php,
        "<<<A\n{$<<<B\nA\nB}\nB\nA",
        "Open<<<<A\n> Enter<{$> Open<<<<B\n> Text<A\n> Close<B> Leave<}> Text<\nB\n> Close<A>"
    );
}

#[test]
fn a_group_of_more_than_255_bytes_makes_its_opener_an_error() {
    let (fits, long) = ("A".repeat(255), "A".repeat(256));
    check!(Php, &format!("<<<{fits}\n{fits}"), format!("Open<<<<{fits}\n> Close<{fits}>"));
    check!(Php, &format!("<<<{long}\na"), format!("!<<<<{long}\n> Other<a>"));
    let source = format!("<<<{long}\n");
    let mut lexer = Php::lexer(&source);
    assert_eq!(lexer.next(), Some(Err(())));
    assert_eq!(lexer.diagnostic().to_string(), "this delimiter is too long");
}

#[test]
fn a_mode_that_code_has_entered_remembers_nothing() {
    let mut lexer = Php::lexer("<<<A\nA\nA");
    lexer.next();
    let mut inner = lexer.clone();
    inner.push_mode(PhpMode::Here);
    assert_eq!((inner.clone().next(), lexer.next()), (Some(Ok(Php::Text)), Some(Ok(Php::Close))));
    inner.pop_mode();
    assert_eq!(inner.next(), Some(Ok(Php::Close)));
}

#[test]
fn swift_raw_strings_count_their_hashes() {
    grammar! {
        enum Swift {
            #[regex(r#"(?<hashes>#*)""#, push = Quoted)] Open,
            #[regex(r#""\k<hashes>"#, mode = Quoted, pop)] Close,
            #[regex(r"\\\k<hashes>\(", mode = Quoted, push = Main)] #[token("(", push = Main)] Enter,
            #[regex(r#"\\\k<hashes>[0nrt"\\]"#, mode = Quoted)] Escape,
            #[lexer(fallback(mode = Quoted))] Text,
            #[token(")", pop)] Leave,
            #[regex("[a-z]+")] Name,
        }
    }
    check!(
        Swift,
        r#""a\"\(b)""#,
        r#"Open<"> Text<a> Escape<\"> Enter<\(> Name<b> Leave<)> Close<">"#
    );
    check!(
        Swift,
        r####"##"\#n"#\##(f(#"""#))"###"####,
        r###"Open<##"> Text<\#n"#> Enter<\##(> Name<f> Enter<(> Open<#"> Text<"> Close<"#> Leave<)> Leave<)> Close<"##> !<#>"###
    );
}

grammar! {
    enum Markdown {
        #[regex(r"(?m:^) {0,3}(?<ticks>```+)[^`\n]*\n", push = Fenced)]
        #[regex(r"(?m:^) {0,3}(?<tildes>~~~+)[^\n]*\n", push = Fenced)]
        Open,
        #[regex(r"(?m:^) {0,3}\k<ticks>`*(?=[ \t]*\r?(?m:$))", mode = Fenced, pop)]
        #[regex(r"(?m:^) {0,3}\k<tildes>~*(?=[ \t]*\r?(?m:$))", mode = Fenced, pop)]
        Close,
        #[lexer(fallback(mode = Fenced))] Code,
        #[lexer(fallback)] Prose,
    }
}

#[test]
fn a_fence_closes_at_one_that_is_at_least_as_long() {
    check!(
        Markdown,
        "a\n```rs\nb\n `````\nc",
        "Prose<a\n> Open<```rs\n> Code<b\n> Close< `````> Prose<\nc>"
    );
    check!(
        Markdown,
        "````\n```\n~~~~\n```` x\n    ````\n```` \r\n",
        "Open<````\n> Code<```\n~~~~\n```` x\n    ````\n> Close<````> Prose< \r\n>"
    );
    check!(Markdown, "~~~\n~~~", "Open<~~~\n> Close<~~~>");
}

#[test]
fn a_back_reference_wins_at_any_length_and_survives_a_goto() {
    grammar! {
        #[lexer(skip(" ", mode = *))]
        enum Shell {
            #[regex("<<(?<tag>[a-z]+)(?<mark>!?)", push = Header)] Open { mark: String },
            #[token("\n", mode = Header, goto = Body)] Break,
            #[regex("[a-z]+", mode = [Header, Body])] Word,
            #[regex(r"\k<tag>", mode = Body)] Tag,
            #[regex(r"\k<tag>\.", mode = Body, pop)] Close,
            #[regex(r"=\k<tag>;", mode = Body)] Assigned,
        }
    }
    check!(
        Shell,
        "<<ab ab\n abc =ab; =ac ab.",
        "Open { mark: \"\" }<<<ab> Word<ab> Break<\n> Tag<ab> Word<c> Assigned<=ab;> !<=a> Word<c> Close<ab.>"
    );
}

#[test]
fn states_and_edits_keep_the_remembered_text() {
    let state_after = |source| {
        let mut lexer = Php::lexer(source);
        lexer.next();
        lexer.state()
    };
    assert!(
        state_after("<<<A\n") == state_after("<<<A\r\n")
            && state_after("<<<A\n") != state_after("<<<B\n")
    );
    let resumed = Lexer::<Php>::resume("B\nA", 0, state_after("<<<A\n"));
    assert_eq!(
        resumed.spanned().collect::<Vec<_>>(),
        [(Ok(Php::Text), 0..2), (Ok(Php::Close), 2..3)]
    );

    let mut source = format!("<<<A\n{}B\n{}A;", "$a b\n".repeat(100), "$a  A\n".repeat(100));
    let (mut tokens, mut random) = (Tokens::<Php>::new(), regex_lexgen_oracle::Rng::with_seed(1));
    tokens.lex(&source).unwrap();
    for round in 0..300 {
        let at = if round % 10 == 0 { 3 } else { random.usize(5..source.len()) };
        let new = ["A", "B", "\n", " ", "$"][random.usize(..if at == 3 { 2 } else { 5 })];
        source.replace_range(at..at + 1, new);
        tokens.relex(&source, at..at + 1, 1).unwrap();
        assert!(tokens.iter().eq(Php::lexer(&source).spanned()), "{source:?}");
    }
}

#[test]
fn a_stream_gives_each_as_soon_as_it_is_certain() {
    struct Paused;
    impl std::io::Read for Paused {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::WouldBlock.into())
        }
    }
    let given = |text: &str| {
        let mut stream = Stream::<Php, _>::new(std::io::Read::chain(text.as_bytes(), Paused));
        std::iter::from_fn(|| stream.next_token().ok()?).map(|item| item.1.end).collect::<Vec<_>>()
    };
    assert_eq!(given("<<<A\nb$"), [5]);
    assert_eq!(given("<<<A\nb$c"), [5, 6]);
    assert_eq!(given("<<<A\nb\nA"), [5]);
    assert_eq!(given("<<<A\nb\nA "), [5, 7, 8]);
}

#[test]
#[cfg(debug_assertions)]
fn near_misses_take_linear_time() {
    use regex_lexgen::__private::{steps, stream_steps};
    grammar! {
        enum Token {
            #[lexer(fallback(mode = *))] Text,
            #[lexer(fallback(mode = Picky, after = [Open], priority = 3))] First,
            #[regex("<[^>]*>", mode = *)] Tag,
            #[regex("a(?=[^;]*;)", mode = *)] Asks,
            #[token("!", mode = *)] Bang,
            #[regex("=(?<tag>[a-z]*)\n", push = Picky)] Open,
            #[regex(r"(?m:^).*\k<tag>.*\?", mode = Picky)] Late,
            #[regex(r"(?m:^)#.*\k<tag>[^;\n]*(?=[^;\n]*;)", mode = Picky)] Long,
            #[regex(r"/\k<tag>\s*\.", mode = Picky, pop)] Close,
        }
    }
    let near = format!("={}\n", "b".repeat(40));
    let cases = [
        ("", "<"),
        ("", "<!"),
        ("", "xa"),
        ("=b\n", "<a"),
        ("=b\n", "b"),
        ("=\n#", "b"),
        ("=b\n/b", " "),
        (&near, "/bbbbbbbb\n"),
    ];
    for (start, period) in cases {
        let cost = |len: usize| {
            let source = start.to_owned() + &period.repeat(len / period.len());
            let (mut lexer, mut stream) =
                (Token::lexer(&source), Stream::<Token, _>::new(Trickle(source.as_bytes(), 3)));
            assert_eq!(
                lexer.by_ref().count(),
                std::iter::from_fn(|| stream.next_token().unwrap()).count()
            );
            [steps(&lexer), stream_steps(&stream)]
        };
        let (short, long) = (cost(500), cost(5000));
        assert!(
            long[0] < 13 * short[0] && long[1] < 13 * short[1],
            "{start:?} {period:?}: {short:?} {long:?}"
        );
    }
}

grammar! {
    enum OneMode {
        #[regex("<(?<name>[a-z])", push = Main)] Open,
        #[regex(r"\k<name>>", pop)] Close,
    }
}

#[test]
fn a_copy_keeps_the_text_that_the_only_mode_remembers() {
    let mut lexer = OneMode::lexer("<aa>");
    lexer.next();
    assert_eq!(lexer.clone().next(), Some(Ok(OneMode::Close)));
    assert_eq!(lexer.peek_token(), Some(Ok(OneMode::Close)));
}
