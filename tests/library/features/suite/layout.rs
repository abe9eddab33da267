//! Newline, indent and dedent tokens.

grammar! {
    #[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\\n", brackets(Open, Close), brackets(Left, Right))]
    enum Token {
        #[regex("[a-z]+")] W,
        #[regex("'[^']*'")] Str,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("[")] Left,
        #[token("]")] Right,
        #[newline] Nl,
        #[indent] In,
        #[dedent] De,
    }
}

#[test]
fn blocks_open_and_close() {
    check!(
        Token,
        "a\n b\n  c\nd\n",
        "W<a> Nl<\n> In< > W<b> Nl<\n> In<  > W<c> Nl<\n> De@9 De@9 W<d> Nl<\n>"
    );
    check!(
        Token,
        "a\n b\n  c\n d\n",
        "W<a> Nl<\n> In< > W<b> Nl<\n> In<  > W<c> Nl<\n> De@10 W<d> Nl<\n> De@12"
    );
    check!(Token, " a\n", "In< > W<a> Nl<\n> De@3");
}

#[test]
fn the_last_line_needs_no_break() {
    check!(Token, "a\n b", "W<a> Nl<\n> In< > W<b> Nl@4 De@4");
    check!(Token, "a # b", "W<a> Nl@5");
    check!(Token, "a\n  ", "W<a> Nl<\n>");
}

#[test]
fn blank_and_comment_lines_give_nothing() {
    check!(Token, "", "");
    check!(Token, "\n  \n # a", "");
    check!(Token, "a\n b\n\n# c\n    # d\n e\n", "W<a> Nl<\n> In< > W<b> Nl<\n> W<e> Nl<\n> De@21");
}

#[test]
fn every_kind_of_line_break_counts_once() {
    check!(
        Token,
        "a\r\n b\r\r\n c\rd",
        "W<a> Nl<\r\n> In< > W<b> Nl<\r> W<c> Nl<\r> De@11 W<d> Nl@12"
    );
}

#[test]
fn tabs_go_to_a_multiple_of_eight_and_form_feeds_to_zero() {
    check!(Token, "\ta\n        b\n  \tc\n", "In<\t> W<a> Nl<\n> W<b> Nl<\n> W<c> Nl<\n> De@18");
    check!(Token, "a\n  \x0cb\n", "W<a> Nl<\n> W<b> Nl<\n>");
}

#[test]
fn a_byte_order_mark_is_no_part_of_the_indentation() {
    check!(Token, "\u{feff} a\n b", "In< > W<a> Nl<\n> W<b> Nl@8 De@8");
}

#[test]
fn a_dedent_to_no_level_is_one_empty_error() {
    let items: Vec<_> = Token::lexer("a\n    b\n  c\nd\n").spanned().collect();
    let errors: Vec<_> = items.iter().filter(|(token, _)| token.is_err()).collect();
    assert_eq!(errors, [&(Err(()), 10..10)]);
    let count = |kind| items.iter().filter(|(token, _)| token.as_ref() == Ok(&kind)).count();
    assert_eq!((count(Token::W), count(Token::In), count(Token::De)), (4, 1, 1));
}

#[test]
fn brackets_suspend_layout() {
    check!(
        Token,
        "a(\n  [b\n]\n c)\nd",
        "W<a> Open<(> Left<[> W<b> Right<]> W<c> Close<)> Nl<\n> W<d> Nl@15"
    );
    check!(Token, ")\n(\n)\n", "Close<)> Nl<\n> Open<(> Close<)> Nl<\n>");
}

#[test]
fn line_breaks_inside_tokens_and_skips_do_not_count() {
    check!(Token, "a \\\n   b '\n c'\nd", "W<a> W<b> Str<'\n c'> Nl<\n> W<d> Nl@16");
}

#[test]
fn an_error_is_a_token_of_its_line() {
    check!(Token, "a\n ?\n", "W<a> Nl<\n> In< > !<?> Nl<\n> De@5");
}

#[test]
fn a_level_past_the_limit_is_an_error() {
    let source: String =
        (1..=4097).map(|width| "\t".repeat(width / 8) + &" ".repeat(width % 8) + "a\n").collect();
    let count = |kind| Token::lexer(&source).filter(|token| *token == kind).count();
    assert_eq!((count(Ok(Token::In)), count(Err(())), count(Ok(Token::De))), (4096, 1, 4096));
}

#[test]
fn newline_works_alone_and_with_its_own_pattern() {
    grammar! {
        #[lexer(skip " ")]
        enum Lines {
            #[regex("[a-z]+")] W,
            #[newline] #[regex(";?\n")] Nl,
        }
    }
    check!(Lines, "a;\n\n  b", "W<a> Nl<;\n> W<b> Nl@7");
}
