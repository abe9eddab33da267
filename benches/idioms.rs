//! The ways in which programs written for logos use a lexer, other than one plain loop over a file.
//! Each is the same code for both crates, on 4 MB of SQLite.

use regex_lexgen_benches::corpus;
use regex_lexgen_benches::{race, Options, Runner};

/// A name, and a pass over a text that gives a checksum.
type Idiom = (&'static str, fn(&str) -> usize);

macro_rules! idioms {
    ($module:ident, $peer:ident) => {
        mod $module {
            use $peer::Logos;

            #[derive(Logos, Clone, Copy, PartialEq)]
            #[logos(crate = $peer, skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
            enum Code<'a> {
                #[regex("[a-zA-Z_0-9]+")]
                Word(&'a str),
                #[token("\"")]
                Quote,
                #[regex(r#"[^a-zA-Z_0-9 \t\r\n"]"#)]
                Mark,
            }

            #[derive(Logos)]
            #[logos(crate = $peer)]
            enum Quoted {
                #[regex(r#"[^"\\\n]+|\\(?s:.)"#)]
                Text,
                #[regex("[\"\n]")]
                End,
            }

            #[derive(Logos)]
            #[logos(crate = $peer)]
            enum Lowercase {
                #[regex("[a-z]+")]
                Word,
            }

            pub const IDIOMS: &[super::Idiom] = &[
                ("`peekable()`, with a peek at each token", peekable),
                ("`clone().next()` to peek at each token", clone_to_peek),
                ("`morph` for each string", morph),
                ("`collect()` into a new `Vec` for each line", collect_lines),
                ("one lexer for each word", lex_words),
                ("most tokens are errors", errors),
            ];

            fn peekable(text: &str) -> usize {
                let (mut tokens, mut marks) = (Code::lexer(text).peekable(), 0);
                while tokens.next().is_some() {
                    marks += usize::from(tokens.peek() == Some(&Ok(Code::Mark)));
                }
                marks
            }

            fn clone_to_peek(text: &str) -> usize {
                let (mut lexer, mut marks) = (Code::lexer(text), 0);
                while lexer.next().is_some() {
                    marks += usize::from(lexer.clone().next() == Some(Ok(Code::Mark)));
                }
                marks
            }

            fn morph(text: &str) -> usize {
                let (mut lexer, mut pieces) = (Code::lexer(text), 0);
                while let Some(token) = lexer.next() {
                    if token == Ok(Code::Quote) {
                        let mut string = lexer.morph();
                        while let Some(Ok(Quoted::Text)) = string.next() {
                            pieces += 1;
                        }
                        lexer = string.morph();
                    }
                }
                pieces
            }

            fn collect_lines(text: &str) -> usize {
                let tokens = |line| std::hint::black_box(Code::lexer(line).collect::<Vec<_>>());
                text.lines().map(|line| tokens(line).len()).sum()
            }

            fn lex_words(text: &str) -> usize {
                let is_mark = |word: &&str| Code::lexer(word).next() == Some(Ok(Code::Mark));
                text.split_ascii_whitespace().filter(is_mark).count()
            }

            fn errors(text: &str) -> usize {
                Lowercase::lexer(text).flatten().count()
            }
        }
    };
}

idioms!(by_logos, logos);
idioms!(by_us, regex_lexgen);

fn main() -> Result<(), String> {
    let options = Options::from_command_line();
    let text: &str = &corpus::sqlite()?.leak()[3_000_000..7_000_000];
    println!("| Use | logos MB/s | ours MB/s | Ratio |\n|---|--:|--:|--:|");
    for (&(name, peer), &(_, ours)) in by_logos::IDIOMS.iter().zip(by_us::IDIOMS) {
        if options.selects(name) {
            assert_eq!(peer(text), ours(text), "{name}: the checksums differ");
            let mut runners =
                [peer, ours].map(|pass| Box::new(move || pass(text) as u64) as Runner);
            let speeds = race(&mut runners, text.len(), options.time_per_runner);
            let (peer, ours) = (speeds[0], speeds[1]);
            println!("| {name} | {peer:.0} | {ours:.0} | {:.2} |", ours / peer);
        }
    }
    Ok(())
}
