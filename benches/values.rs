//! The ready callbacks beside those that people write, and lexing with a position for every token
//! beside lexing without.

use std::borrow::Cow;

use fastrand::Rng;
use regex_lexgen::{values, Lexer, LineCounter, Position};
use regex_lexgen_benches::{corpus, race, Options, Runner};

#[path = "../examples/tokenize/c.rs"]
mod c;
#[path = "../examples/tokenize/json.rs"]
mod json;
#[path = "../examples/tokenize/python.rs"]
mod python;

const LITERALS: usize = 200_000;

/// Two runners over a text of literals: with the ready callback, then with the one written by hand.
macro_rules! literals {
    ($pattern:tt, $field:ty, $checksum:expr, $($callback:expr),*) => {
        |text: &'static str| -> [Runner; 2] {[$({
            #[derive(Lexer)]
            #[lexer(skip " ")]
            enum Token<'a> {
                #[regex($pattern, $callback)]
                Literal($field),
                #[token(",")]
                Comma(&'a str),
            }
            Box::new(move || {
                let mut sum = 0u64;
                for token in Token::lexer(text) {
                    sum = sum.rotate_left(1) ^ match token.expect("a literal") {
                        Token::Literal(value) => $checksum(value),
                        Token::Comma(comma) => comma.len() as u64,
                    };
                }
                sum
            })
        }),*]}
    };
}

fn string_by_hand(quoted: &str) -> Option<String> {
    let mut text = String::with_capacity(quoted.len());
    let mut chars = quoted[1..quoted.len() - 1].chars();
    while let Some(next) = chars.next() {
        text.push(if next == '\\' { escaped(chars.next()?)? } else { next });
    }
    Some(text)
}

fn cow_by_hand(quoted: &str) -> Option<Cow<'_, str>> {
    match quoted.contains('\\') {
        true => string_by_hand(quoted).map(Cow::Owned),
        false => Some(Cow::Borrowed(&quoted[1..quoted.len() - 1])),
    }
}

fn character_by_hand(quoted: &str) -> Option<char> {
    let mut chars = quoted[1..].chars();
    match chars.next()? {
        '\\' => escaped(chars.next()?),
        itself => Some(itself),
    }
}

fn escaped(letter: char) -> Option<char> {
    match letter {
        'n' => Some('\n'),
        't' => Some('\t'),
        '\\' | '"' | '\'' => Some(letter),
        _ => None,
    }
}

fn length(text: impl AsRef<str>) -> u64 {
    std::hint::black_box(text.as_ref()).len() as u64
}

fn number(rng: &mut Rng) -> u32 {
    rng.u32(..) >> rng.u32(..32)
}

fn grouped(rng: &mut Rng) -> String {
    format!("{}_{:03}", number(rng) / 1000, rng.u32(..1000))
}

/// One string in four has an escape.
fn string(rng: &mut Rng) -> String {
    let mut text: String = (0..rng.usize(..40)).map(|_| rng.alphanumeric()).collect();
    text.insert_str(rng.usize(..=text.len()), if rng.u32(..4) == 0 { "\\n" } else { "" });
    format!("\"{text}\"")
}

fn character(rng: &mut Rng) -> String {
    match rng.u32(..4) {
        0 => "'\\n'".into(),
        _ => format!("'{}'", rng.alphanumeric()),
    }
}

type Literals = (&'static str, fn(&mut Rng) -> String, fn(&'static str) -> [Runner; 2]);

#[rustfmt::skip]
const LITERAL_CASES: [Literals; 8] = [
    ("`integer` beside `parse`", |rng| number(rng).to_string(),
        literals!("[0-9]+", u64, u64::from, values::integer, |lex| lex.slice().parse().ok())),
    ("`integer` beside `from_str_radix`", |rng| format!("{:#x}", number(rng)),
        literals!("0x[0-9a-f]+", u64, u64::from, values::integer, |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())),
    ("`integer` beside `replace` and `parse`", grouped,
        literals!("[0-9][0-9_]*", u64, u64::from, values::integer, |lex| lex.slice().replace('_', "").parse().ok())),
    ("`float` beside `parse`", |rng| format!("{}.{}", number(rng), rng.u16(..)),
        literals!(r"[0-9]+\.[0-9]+", f64, f64::to_bits, values::float, |lex| lex.slice().parse().ok())),
    ("`float` beside `replace` and `parse`", |rng| format!("{}.{}", grouped(rng), rng.u16(..)),
        literals!(r"[0-9][0-9_]*\.[0-9]+", f64, f64::to_bits, values::float, |lex| lex.slice().replace('_', "").parse().ok())),
    ("`string` into `String`", string,
        literals!(r#""([^"\\]|\\.)*""#, String, length, values::string, |lex| string_by_hand(lex.slice()))),
    ("`string` into `Cow`", string,
        literals!(r#""([^"\\]|\\.)*""#, Cow<'a, str>, length, values::string, |lex| cow_by_hand(lex.slice()))),
    ("`character`", character,
        literals!(r"'([^'\\]|\\.)'", char, u64::from, values::character, |lex| character_by_hand(lex.slice()))),
];

/// Two runners over a file: with each token's line and column, then with its offset.
macro_rules! positions {
    ($token:ty) => {
        |text: &'static str| -> [Runner; 2] {
            #[inline(always)]
            fn run(text: &str, mut place: impl FnMut(usize) -> usize) -> u64 {
                let mut sum = 0u64;
                for (token, span) in <$token>::lexer(text).spanned() {
                    let kind = token.map_or(0, |token| regex_lexgen::Kind::of(&token).index());
                    sum = sum.rotate_left(5) ^ (kind + (place(span.start) << 8)) as u64;
                }
                sum
            }
            let counted = move || {
                let mut lines = LineCounter::new(text);
                run(text, |offset| {
                    let Position { line, column } = lines.position_utf16(offset);
                    (line << 8) + column
                })
            };
            [Box::new(counted), Box::new(move || run(text, |offset| offset))]
        }
    };
}

type File = (&'static str, fn() -> corpus::Found<String>, fn(&'static str) -> [Runner; 2]);

const FILES: [File; 7] = [
    ("C: sqlite3.c", corpus::sqlite, positions!(c::Token)),
    ("Python: standard library", corpus::python_modules, positions!(python::Token)),
    ("JSON: canada", || corpus::json("canada.json"), positions!(json::Token)),
    ("JSON: citm_catalog", || corpus::json("citm_catalog.json"), positions!(json::Token)),
    ("JSON: twitter", || corpus::json("twitter.json"), positions!(json::Token)),
    ("JSON: one line of 1 MB", || Ok("[\"größe\", 12],".repeat(62_500)), positions!(json::Token)),
    ("JSON: one line of 10 MB", || Ok("[\"größe\", 12],".repeat(625_000)), positions!(json::Token)),
];

fn main() {
    let options = Options::from_command_line();
    let row = |name: &str, text: &str, mut runners: [Runner; 2]| {
        let speeds = race(&mut runners, text.len(), options.time_per_runner);
        println!("| {name} | {:.0} | {:.0} | {:.2} |", speeds[0], speeds[1], speeds[0] / speeds[1]);
    };
    println!("| Callback | Ready MB/s | By hand MB/s | Ratio |\n|---|--:|--:|--:|");
    for (name, literal, runners) in LITERAL_CASES.into_iter().filter(|case| options.selects(case.0))
    {
        let mut rng = Rng::with_seed(1);
        let text = (0..LITERALS).map(|_| literal(&mut rng) + " ").collect::<String>().leak();
        let [mut ready, mut by_hand] = runners(text);
        assert_eq!(ready(), by_hand(), "the checksums differ");
        row(name, text, [ready, by_hand]);
    }
    println!("\n| File | With positions MB/s | Without MB/s | Ratio |\n|---|--:|--:|--:|");
    for (name, load, runners) in FILES.into_iter().filter(|case| options.selects(case.0)) {
        match load().map(|text| &*text.leak()) {
            Ok(text) => row(name, text, runners(text)),
            Err(missing) => println!("| {name} | {missing} |"),
        }
    }
}
