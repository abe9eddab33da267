//! Grammars and inputs on which longest match reads far in vain, beside logos, which backtracks.

use std::time::Duration;

use regex_lexgen_benches::{fold_token, race, Options, Runner};

/// A pass over a text that gives a checksum.
type Pass = fn(&str) -> u64;

macro_rules! passes {
    ($module:ident, $peer:ident) => {
        mod $module {
            use $peer::Logos;

            #[derive(Logos)]
            #[logos(crate = $peer)]
            pub enum Address {
                #[regex("[a-z0-9.]{1,64}@[a-z0-9.]{1,255}")]
                Found,
                #[regex("[a-z]+")]
                Word,
                #[token(".")]
                Dot,
            }

            #[derive(Logos)]
            #[logos(crate = $peer)]
            pub enum Bounded {
                #[regex("[a-z]{1,1000}@")]
                Name,
                #[regex("[a-z]")]
                Letter,
            }

            #[derive(Logos)]
            #[logos(crate = $peer)]
            pub enum Cycles {
                #[regex("(a{200})*b")]
                Counted,
                #[regex("c{100}c*b")]
                Late,
                #[regex("[ac]")]
                Letter,
            }

            #[derive(Logos)]
            #[logos(crate = $peer, skip " ", skip r"/\*([^*]|\*+[^*/])*\*+/")]
            pub enum Code {
                #[regex("[/*]")]
                Mark,
                #[token("\"")]
                Quote,
            }

            #[derive(Logos)]
            #[logos(crate = $peer)]
            enum Quoted {
                #[regex("[^\"]*\"")]
                Rest,
            }

            pub fn lex<Token>(text: &str) -> u64
            where
                Token: for<'s> Logos<'s, Source = str, Extras = ()>,
            {
                Token::lexer(text).spanned().fold(0, |sum, (item, span)| {
                    super::fold_token(sum, item.is_ok().into(), span.start, span.end)
                })
            }

            pub fn morph(text: &str) -> u64 {
                let (mut lexer, mut sum) = (Code::lexer(text), 0);
                while let Some(item) = lexer.next() {
                    if let Ok(Code::Quote) = item {
                        let mut quoted = lexer.morph::<Quoted>();
                        quoted.next();
                        lexer = quoted.morph();
                    }
                    let span = lexer.span();
                    sum = super::fold_token(sum, item.is_ok().into(), span.start, span.end);
                }
                sum
            }
        }
    };
}

passes!(theirs, logos);
passes!(ours, regex_lexgen);

macro_rules! both {
    ($token:ident) => {
        [theirs::lex::<theirs::$token>, ours::lex::<ours::$token>]
    };
}

/// The rules that matter, a period of the input, its length in KB, and logos's pass and ours.
const CASES: &[(&str, &str, usize, [Pass; 2])] = &[
    ("`[a-z0-9.]{1,64}@[a-z0-9.]{1,255}`", ".", 100, both!(Address)),
    ("`[a-z]{1,1000}@`", "a", 2, both!(Bounded)),
    ("`(a{200})*b`", "a", 2, both!(Cycles)),
    ("`(a{200})*b`", "a", 20, both!(Cycles)),
    ("`c{100}c*b`", "c", 20, both!(Cycles)),
    ("a comment", "/* ", 20, both!(Code)),
    ("a comment, and `morph` for each string", "/* \"a\" ", 20, [theirs::morph, ours::morph]),
];

fn main() {
    let options = Options::from_command_line();
    println!("| Grammar | Input | logos, ms | ours, ms | Share |\n|---|---|--:|--:|--:|");
    for &(rules, period, kilobytes, passes) in CASES.iter().filter(|case| options.selects(case.0)) {
        let text = period.repeat(1000 * kilobytes / period.len()).leak();
        let [theirs, ours] = milliseconds(text, passes, options.time_per_runner);
        let share = ours / theirs;
        println!(
            "| {rules} | {kilobytes} KB of `{period}` | {theirs:.2} | {ours:.2} | {share:.3} |"
        );
    }
}

fn milliseconds(text: &'static str, passes: [Pass; 2], time: Duration) -> [f64; 2] {
    assert_eq!(passes[0](text), passes[1](text), "the two give other tokens");
    let mut runners = passes.map(|pass| Box::new(move || pass(text)) as Runner);
    let speeds = race(&mut runners, text.len(), time);
    [0, 1].map(|runner| text.len() as f64 / 1e3 / speeds[runner])
}
