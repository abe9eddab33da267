//! The ready callbacks, against the standard library.

use std::borrow::Cow;
use std::fmt::Debug;
use std::num::{IntErrorKind, ParseIntError};
use std::ops::Range;
use std::str::FromStr;

use regex_lexgen::{values, Diagnostic, Lexer, Reason, Stream, Tokens};
use regex_lexgen_oracle::Rng;

#[derive(Lexer)]
enum Whole {
    #[regex("(?s:.+)", allow(greedy))]
    Text,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum WholeBytes {
    #[regex(b"(?s:.+)", allow(greedy))]
    Text,
}

/// A lexer whose token is all of `text`.
fn on(text: &str) -> Lexer<'_, Whole> {
    let mut lexer = Whole::lexer(text);
    lexer.bump(text.len());
    lexer
}

fn said<T: Debug>(result: Result<T, Diagnostic>) -> (Reason, Range<usize>, String) {
    let error = result.unwrap_err();
    (error.reason(), error.span(), error.to_string())
}

fn random_text(rng: &mut Rng, pieces: &[&str], longest: usize) -> String {
    (0..rng.usize(..=longest)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// Puts `_` between some of the digits.
fn separated(rng: &mut Rng, text: &str, base: u32) -> String {
    let mut done = String::new();
    for one in text.chars() {
        if one.is_digit(base) && done.ends_with(|last: char| last.is_digit(base)) && rng.bool() {
            done.push('_');
        }
        done.push(one);
    }
    done
}

fn agrees<N>(text: &str, ours: Result<N, Diagnostic>)
where
    N: FromStr<Err = ParseIntError> + PartialEq + Debug,
{
    let ours = ours.map_err(|error| error.reason());
    match text.parse::<N>() {
        Ok(value) => assert_eq!(ours, Ok(value), "{text}"),
        Err(error)
            if matches!(error.kind(), IntErrorKind::PosOverflow | IntErrorKind::NegOverflow) =>
        {
            assert_eq!(ours, Err(Reason::OutOfRange), "{text}")
        }
        // The standard library takes no minus for an unsigned type.
        Err(_) if text.bytes().all(|byte| b"-0".contains(&byte)) => {
            assert_eq!(ours, Ok("0".parse().unwrap()))
        }
        Err(_) => assert_eq!(ours, Err(Reason::OutOfRange), "{text}"),
    }
}

#[test]
fn integers_of_every_type_and_base_agree_with_the_standard_library() {
    let mut rng = Rng::with_seed(1);
    let edges = (0..128).flat_map(|bits| [(1u128 << bits) - 1, 1 << bits, (1 << bits) + 1]);
    let random: Vec<u128> = (0..600).map(|_| rng.u128(..) >> rng.u32(..128)).collect();
    for number in edges.chain(random).chain([u128::MAX]) {
        let sign = ["", "", "-", "+"][rng.usize(..4)];
        let zeros = "0".repeat([0, 0, 1, 40][rng.usize(..4)]);
        for (prefix, base, digits) in [
            ("", 10, format!("{number}")),
            ("0x", 16, format!("{number:x}")),
            ("0X", 16, format!("{number:X}")),
            ("0o", 8, format!("{number:o}")),
            ("0b", 2, format!("{number:b}")),
        ] {
            for digits in [separated(&mut rng, &digits, base), digits] {
                let (text, plain) =
                    (format!("{sign}{prefix}{zeros}{digits}"), format!("{sign}{number}"));
                macro_rules! check {
                    ($($name:ty)*) => {$(agrees::<$name>(&plain, values::integer(&mut on(&text)));)*};
                }
                check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
            }
        }
    }
}

#[test]
fn a_bad_integer_says_why() {
    for (text, reason, message) in [
        ("65536", Reason::OutOfRange, "number too large for `u16`"),
        (
            "0x1_0000_0000_0000_0000_0000_0000_0000_0000",
            Reason::OutOfRange,
            "number too large for `u16`",
        ),
        ("-1", Reason::OutOfRange, "number too small for `u16`"),
        ("0b102", Reason::Invalid, "invalid digit `2` in a number of base 2"),
        ("99999999é", Reason::Invalid, "invalid digit `é` in a number of base 10"),
        ("0x-1", Reason::Invalid, "invalid digit `-` in a number of base 16"),
        ("0x_", Reason::Invalid, "a number without digits"),
        ("-", Reason::Invalid, "a number without digits"),
        ("_1", Reason::Invalid, "a `_` that is not between digits"),
        ("1_", Reason::Invalid, "a `_` that is not between digits"),
    ] {
        let value: Result<u16, _> = values::integer(&mut on(text));
        assert_eq!(said(value), (reason, 0..text.len(), message.into()));
    }
    assert_eq!(
        ["010", "0x_f", "1__0"].map(|text| values::integer(&mut on(text))),
        [Ok(10), Ok(15), Ok(10)]
    );
}

fn check_float(plain: &str, text: &str) {
    let (wide, narrow) = (values::float(&mut on(text)), values::float(&mut on(text)));
    assert_eq!(wide.map(f64::to_bits).ok(), plain.parse().map(f64::to_bits).ok(), "{text}");
    assert_eq!(narrow.map(f32::to_bits).ok(), plain.parse().map(f32::to_bits).ok(), "{text}");
}

#[test]
fn floats_agree_with_the_standard_library() {
    let (mut rng, zeros, nines) = (Rng::with_seed(2), "0".repeat(400), "9".repeat(30));
    let pieces = ["0", "1", "25", "307", &zeros, &nines, ".", ".", "e", "E-", "e+", "-", "inf"];
    for _ in 0..4000 {
        let plain = random_text(&mut rng, &pieces, 6);
        check_float(&plain, &plain);
        check_float(&plain, &separated(&mut rng, &plain, 10));
    }
    for text in ["_1.0", "1_.0", "1._0", "1.0_", "1e_1", "1__e1", "in_f", "-_1"] {
        let error = said(values::float::<f64, _>(&mut on(text)));
        assert_eq!(error, (Reason::Invalid, 0..text.len(), "invalid floating-point number".into()));
    }
}

#[test]
fn a_last_digit_far_away_decides_a_tie() {
    let tie = format!("9_007_199_254_740_993.{}", "0".repeat(2000));
    assert_eq!(values::float(&mut on(&tie)), Ok(9007199254740992.0));
    assert_eq!(values::float(&mut on(&(tie + "1"))), Ok(9007199254740994.0));
}

#[test]
fn strings_undo_the_standard_librarys_escapes() {
    let mut rng = Rng::with_seed(3);
    let pieces =
        ["a", "u", "{", "\\", "\"", "'", "\n", "\r", "\t", "\0", "\x7F", "é", "😀", "\u{200B}"];
    for _ in 0..2000 {
        let text = random_text(&mut rng, &pieces, 8);
        let units: String = text.encode_utf16().map(|unit| format!("\\u{unit:04X}")).collect();
        for spelt in [text.escape_debug().to_string(), text.escape_default().to_string(), units] {
            let quoted = format!("«{spelt}»");
            let value: Cow<str> = values::string(&mut on(&quoted)).unwrap();
            assert_eq!((&*value, matches!(value, Cow::Owned(_))), (&*text, spelt.contains('\\')));
            let only = text.chars().next().filter(|_| text.chars().count() == 1);
            assert_eq!(values::character(&mut on(&quoted)).ok(), only);
        }
    }
    assert_eq!(values::string(&mut on(r"'\x41\xe9\u{0000041}'")), Ok(String::from("AéA")));
}

#[test]
fn a_bad_escape_is_underlined_as_far_as_it_was_read() {
    for (escape, after, message) in [
        (r"\q", "z", r"unknown escape `\q`"),
        (r"\é", "", r"unknown escape `\é`"),
        (r"\", "", "a backslash with nothing to escape"),
        (r"\x4g", "z", r"invalid escape `\x4g`"),
        (r"\u12", "", r"invalid escape `\u12`"),
        (r"\uD83D", r"\u0041", r"invalid escape `\uD83D`"),
        (r"\uDE00", r"\uDE00", r"invalid escape `\uDE00`"),
        (r"\u{}", "z", r"invalid escape `\u{}`"),
        (r"\u{110000}", "z", r"invalid escape `\u{110000}`"),
        (r"\u{100000000041}", "", r"invalid escape `\u{100000000...`"),
    ] {
        let error = said(values::string::<String, _>(&mut on(&format!("'é\\n{escape}{after}'"))));
        assert_eq!(error, (Reason::BadEscape, 5..5 + escape.len(), message.into()));
        let error = said(values::character(&mut on(&format!("'{escape}{after}'"))));
        assert_eq!(error, (Reason::BadEscape, 1..1 + escape.len(), message.into()));
    }
    for text in ["''", "'ab'", r"'\nb'", "'"] {
        let (reason, span, _) = said(values::character(&mut on(text)));
        assert_eq!((reason, span), (Reason::Invalid, 0..text.len()));
    }
}

#[test]
fn an_error_in_a_text_from_elsewhere_underlines_the_token() {
    let error = said(values::unescape(&mut on("token"), &String::from(r"a\b"), |_| None::<char>));
    assert_eq!((error.0, error.1), (Reason::BadEscape, 0..5));
}

#[test]
fn any_bytes_give_a_value_or_an_error_inside_the_token() {
    let (mut rng, long) = (Rng::with_seed(4), "9".repeat(50));
    let pieces = ["0", "1", &long, "_", "x", "b", "e", ".", "-", "\\", "u", "{", "}", "D83D", "é"];
    for _ in 0..5000 {
        let mut bytes = random_text(&mut rng, &pieces, 7).into_bytes();
        bytes.truncate(bytes.len().saturating_sub(rng.usize(..2)));
        let lex = &mut WholeBytes::lexer(&bytes);
        lex.next();
        let errors = [
            values::integer::<i64, _>(lex).err(),
            values::float::<f32, _>(lex).err(),
            values::string::<String, _>(lex).err(),
            values::character(lex).err(),
        ];
        assert!(errors.iter().flatten().all(|error| bytes.get(error.span()).is_some()));
        match std::str::from_utf8(&bytes) {
            Ok(text) => assert_eq!(errors[2], values::string::<String, _>(&mut on(text)).err()),
            Err(_) => {
                assert!(errors.iter().all(|error| error.unwrap().reason() == Reason::Invalid))
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Own(Range<usize>);

impl From<Diagnostic> for Own {
    fn from(error: Diagnostic) -> Self {
        Own(error.span())
    }
}

macro_rules! literals {
    ($($name:ident: $error:ty),*) => {$(
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(error = $error, skip " ")]
        enum $name {
            #[regex("[0-9]+", values::integer)]
            Byte(u8),
            #[regex("'[^']*'", values::string)]
            Text(String),
        }
    )*};
}

literals!(Silent: (), Telling: Diagnostic, Converting: Own);

#[test]
fn they_work_with_three_kinds_of_error_type() {
    assert_eq!(Silent::lexer("1 256").collect::<Vec<_>>(), [Ok(Silent::Byte(1)), Err(())]);
    assert_eq!(said(Telling::lexer("1 256").last().unwrap()).1, 2..5);
    assert_eq!(Converting::lexer("1 256").last(), Some(Err(Own(2..5))));
}

#[test]
fn spans_count_from_the_start_in_a_stream_and_after_an_edit() {
    let text = format!("{}'a\\q' 256", "1 ".repeat(200_000));
    let mut stream = Stream::<Telling, _>::new(text.as_bytes());
    let errors =
        std::iter::from_fn(|| stream.next_token().unwrap()).filter_map(|item| item.0.err());
    assert_eq!(
        errors.map(|error| error.span()).collect::<Vec<_>>(),
        [400_002..400_004, 400_006..400_009]
    );

    let (mut telling, mut converting) = (Tokens::<Telling>::new(), Tokens::<Converting>::new());
    let mut text = text[399_000..].to_owned();
    telling.lex(&*text).unwrap();
    converting.lex(&*text).unwrap();
    for _ in 0..2 {
        text.insert(0, ' ');
        telling.relex(&*text, 0..0, 1).unwrap();
        converting.relex(&*text, 0..0, 1).unwrap();
        assert!(telling.iter().eq(Telling::lexer(&text).spanned()));
        assert!(converting.iter().eq(Converting::lexer(&text).spanned()));
    }
}
