//! The enums of hand-written lexers: variants of every shape, and fields that own their text.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use regex_lexgen::{Filter, Kind, Lexer};

fn point(lex: &mut Lexer<Token>) -> Option<Token> {
    let (x, y) = lex.slice().split_once(',')?;
    Some(Token::Point { x: x.parse().ok()?, y: y.parse().ok()? })
}

fn here(lex: &mut Lexer<Token>) -> Filter<Token> {
    match lex.slice().len() {
        2 => Filter::Skip,
        3 => Filter::Emit(Token::Pair(vec![], None)),
        len => Filter::Emit(Token::Block { len }),
    }
}

grammar! {
    #[lexer(skip " ")]
    enum Token {
        #[regex("([0-9]+)(px|em)?;")]
        #[regex("(?<n>[0-9]+)(?:_)+(%)")]
        #[token("auto", |_| (0, None))]
        #[regex("#+", |lex| lex.slice().len().try_into().ok().filter(|&n| n < 3).map(|n| (n, None)))]
        Size(u8, Option<Box<str>>),
        #[regex("[0-9]+,[0-9]+", point)] Point { x: u8, y: u8 },
        #[nested("{", "}", here)] Block { len: usize },
        #[token("<", |lex| (lex.slice().len(), true), until = ">")] Tag(usize, bool),
        #[token("!")] Bang(),
        #[token("?", after = [Pair, Size])] Asked,
        #[newline] Nl {},
        Pair(Vec<Self>, Option<Box<Token>>),
    }
}

#[test]
fn fields_without_names_take_the_groups_in_order_or_a_tuple() {
    check!(
        Token,
        "12px; 7;? 3__% 256; auto ## ### <a b>!\n",
        "Size(12, Some(\"px\"))<12px;> Size(7, None)<7;> Asked<?> Size(3, Some(\"%\"))<3__%> !<256;> \
         Size(0, None)<auto> Size(2, None)<##> !<###> Tag(5, true)<<a b>> Bang<!> Nl<\n>"
    );
}

#[test]
fn without_a_named_group_a_callback_gives_the_whole_token() {
    check!(
        Token,
        "{}\n1,2 1,999 {{}}? {a}?",
        "Point { x: 1, y: 2 }<1,2> !<1,999> Block { len: 4 }<{{}}> !<?> Pair([], None)<{a}> Asked<?> Nl@23"
    );
    assert_eq!(Kind::of(&Token::Pair(vec![], None)).variant(), "Pair");
}

type Shared = Arc<str>;

grammar! {
    enum Text<'a> {
        #[regex("aé*")] Borrowed(Cow<'a, str>),
        #[regex("bé*")] Boxed(Box<str>),
        #[regex("cé*")] Counted(Rc<str>),
        #[regex("d(?<rest>é+)?")] Named { rest: Option<Shared> },
        #[regex("(e)(é*)")] Bytes(Vec<u8>, Cow<'a, [u8]>),
        #[regex("fé*")] Parsed(String),
    }
}

#[test]
fn a_field_may_own_its_text() {
    check_in_memory!(
        Text,
        "aébécdédeéf",
        "Borrowed(\"aé\")<aé> Boxed(\"bé\")<bé> Counted(\"c\")<c> Named { rest: Some(\"é\") }<dé> \
         Named { rest: None }<d> Bytes([101], [195, 169])<eé> Parsed(\"f\")<f>"
    );
    assert!(matches!(Text::lexer("a").next(), Some(Ok(Text::Borrowed(Cow::Borrowed("a"))))));
}

#[test]
fn from_bytes_a_field_of_text_takes_only_utf8() {
    grammar! {
        #[lexer(utf8 = false)]
        enum Raw<'a> {
            #[regex(b"a[\x80-\xFF]*")] Owned(Vec<u8>),
            #[regex(b"b[\x80-\xFF]*")] Borrowed(Cow<'a, [u8]>),
            #[regex(b"(c)([\x80-\xFF]*)")] Both(Rc<[u8]>, Box<str>),
        }
    }
    let items: Vec<_> = Raw::lexer(b"a\xFFb\xFFc\xC3\xA9c\xFF").collect();
    assert!(matches!(items[1], Ok(Raw::Borrowed(Cow::Borrowed(b"b\xFF")))));
    assert_eq!(items[0], Ok(Raw::Owned(b"a\xFF".to_vec())));
    assert_eq!(items[2..], [Ok(Raw::Both(b"c"[..].into(), "é".into())), Err(())]);
}

#[test]
fn ascii_case_folds_no_other_letter() {
    grammar! {
        #[lexer(skip " ")]
        enum Sql {
            #[token("select", ignore(ascii_case))] Select,
            #[token("käse", ignore(ascii_case))] Cheese,
            #[regex(r"\pL+")] Name,
        }
    }
    check!(
        Sql,
        "SeLect ſelect KäSE KÄSE \u{212A}äse",
        "Select<SeLect> Name<ſelect> Cheese<KäSE> Name<KÄSE> Name<\u{212A}äse>"
    );
}
