//! Fields that have no callback: the whole text, or the groups of their names.

use std::net::Ipv4Addr;

use regex_lexgen::{Filter, Tokens};

grammar! {
    #[lexer(skip " ")]
    enum Owned {
        #[regex("[0-9]+")] Byte(u8),
        #[regex(r"[0-9]+(\.[0-9]+){3}")] Address(Ipv4Addr),
        #[regex(r"\p{L}+")] Name(String),
        #[regex(r"(?<year>\d+)-(?<month>\d+)(?:@(?<zone>\p{L}+))?")]
        #[regex(r"(?<month>\d+)/(?<year>\d+)")]
        Date { year: u16, month: u8, zone: Option<String> },
        #[regex("<(?<type>.)(?<rest>.*?)>(?=!)")] Tag { r#type: char, rest: Option<String> },
        #[token("!")] Bang {},
    }
}

#[test]
fn one_field_is_parsed_from_the_text() {
    check!(
        Owned,
        "7 256 größe 10.0.0.1 1.2.3.400",
        "Byte(7)<7> !<256> Name(\"größe\")<größe> Address(10.0.0.1)<10.0.0.1> !<1.2.3.400>"
    );
}

#[test]
fn named_fields_take_the_groups_of_each_pattern() {
    check!(
        Owned,
        "2024-7@Zürich 3/99 1-2 1-256 ٣-4",
        "Date { year: 2024, month: 7, zone: Some(\"Zürich\") }<2024-7@Zürich> \
         Date { year: 99, month: 3, zone: None }<3/99> Date { year: 1, month: 2, zone: None }<1-2> \
         !<1-256> !<٣-4>"
    );
    check!(Owned, "<é>b>!", "Tag { type: 'é', rest: Some(\">b\") }<<é>b>> Bang<!>");
}

type Text<'a> = &'a str;

grammar! {
    #[lexer(type Maybe = Option<u8>, lifetime = 'a, type Number = u8)]
    enum Spellings<'a: 'b, 'b, Number, Maybe> {
        #[token("a")] Alias(Text<'a>),
        #[token("b")] Shorter(&'b str),
        #[token("c")] Pointer(*const str),
        #[token("1")] Parsed(Number),
        #[regex("#(?<value>[0-9])?")] Optional { value: Maybe },
        Unmatched { fixed: &'static str, borrowed: &'a str },
    }
}

#[test]
fn aliases_parameters_and_coercions_are_seen_through() {
    let source = "abc1##2";
    let expected = [
        Spellings::Alias("a"),
        Spellings::Shorter("b"),
        Spellings::Pointer(&source[2..3]),
        Spellings::Parsed(1),
        Spellings::Optional { value: None },
        Spellings::Optional { value: Some(2) },
    ];
    assert_eq!(Spellings::lexer(source).flatten().collect::<Vec<_>>(), expected);
    assert!(!expected.contains(&Spellings::Unmatched { fixed: "", borrowed: "" }));
}

grammar! {
    #[lexer(utf8 = false, skip ";")]
    enum Bytes<'a> {
        #[regex(b"(?<key>[^=;]+)=(?<value>[^=;]*)=(?<count>[^;]+)", allow(unparsable))]
        Entry { key: &'a str, value: &'a [u8], count: u8 },
        #[regex("[0-9]+")] Int(u32),
    }
}

#[test]
fn bytes_are_text_where_they_are_utf8() {
    let source = b"\xC3\xA9=\xFF=1;\xFF==1;a==\xFF;42";
    let entry = Bytes::Entry { key: "é", value: b"\xFF", count: 1 };
    let expected = [Ok(entry), Err(()), Err(()), Ok(Bytes::Int(42))];
    assert_eq!(Bytes::lexer(source).collect::<Vec<_>>(), expected);
    let mut tokens = Tokens::<Bytes>::new();
    tokens.lex(source).unwrap();
    assert_eq!(tokens.iter().map(|item| item.0).collect::<Vec<_>>(), expected);
}

grammar! {
    #[lexer(error(String, |lex| lex.slice().to_owned()), skip " ")]
    enum Called<'a> {
        #[regex("(?<name>[a-z]+):(?<len>[0-9]+)", |lex| lex.bump(1))] Bumped { name: &'a str, len: u8 },
        #[regex("-(?<flag>[a-z]*)", |lex| match lex.slice() { "-" => Filter::Skip, _ => Filter::Emit(()) })]
        Flag { flag: &'a str },
    }
}

#[test]
fn a_callback_decides_about_a_token_that_has_its_fields() {
    let items: Vec<_> = Called::lexer("ab:1? - -v c:300").spanned().collect();
    let bumped = Called::Bumped { name: "ab", len: 1 };
    let flag = Called::Flag { flag: "v" };
    assert_eq!(items, [(Ok(bumped), 0..5), (Ok(flag), 8..10), (Err("c:300".into()), 11..16)]);
}

grammar! {
    #[lexer(skip "[ \n]")]
    enum Ends {
        #[regex(r"(?<last>[a-z]+)(?m:$)|(?<inner>[a-z]+)")]
        Word { last: Option<String>, inner: Option<String> },
    }
}

#[test]
fn an_assertion_sees_the_character_after_the_token() {
    check!(
        Ends,
        "a b\nc",
        "Word { last: None, inner: Some(\"a\") }<a> Word { last: Some(\"b\"), inner: None }<b> \
         Word { last: Some(\"c\"), inner: None }<c>"
    );
}

#[test]
fn a_long_source_has_the_same_fields_everywhere() {
    let source: String =
        (0..5000).map(|year| format!("{year}-{} {} ", year % 13, year % 256)).collect();
    let expected = (0..5000).flat_map(|year| {
        [Owned::Date { year, month: (year % 13) as u8, zone: None }, Owned::Byte(year as u8)]
    });
    assert!(Owned::lexer(&source).eq(expected.map(Ok)));
}

#[test]
fn a_mark_that_is_a_token_comes_before_the_next_tokens_groups() {
    grammar! {
        enum Token {
            #[token("\u{feff}")] Mark,
            #[regex("^(?<first>a+)|(?<later>[a-z]+)")]
            Word { first: Option<String>, later: Option<String> },
        }
    }
    check!(Token, "aa", r#"Word { first: Some("aa"), later: None }<aa>"#);
    check!(Token, "\u{feff}aa", "Mark<\u{feff}> Word { first: None, later: Some(\"aa\") }<aa>");
}
