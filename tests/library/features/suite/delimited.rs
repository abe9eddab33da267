//! Tokens that no regular pattern describes: `#[nested]` and `until`.

grammar! {
    #[lexer(skip " ", skip nested("(*", "*)"))]
    enum Nested {
        #[nested("/*", "*/")] Comment,
        #[nested("«", "»")] Quote,
        #[token("/")] Slash,
        #[token("/*!")] Bang,
        #[regex("[a-z]+")] Word,
    }
}

#[test]
fn nested_text_runs_to_the_balancing_close() {
    check!(Nested, "/* a /* b */ c */ d", "Comment</* a /* b */ c */> Word<d>");
    check!(Nested, "«a«ª»«»»b", "Quote<«a«ª»«»»> Word<b>");
    check!(Nested, "a(*(**)*)b", "Word<a> Word<b>");
}

#[test]
fn delimiters_do_not_overlap() {
    check!(Nested, "/*/ */", "Comment</*/ */>");
    check!(Nested, "/**//", "Comment</**/> Slash</>");
    check!(Nested, "/*/*/*/", "!</*/*/*/>");
    check!(Nested, "/* /* */* */", "Comment</* /* */* */>");
}

#[test]
fn unclosed_nested_text_is_one_error() {
    check!(Nested, "a /* /* */ b", "Word<a> !</* /* */ b>");
    check!(Nested, "a (* b *", "Word<a> !<(* b *>");
}

#[test]
fn nested_text_competes_as_its_opener() {
    check!(Nested, "/*!a", "Bang</*!> Word<a>");
}

#[test]
fn nesting_has_no_limit() {
    let source = "/*".repeat(100_000) + " " + &"*/ ".repeat(100_000);
    assert_eq!(
        Nested::lexer(&source).spanned().collect::<Vec<_>>(),
        [(Ok(Nested::Comment), 0..source.len() - 1)]
    );
}

#[test]
fn a_field_gets_the_whole_delimited_text() {
    grammar! {
        enum Token<'a> {
            #[nested("{", "}")] Block(&'a str),
            #[regex("<(-*)", until = "$1>", callback = |lex| lex.slice().len())] Arrow(usize),
        }
    }
    check_in_memory!(Token, "{{}}<-a>->", "Block(\"{{}}\")<{{}}> Arrow(6)<<-a>->>");
}

grammar! {
    #[lexer(skip " ")]
    enum Closed {
        #[regex(r#"r(#*)""#, until = "\"$1")] Raw,
        #[regex(r"\[(=*)\[", until = "]$1]")] Long,
        #[regex(r"\$([a-zé]*)\$", until = "$$$1$$")] Dollar,
        #[regex("<<([A-Z]+)\n", until = "\n$1")] Here,
        #[regex("[a-z]+")] Word,
    }
}

#[test]
fn a_closer_repeats_the_openers_count() {
    check!(Closed, r####"r"a" r##"b"#"c"###"####, r###"Raw<r"a"> Raw<r##"b"#"c"##> !<#>"###);
    check!(Closed, "[==[ ]] ]=]==] [[]]", "Long<[==[ ]] ]=]==]> Long<[[]]>");
}

#[test]
fn a_closer_repeats_the_openers_text() {
    check!(Closed, "$é$ $e$ $$é$ $$a$$", "Dollar<$é$ $e$ $$é$> Dollar<$$a$$>");
    check!(Closed, "<<AAB\nx\nAA\nAAB a", "Here<<<AAB\nx\nAA\nAAB> Word<a>");
}

#[test]
fn a_missing_closer_is_one_error() {
    check!(Closed, "a [=[ b ]] ]=", "Word<a> !<[=[ b ]] ]=>");
    check!(Closed, "r\"", "!<r\">");
}
