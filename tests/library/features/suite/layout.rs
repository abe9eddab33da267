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

#[test]
fn a_line_whose_matches_are_all_skipped_by_callbacks_is_blank() {
    use regex_lexgen::Filter;
    grammar! {
        #[lexer(skip " +", extras = usize)]
        enum Filtered {
            #[regex("[a-z]+")] W,
            #[regex("#[^\n]*", |lex| {
                lex.extras += 1;
                if lex.slice() == "#!" { Filter::Emit(lex.extras) } else { Filter::Skip }
            })]
            Note(usize),
            #[newline] Nl,
            #[indent] In,
            #[dedent] De,
        }
    }
    check!(Filtered, "a\n  b\n# c\n  d\n", "W<a> Nl<\n> In<  > W<b> Nl<\n> W<d> Nl<\n> De@14");
    check!(Filtered, " #\n #!\n#!", "In< > Note(2)<#!> Nl<\n> De@7 Note(3)<#!> Nl@9");
}

#[test]
fn trivia_gives_every_byte_to_one_token() {
    grammar! {
        enum Lossless {
            #[regex("[a-z]+")] W,
            #[regex(r"[ \n]+", trivia = true)] S,
            #[regex("#[^\n]*", trivia = true)] C,
            #[newline] Nl,
            #[indent] In,
            #[dedent] De,
        }
    }
    check!(
        Lossless,
        "a\n  b\n# c\n  d\n",
        "W<a> Nl<\n> S<  > In@4 W<b> Nl<\n> C<# c> S<\n> S<  > W<d> Nl<\n> De@14"
    );
}

#[test]
fn strict_tabs_refuse_indentation_that_depends_on_their_width() {
    grammar! {
        #[lexer(skip r"[ \t]+", strict_tabs = true)]
        enum Strict { #[regex("[a-z]+")] W, #[newline] Nl, #[indent] In, #[dedent] De }
    }
    check!(Strict, "\tb\n        c", "In<\t> W<b> Nl<\n> !@11 W<c> Nl@12 De@12");
    check!(Strict, "  b\n\tc", "In<  > W<b> Nl<\n> In<\t> !@5 W<c> Nl@6 De@6 De@6");
    check!(Strict, "\tb\n\t c\n\td", "In<\t> W<b> Nl<\n> In<\t > W<c> Nl<\n> De@8 W<d> Nl@9 De@9");
}

#[test]
fn a_parser_can_leave_a_bracket_that_is_never_closed() {
    let mut lexer = Token::lexer("a\n  b (\nc\nd\n");
    assert_eq!((lexer.nth(4), lexer.bracket_depth()), (Some(Ok(Token::Open)), 1));
    lexer.leave_bracket();
    use Token::{De, Nl, W};
    assert_eq!(lexer.flatten().collect::<Vec<_>>(), [Nl, De, W, Nl, W, Nl]);
}

#[test]
fn leading_skips_do_not_count_against_a_streams_limit() {
    grammar! {
        #[lexer(skip " ", skip "-")]
        enum Narrow { #[token("a")] W, #[newline] Nl, #[indent] In, #[dedent] De }
    }
    let text = format!("a\n{0}a\n{0}{1}a\n {1}a", " ".repeat(300), "-".repeat(300));
    let mut stream = regex_lexgen::Stream::<Narrow, _>::new(text.as_bytes()).max_token_len(8);
    let streamed = std::iter::from_fn(|| stream.next_token().unwrap());
    let streamed = streamed.map(|(token, span)| (token, span.start as usize..span.end as usize));
    assert_eq!(streamed.collect::<Vec<_>>(), Narrow::lexer(&text).spanned().collect::<Vec<_>>());
}

#[test]
fn a_level_may_be_of_any_width() {
    let line = |width| " ".repeat(width) + "a\n";
    let text = [0, 1, 65_537, 65_538, 65_537, 1, 0].map(line).concat();
    let changes = Token::lexer(&text).filter(|item| !matches!(item, Ok(Token::W | Token::Nl)));
    assert!(changes.eq([vec![Ok(Token::In); 3], vec![Ok(Token::De); 3]].concat()));
}

#[test]
fn a_state_before_the_first_token_leaves_the_first_line_to_begin_after_a_bump() {
    let source = "#!x a";
    let fresh = Token::lexer(source);
    let resumed = regex_lexgen::Lexer::<Token>::resume(source, 0, fresh.state());
    for mut lexer in [fresh, resumed] {
        lexer.bump(3);
        assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::In)), 3..4));
    }
}
