//! Texts that begin a token and break off.

grammar! {
    #[lexer(skip " ", skip(r"/\*(?s:.)*?\*/", unfinished = error))]
    #[lexer(skip("<!--(?s:.)*?-->", unfinished = error))]
    enum Code {
        #[regex("[/*<!]")] Op,
        #[regex("[a-z]+")] Word,
        #[regex("[0-9]")] Digit,
        #[regex("0x[0-9a-f]+", unfinished = error)] Hex,
        #[regex("'([^']|'')*'", unfinished = error)] Quoted,
        #[regex(r#""[^"\n]*""#, unfinished = BadString)] Text,
        BadString(String),
        #[regex(r"`(\\.|[^`])`", unfinished = BadCharacter)] Character,
        BadCharacter,
    }
}

#[test]
fn a_text_that_breaks_off_is_one_error() {
    check!(Code, "x /* a b", "Word<x> !</* a b>");
    check!(Code, "/* a */ b /**", "Word<b> !</**>");
    check!(Code, "'it''s", "!<'it''s>");
    check!(Code, "'it' '", "Quoted<'it'> !<'>");
    check!(Code, "0xg 0xa", "!<0x> Word<g> Hex<0xa>");
}

#[test]
fn it_must_hold_all_before_the_first_unbounded_repeat() {
    check!(Code, "a / b /", "Word<a> Op</> Word<b> Op</>");
    check!(Code, "<!a 0 <!--", "Op<<> Op<!> Word<a> Digit<0> !<<!-->");
}

#[test]
fn it_can_be_a_variant() {
    check!(Code, "\"a b\n\"\"", "BadString(\"\\\"a b\")<\"a b> !<\n> Text<\"\">");
    check!(Code, "`a` `ab", "Character<`a`> BadCharacter<`a> Word<b>");
}

#[test]
fn an_unclosed_token_gives_what_the_option_names() {
    grammar! {
        #[lexer(skip nested("(*", "*)", unfinished = Open))]
        enum Token {
            #[regex(r"\[(=*)\[", until = "]$1]", unfinished = Open, push = Inner, allow(empty_mode))] Long,
            #[regex("<<([A-Z]+)\n", until_line = "$1", unfinished = error)] Here,
            #[regex("[(<=]", mode = *)] Op,
            #[token("[", mode = *)] Bracket,
            Open,
            #[eof(mode = Inner)] InnerEnd,
        }
    }
    check!(Token, "((*(**)", "Op<(> Open<(*(**)>");
    check!(Token, "[=[ ]]", "Open<[=[ ]]>");
    check!(Token, "[[]]", "Long<[[]]> InnerEnd@4");
    check!(Token, "[=<<<E\nx", "Bracket<[> Op<=> Op<<> !<<<E\nx>");
}

#[test]
fn it_has_the_rules_conditions_and_none_of_its_effects() {
    grammar! {
        #[lexer(skip " ", error(u8, |_| 7))]
        enum Token {
            #[regex("/[a-z]+/", not_after = [Word], unfinished = error, push = Inner)]
            #[regex("#[a-z]+;", |_| false, trivia = true, unfinished = Word)]
            Pattern,
            #[regex("[a-z]+")] Word,
            #[token("/")] Slash,
            #[token("!", mode = Inner, pop)] Bang,
        }
    }
    check!(Token, "a /b /c", "Word<a> Slash</> Word<b> Slash</> Word<c>");
    check!(Token, "/b /c a", "!</b> !</c> Word<a>");
    check!(Token, "#a /b", "Word<#a> Slash</> Word<b>");
    assert_eq!(Token::lexer("/b").next(), Some(Err(7)));
}

#[test]
fn an_unfinished_comment_begins_a_line_as_any_error_does() {
    grammar! {
        #[lexer(skip " ", skip(r"\{[^}\r\n]*\}", unfinished = error))]
        enum Token { #[token("a")] A, #[newline] Nl, #[indent] In, #[dedent] De }
    }
    check!(Token, "a\r\n {}\r\n {a\r\n", "A<a> Nl<\r\n> In< > !<{a> Nl<\r\n> De@13");
}

#[test]
fn bulk_calls_give_the_same_errors() {
    grammar! {
        #[lexer(skip "[ \n]")]
        enum Token { #[regex("'[a-z]*'", unfinished = error)] Quoted, #[regex("[a-z]+")] Word }
    }
    let source = "a 'b' 'c\nd ".repeat(2000);
    let line = [Ok(Token::Word), Ok(Token::Quoted), Err(()), Ok(Token::Word)];
    let expected: Vec<_> = line.iter().cycle().take(8000).cloned().collect();
    assert_eq!(Token::lexer(&source).collect::<Vec<_>>(), expected);
    let mut tokens = regex_lexgen::Tokens::<Token>::new();
    tokens.lex(&source).unwrap();
    assert_eq!(tokens.iter().map(|(item, _)| item).collect::<Vec<_>>(), expected);
}
