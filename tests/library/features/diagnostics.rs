//! Each error's reason, message and span, which every way of lexing must agree on.

use std::cell::Cell;

use regex_lexgen::{values, Diagnostic, Lexer, Logos, Reason, Stream, Tokens};

use crate::support::Trickle;

type Alias = Diagnostic;

/// Writes each error as `Reason<underlined text> message`.
fn show<T>(source: &str, items: &[(Result<T, Diagnostic>, regex_lexgen::Span)]) -> Vec<String> {
    let one =
        |error: &Diagnostic| format!("{:?}<{}> {error}", error.reason(), &source[error.span()]);
    items.iter().filter_map(|(item, _)| item.as_ref().err()).map(one).collect()
}

/// Asserts the errors of a source, and that all ways of lexing give them.
macro_rules! check_errors {
    ($token:ty, $source:expr, $expected:expr) => {{
        let source: &str = $source;
        let (mut lex, mut items) = (<$token>::lexer(source), Vec::new());
        loop {
            let (before, checkpoint) = (lex.diagnostic(), lex.checkpoint());
            lex.peek_token();
            assert_eq!(lex.diagnostic(), before, "after a peek");
            lex.by_ref().take(2).for_each(drop);
            lex.rewind(checkpoint);
            assert_eq!(lex.diagnostic(), before, "after a rewind");
            let item = lex.next();
            let error = item.clone().and_then(Result::err).unwrap_or_default();
            assert_eq!((lex.diagnostic(), lex.clone().diagnostic()), (error, error), "{item:?}");
            let Some(item) = item else { break };
            items.push((item, lex.span()));
        }
        assert_eq!(show(source, &items), $expected);

        let folded = <$token>::lexer(source).spanned().fold(Vec::new(), |mut all, item| {
            all.push(item);
            all
        });
        assert_eq!(folded, items, "fold");
        let mut buffered = <$token>::lexer(source).buffered();
        for (item, span) in &items {
            assert_eq!(buffered.next(), Some((item.clone(), span.clone())), "buffered");
            assert_eq!(buffered.diagnostic(), item.clone().err().unwrap_or_default());
        }
        for size in [1, 3, usize::MAX] {
            let mut stream = Stream::<$token, _>::new(Trickle(source.as_bytes(), size));
            let streamed: Vec<_> = std::iter::from_fn(|| stream.next_token().unwrap())
                .map(|(item, span)| (item, span.start as usize..span.end as usize))
                .collect();
            assert_eq!(streamed, items, "reads of {size} bytes");
        }
        let (mut buffer, mut text) = (Tokens::<$token>::new(), String::new());
        for typed in source.chars().rev() {
            text.insert(0, typed);
            buffer.relex(text.as_str(), 0..0, typed.len_utf8()).unwrap();
        }
        assert_eq!(buffer.iter().collect::<Vec<_>>(), items, "typed backwards");
        buffer.lex(source).unwrap();
        assert_eq!(buffer.iter().collect::<Vec<_>>(), items, "Tokens");
    }};
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Alias, skip r"\s+", skip(r"/\*(?s:.)*?\*/", unfinished = error))]
enum Plain {
    #[regex("[a-z]+")]
    Name,
    #[regex(r#""[^"\r\n]*""#)]
    StringLiteral,
    #[regex("'([^']|'')*'", unfinished = error)]
    #[lexer(name = "a quoted name")]
    Quoted,
    #[token("/")]
    Slash,
    #[token("<=>")]
    Compare,
    #[token("<->")]
    Swap,
    #[nested("(*", "*)")]
    Remark,
}

#[test]
fn the_automaton_tells_unexpected_from_unfinished() {
    check_errors!(
        Plain,
        "\u{FEFF}a § \"b\r\n< <= /* c",
        [
            "Unexpected<§> unexpected character `§`",
            "Unfinished<\"b> unfinished string literal",
            "Unfinished<<> unfinished token",
            "Unfinished<<=> unfinished `<=>`",
            "Unfinished</* c> unfinished comment",
        ]
    );
    check_errors!(Plain, "'it''s", ["Unfinished<'it''s> unfinished quoted name"]);
    check_errors!(Plain, "a (* (* *)", ["Unfinished<(* (* *)> unfinished remark"]);
}

type Port = u16;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Diagnostic, skip " ")]
enum Fields {
    #[regex("-?[0-9]+")]
    Number(i8),
    #[regex("[a-z]+:(?<port>[0-9a-z]+)")]
    Address { port: Port },
    #[regex("[A-Z]+", allow(unparsable))]
    Letter(char),
}

#[test]
fn a_field_is_invalid_or_out_of_range() {
    check_errors!(
        Fields,
        "127 128 -129 a:80 a:70000 a:8x A AB",
        [
            "OutOfRange<128> number too large for `i8`",
            "OutOfRange<-129> number too small for `i8`",
            "OutOfRange<70000> number too large for `u16`",
            "Invalid<8x> invalid address",
            "Invalid<AB> invalid letter",
        ]
    );
}

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

fn counted(lex: &mut Lexer<Called>) -> Result<u8, Diagnostic> {
    CALLS.set(CALLS.get() + 1);
    values::integer(lex)
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Diagnostic, skip " ")]
enum Called {
    #[regex("[0-9]+", counted)]
    Byte(u8),
    #[regex(r#""([^"\\]|\\.)*""#, values::string)]
    Text(String),
    #[regex("d[0-9]", |lex| lex.slice() != "d0")]
    Date,
    #[token("own", |_| Err::<(), _>(Diagnostic::default()))]
    Own,
    #[regex(r"\+[0-9]+", |lex| values::integer::<u8, _>(lex).map_or_else(|it| it.span().start, usize::from))]
    ValueOrPlace(usize),
}

#[test]
fn callbacks_reject_and_values_keep_their_reason() {
    check_errors!(
        Called,
        r#"d1 d0 own 256 +300 "é\q" "\u{110000}" 1"#,
        [
            "Rejected<d0> invalid date",
            "Rejected<own> invalid `own`",
            "OutOfRange<256> number too large for `u8`",
            r"BadEscape<\q> unknown escape `\q`",
            r"BadEscape<\u{110000}> invalid escape `\u{110000}`",
        ]
    );
}

#[test]
fn relex_moves_diagnostics_without_lexing_them_again() {
    let mut text = "300 ? 1 \"\\q\" ".repeat(400);
    let mut buffer = Tokens::<Called>::new();
    buffer.relex(text.as_str(), 0..0, text.len()).unwrap();
    for (removed, inserted) in [(0..0, "7 "), (2602..2602, "d1 "), (0..2, ""), (13..26, "")] {
        text.replace_range(removed.clone(), inserted);
        CALLS.set(0);
        let changed = buffer.relex(text.as_str(), removed, inserted.len()).unwrap();
        assert!(CALLS.get() < 100 && changed.inserted.len() <= 1, "{} {changed:?}", CALLS.get());
        assert!(buffer.iter().eq(Called::lexer(&text).spanned()));
    }
}

#[test]
fn a_token_that_keeps_the_place_of_a_bad_value_is_lexed_again() {
    let mut text = "+300 ".repeat(400);
    let mut buffer = Tokens::<Called>::new();
    buffer.relex(text.as_str(), 0..0, text.len()).unwrap();
    text.insert(0, ' ');
    buffer.relex(text.as_str(), 0..0, 1).unwrap();
    assert_eq!(buffer.get(399), Some((Ok(Called::ValueOrPlace(1996)), 1996..2000)));
}

#[test]
fn spans_count_from_the_start_of_a_long_stream() {
    fn last_error<T>(next: impl FnMut() -> Option<Result<T, Diagnostic>>) -> regex_lexgen::Span {
        std::iter::from_fn(next).filter_map(Result::err).last().unwrap().span()
    }
    let text = format!("{}\"\\q\" ", format!("\"{}\" ", "a".repeat(997)).repeat(1200));
    let mut stream = Stream::<Called, _>::new(text.as_bytes()).max_token_len(2000);
    assert_eq!(last_error(|| Some(stream.next_token().unwrap()?.0)), 1_200_001..1_200_003);
    let text = text + "?";
    let mut stream = Stream::<Plain, _>::new(text.as_bytes());
    assert_eq!(last_error(|| Some(stream.next_token().unwrap()?.0)), 1_200_005..1_200_006);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Diagnostic, skip " ")]
enum Context {
    #[regex("[a-z]")]
    Name,
    #[regex("#[0-9]", after = [Name])]
    Suffix,
    #[token("[", mode = [Main, List], push = List)]
    Open,
    #[token("]", mode = List, pop)]
    Close,
    #[regex("%[0-9]", mode = List)]
    Item,
}

#[test]
fn the_reason_depends_on_the_mode_and_the_last_token() {
    let expected = [
        "Unfinished<#> unfinished suffix",
        "Unexpected<#> unexpected character `#`",
        "Unexpected<%> unexpected character `%`",
        "Unfinished<%> unfinished item",
    ];
    check_errors!(Context, "a##%[%]", expected);
    // This is long enough for the block engine.
    let text = format!("{}a##%[%]", "a#1 ".repeat(100)).repeat(100);
    let items: Vec<_> = Context::lexer(&text).buffered().collect();
    assert_eq!(show(&text, &items), expected.repeat(100));
}

#[test]
fn a_push_too_many_is_too_deep() {
    let error = Context::lexer(&"[".repeat(100_000)).find_map(Result::err).unwrap();
    assert_eq!((error.reason(), error.span().len()), (Reason::TooDeep, 1));
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Diagnostic, skip "[ \t]+", strict_tabs = true)]
enum Laid {
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
    #[regex("[a-z]+", |lex| lex.slice() != "no")]
    Word,
    #[eof]
    End,
}

#[test]
fn layout_explains_its_errors_and_no_other_token_at_their_offset() {
    let dedent = "Indentation<> this indentation matches no outer level";
    check_errors!(Laid, "a\r\n    b\r\n  c\r\n", [dedent]);
    check_errors!(Laid, "a\n    b\n  no", [dedent, "Rejected<no> invalid word"]);
    check_errors!(Laid, "a\n    b\n  ?", [dedent, "Unexpected<?> unexpected character `?`"]);
    check_errors!(Laid, "a\n b\n?\n ?", ["Unexpected<?> unexpected character `?`"; 2]);
    check_errors!(
        Laid,
        "a\n\tb\n        c",
        ["Indentation<> this indentation depends on the width of a tab"]
    );
}

#[test]
fn an_error_callback_that_takes_more_text_keeps_the_reason() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Diagnostic, |lex| { lex.bump(1); Diagnostic::default() }))]
    enum Greedy {
        #[token("a")]
        A,
    }
    let items: Vec<_> = Greedy::lexer("a?a").spanned().collect();
    assert_eq!(show("a?a", &items), ["Unexpected<?a> unexpected character `?`"]);
}

#[test]
fn any_error_type_has_a_diagnostic_and_so_has_its_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String, |lex| lex.diagnostic().to_string()), utf8 = false)]
    enum Worded {
        #[regex("[0-9]+")]
        Byte(u8),
    }
    let messages: Vec<_> = Worded::lexer(b"\xFF256").filter_map(Result::err).collect();
    assert_eq!(messages, ["unexpected byte 0xFF", "number too large for `u8`"]);

    #[derive(Logos, Debug, PartialEq)]
    enum Old {
        #[regex("'[a-z]*'")]
        QuotedText,
        #[regex("[0-9]+", |lex| values::integer(lex).ok())]
        Byte(u8),
    }
    let mut lex = Old::lexer("256'a");
    assert_eq!((lex.next(), lex.diagnostic().reason()), (Some(Err(())), Reason::OutOfRange));
    assert_eq!(lex.next(), Some(Err(())));
    assert_eq!(lex.diagnostic().to_string(), "unfinished quoted text");
    assert_eq!(lex.morph::<Plain>().diagnostic(), Diagnostic::default());
}

#[test]
fn an_error_that_a_callback_has_lexed_past_is_not_its_tokens() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error = Diagnostic)]
    enum Lenient {
        #[token("~", |lex| lex.next().is_some_and(|item| item.is_ok()))]
        Quote(bool),
        #[regex("[0-9]+")]
        Byte(u8),
    }
    check_errors!(Lenient, "~?~300~1!", ["Unexpected<!> unexpected character `!`"]);
}

#[test]
fn a_diagnostic_that_a_callback_keeps_from_another_lexer_follows_an_edit() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Wrapped(Diagnostic);

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error = Wrapped, skip " ")]
    enum Outer {
        #[token("a")]
        Word,
        #[token("<", |lex| inner_error(lex))]
        InField(Diagnostic),
        #[token(">", |lex| Err::<(), _>(Wrapped(inner_error(lex))))]
        InError,
    }
    fn inner_error(lex: &Lexer<Outer>) -> Diagnostic {
        lex.clone().morph::<Plain>().next().unwrap().unwrap_err()
    }
    for opener in ["<", ">"] {
        let (mut text, mut tokens) = ("a ".repeat(200) + opener + "§", Tokens::<Outer>::new());
        tokens.lex(text.as_str()).unwrap();
        for start in [402, 403] {
            text.insert(0, ' ');
            tokens.relex(text.as_str(), 0..0, 1).unwrap();
            let (Ok(Outer::InField(kept)) | Err(Wrapped(kept))) = tokens.get(200).unwrap().0 else {
                panic!("it is a word")
            };
            assert_eq!(kept.span(), start..start + 2, "{opener}");
        }
    }
}
