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

grammar! {
    #[lexer(skip "[ \r\n]+")]
    enum Lines {
        #[regex("<<([A-Z]+)", until_line = "$1")] Here,
        #[regex("<<-([A-Z]+)", until_line = "$1", indented = true)] Indented,
        #[token("=pod\n", until_line = "=cut")] Pod,
        #[token(">", until_line = "")] Paragraph,
        #[regex("[a-z]+")] W,
    }
}

#[test]
fn a_closing_line_is_a_whole_line_and_its_line_break_is_left() {
    check!(Lines, "<<E\nE\na <<E\nb\nE\nc", "Here<<<E\nE> W<a> Here<<<E\nb\nE> W<c>");
    check!(Lines, "<<E\nEE\nxE\nE \n E\nE", "Here<<<E\nEE\nxE\nE \n E\nE>");
    check!(Lines, "<<E\r\nx\r\nE\r\na", "Here<<<E\r\nx\r\nE> W<a>");
    check!(Lines, "> a\r\nb\r\n\r\nc", "Paragraph<> a\r\nb\r\n> W<c>");
}

#[test]
fn a_closing_line_starts_at_or_after_the_openers_end() {
    check!(Lines, "=pod\n=cut\na", "Pod<=pod\n=cut> W<a>");
    check!(Lines, "<<-E E\nE\na", "Indented<<<-E E\nE> W<a>");
}

#[test]
fn a_carriage_return_alone_ends_no_closing_line() {
    check!(Lines, "<<E\rE\rE\nE\r", "!<<<E\rE\rE\nE\r>");
    check!(Lines, "<<E\nE\r\r\n", "!<<<E\nE\r\r\n>");
}

#[test]
fn spaces_and_tabs_may_come_before_an_indented_closer() {
    check!(Lines, "<<-E\n\tx E\n\t E\na", "Indented<<<-E\n\tx E\n\t E> W<a>");
    check!(Lines, "<<-E\n\u{C}E\n E \n", "!<<<-E\n\u{C}E\n E \n>");
}

#[test]
fn the_parts_around_an_openers_group_have_any_length() {
    grammar! {
        #[lexer(skip "[ \t\n]")]
        enum Token {
            #[regex("<<-?([A-Z]+)", until = "$1")] Dash,
            #[regex(r"<!<[ \t]*([A-Z]+)\r?\n", until_line = "$1")] Spaced,
            #[regex(r#"\$*("{3,})"#, until = "$1")] Quotes,
            #[regex("(?i:s)(#+)'", until = "'$1")] Folded,
            #[regex(r"(?:(?<= )|(?<=\t))\[(=*)\[", until = "]$1]")] Long,
            #[regex("@(?:([a-z]+):)?", until = "$1;")] Optional,
        }
    }
    check!(Token, "<<-AB A B AB <<C -C", "Dash<<<-AB A B AB> Dash<<<C -C>");
    check!(Token, "<!< \tE\r\nEE\nE\n<!<F\nF", "Spaced<<!< \tE\r\nEE\nE> Spaced<<!<F\nF>");
    check!(Token, r#"$$"""" """ """" """a""""#, r#"Quotes<$$"""" """ """"> Quotes<"""a""">"#);
    check!(Token, "ſ##'a'#'## S#''#", "Folded<ſ##'a'#'##> Folded<S#''#>");
    check!(Token, " [[x]]\t[=[]]]=]", "Long<[[x]]> Long<[=[]]]=]>");
    check!(Token, "@a:;a; @;", "Optional<@a:;a;> Optional<@;>");
}

#[test]
fn an_openers_group_knows_where_the_text_starts() {
    grammar! { enum Skipping { #[regex("^(a)b|a(?:b)", until = "$1;")] Block } }
    check!(Skipping, "\u{feff}ab;a;ab;", "Block<ab;a;> Block<ab;>");
    grammar! {
        enum Taking { #[token("\u{feff}")] Mark, #[regex("^(a)b|a(?:b)", until = "$1;")] Block }
    }
    check!(Taking, "\u{feff}ab;", "Mark<\u{feff}> Block<ab;>");
}
