//! Time is linear on the inputs that make plain longest match quadratic. Debug builds count steps.

#![cfg(debug_assertions)]

use std::io::{self, Read};

use regex_lexgen::__private::{steps, stream_steps};
use regex_lexgen::Stream;

struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// An input is each of the `parts` in turn, with those that end in `…` repeated.
fn assert_linear(parts: &[&str], count_steps: impl Fn(&str) -> usize) {
    let [short, long] = [1500, 6000].map(|len: usize| {
        let stretch = |part: &&str| {
            part.strip_suffix('…')
                .map_or(part.to_string(), |period| period.repeat(len / period.len()))
        };
        let source: String = parts.iter().map(stretch).collect();
        let steps = count_steps(&source);
        assert!(steps >= source.len() / 2, "only {steps} steps were counted");
        steps
    });
    // Quadratic growth would make that 16 times, and the block engine can add a pass.
    assert!(long < 10 * short, "{short} steps, then {long} for four times as much of {parts:?}");
}

macro_rules! linear {
    ($($name:ident: $rules:tt on $($parts:expr),+;)*) => {$(
        on_every_backend! {
            $name,
            { enum Token $rules },
            const INPUTS: &[&[&str]] = &[$(&$parts),+];

            #[test]
            fn iterating() {
                INPUTS.iter().for_each(|parts| assert_linear(parts, |source| {
                    let mut lex = Token::lexer(source);
                    lex.by_ref().count();
                    steps(&lex)
                }));
            }

            #[test]
            fn peeking_before_each_token() {
                INPUTS.iter().for_each(|parts| assert_linear(parts, |source| {
                    let mut lex = Token::lexer(source);
                    while lex.peek_token().is_some() {
                        lex.next();
                    }
                    steps(&lex)
                }));
            }

            #[test]
            fn cloning_before_each_token() {
                INPUTS.iter().for_each(|parts| assert_linear(parts, |source| {
                    let (mut lex, mut of_clones) = (Token::lexer(source), 0);
                    loop {
                        let mut clone = lex.clone();
                        clone.next();
                        of_clones += steps(&clone) - steps(&lex);
                        if lex.next().is_none() {
                            return of_clones;
                        }
                    }
                }));
            }

            #[test]
            fn rewinding_over_each_token() {
                INPUTS.iter().for_each(|parts| assert_linear(parts, |source| {
                    let mut lex = Token::lexer(source);
                    loop {
                        let checkpoint = lex.checkpoint();
                        lex.nth(2);
                        lex.rewind(checkpoint);
                        if lex.next().is_none() {
                            return steps(&lex);
                        }
                    }
                }));
            }

            #[test]
            fn streaming_byte_by_byte() {
                INPUTS.iter().for_each(|parts| assert_linear(parts, |source| {
                    let mut stream = Stream::<Token, _>::new(ByteByByte(source.as_bytes()));
                    while stream.next_token().unwrap().is_some() {}
                    stream_steps(&stream)
                }));
            }
        }
    )*};
}

linear! {
    fallback: {
        #[token("a")] #[token("x")] #[token("y")] #[token("é")] Short,
        #[regex("a*b")] #[regex("(xy)+z")] #[regex("(yx)+w")] #[regex("(é{7})+b")] Long,
    } on ["a…"], ["xy…"], ["é…"], ["a…", "?", "xy…", "?"];

    unclosed_comments: {
        #[regex(r"[/*\n]")] Mark,
        #[regex("[a-z]+")] Name,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
        #[regex(r"<!(?s:.)*?!>")] #[token("<")] Lazy,
    } on ["/* a\n…"], ["<!a…"], ["a/b\n…", "/* a\n…"];

    errors: {
        #[regex("a*b")] #[regex("(xy)+z")] Long,
        #[regex("c+(?=c*d)")] Ahead,
    } on ["a…"], ["?…"], ["xy…"], ["aaac…"], ["c…"];

    look_ahead: {
        #[regex("a(?=a*b)")] #[regex("c(?!c*b)")] Short,
        #[regex("x+(?=x*b)")] #[regex("y+(?![yz]*b)")] Overlapping,
        #[regex("[acxyz]", priority = 1)] Letter,
        #[regex("q(?=q*b)")] #[regex("q+d")] #[regex("q", priority = 1)] Both,
    } on ["a…"], ["a…", "b"], ["c…"], ["c…", "b"], ["x…"], ["x…", "b"], ["y…", "z…", "b"], ["yz…"], ["q…"], ["q…", "b"];

    closers: {
        #[nested("/*", "*/")] Comment,
        #[regex(r"\[(=*)\[", until = "]$1]")] Long,
        #[regex("<([ab]+)>", until = "$1")] Here,
    } on ["/*…"], ["/*…", "*/…"], ["[", "=…", "[", "]=…"], ["[", "=…", "[]", "=…", "a…"], ["<", "a…", "b>", "a…", "a…"];

    closing_lines: {
        #[regex("<(a+)>", until_line = "$1", indented = true)] Here,
    } on ["<", "a…", ">", "\na…"], ["<", "a…", ">\n", " …"], ["<a>", "\n…"];

    modes_and_layout: {
        #[token("a", mode = [Main, Other], goto = Other)] #[token("(", push = Main)] A,
        #[regex("a*b", mode = [Main, Other], goto = Main)] B,
        #[regex(" +", regex_lexgen::skip)] Space,
        #[newline] Newline,
        #[indent] Indent,
        #[dedent] Dedent,
    } on ["a…"], ["(…"], [" …", "b\n…"], ["b\n b\n…"], [" \n…"];
}

#[test]
fn morphing_there_and_back() {
    #[derive(regex_lexgen::Lexer)]
    #[lexer(skip " ", skip r"/\*(?s:.)*?\*/")]
    enum Code {
        #[regex("[/*]")]
        Operator,
        #[token("\"")]
        Quote,
    }
    #[derive(regex_lexgen::Lexer)]
    enum Quoted {
        #[regex("[^\"]*\"")]
        Rest,
        #[regex("a(?s:.)*?!")]
        Unclosed,
    }
    assert_linear(&["/* \"a\" …"], |source| {
        let mut code = Code::lexer(source);
        while let Some(token) = code.next() {
            if let Ok(Code::Quote) = token {
                let mut quoted = code.morph::<Quoted>();
                quoted.next();
                code = quoted.morph();
            }
        }
        steps(&code)
    });
}

#[test]
fn an_unclosed_comment_costs_only_its_own_search() {
    #[derive(regex_lexgen::Lexer)]
    #[lexer(skip " ", skip r"/\*(?s:.)*?\*/")]
    enum Code {
        #[regex("[/*]|[a-z]+")]
        Any,
    }
    let [closed, open] = ["/**/", "/*"].map(|start| {
        let source = start.to_owned() + &"ab / c * d ".repeat(1000);
        let mut lexer = Code::lexer(&source);
        lexer.by_ref().count();
        steps(&lexer)
    });
    // Each engine reads it once in vain. In the careful engine, each later token would cost a step more.
    assert!(open <= 3 * closed + 10, "{open} steps, and {closed} without it");
}
