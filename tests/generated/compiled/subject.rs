//! Hides the type of a compiled lexer, so that one test can run them all.

use std::io::{self, Read};

use regex_lexgen::Relexed;
use regex_lexgen_oracle::{assert_lexes, Callback, Grammar, Rng, Switch, Token};

pub type Spanned = fn(&[u8]) -> Vec<Token>;

/// The new text, the bytes that it has lost, and how many it has gained.
pub type Edit = (Vec<u8>, std::ops::Range<usize>, usize);

pub type Edited = (Relexed, Vec<Token>);

/// One grammar on one backend.
pub struct Subject {
    pub backend: &'static str,
    pub spanned: Spanned,
    /// Through `buffered`, which `fold` and `collect` are made of.
    pub in_bulk: Spanned,
    pub buffered: Spanned,
    /// With the argument of `interactive`, if any.
    pub streamed: fn(&mut dyn Read, Option<bool>) -> Vec<Token>,
    pub edited: fn(&[u8], &[Edit]) -> Vec<Edited>,
    pub steer: for<'s> fn(&'s [u8]) -> Box<dyn Steer + 's>,
}

/// Checks the iterator, a bulk call, `Tokens`, and `Stream` with reads of up to each of the `cuts`.
pub fn check(
    grammar: &Grammar,
    subjects: &[Subject],
    input: &[u8],
    expected: &[Token],
    cuts: &[usize],
) {
    // A callback that bumps only if it finds something gives no sign when a pause hid that.
    let must_not_pause =
        grammar.rules.iter().any(|rule| matches!(rule.callback, Some(Callback::BumpThrough(_))));
    for subject in subjects {
        let same = |way: &str, lex: &dyn Fn(&[u8]) -> Vec<Token>| {
            assert_lexes(
                grammar,
                || format!("{way}, backend {}", subject.backend),
                lex,
                input,
                expected,
            );
        };
        same("the iterator", &subject.spanned);
        same("a bulk call", &subject.in_bulk);
        same("Tokens", &subject.buffered);
        same("Stream on a slice", &|input| (subject.streamed)(&mut { input }, None));
        for (&longest, usual) in cuts.iter().zip([None, Some(true)].into_iter().cycle()) {
            let has_callbacks = grammar.rules.iter().any(|rule| rule.callback.is_some());
            for interactive in [(usual, !must_not_pause), (Some(false), has_callbacks)]
                .iter()
                .filter(|it| it.1)
                .map(|it| it.0)
            {
                same(&format!("Stream with reads of up to {longest}, {interactive:?}"), &|input| {
                    let rng = Rng::with_seed(input.len() as u64);
                    (subject.streamed)(&mut Cuts { input, longest, rng }, interactive)
                });
            }
        }
    }
}

/// A lexer that a test moves by hand.
pub trait Steer {
    fn next(&mut self) -> Option<Token>;
    fn peek(&mut self) -> Option<Option<usize>>;
    fn bump(&mut self, count: usize);
    fn save(&mut self);
    fn rewind(&mut self);
    /// Goes on with a clone of the lexer.
    fn fork(&mut self);
    /// Goes on with a new lexer in the same state.
    fn resume(&mut self);
    /// Morphs into another grammar, which takes one character, and back.
    fn detour(&mut self);
    fn switch(&mut self, switch: Switch);
}

/// A reader that gives its input in pieces of up to `longest` bytes.
pub struct Cuts<'a> {
    pub input: &'a [u8],
    pub longest: usize,
    pub rng: Rng,
}

impl Read for Cuts<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rng.u32(..10) == 0 {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let len = buffer.len().min(self.rng.usize(1..=self.longest));
        self.input.read(&mut buffer[..len])
    }
}

pub fn drain(mut next: impl FnMut() -> io::Result<Option<Token>>) -> Vec<Token> {
    let mut tokens = Vec::new();
    loop {
        match next() {
            Ok(Some(token)) => tokens.push(token),
            Ok(None) => return tokens,
            Err(error) => assert_eq!(error.kind(), io::ErrorKind::WouldBlock, "{error}"),
        }
    }
}

/// For each kind of source: how bytes become one, and a grammar to morph into.
pub mod text {
    pub fn source(input: &[u8]) -> &str {
        str::from_utf8(input).unwrap()
    }

    #[derive(regex_lexgen::Lexer)]
    #[lexer(allow(warnings))]
    pub enum Character {
        #[regex("(?s:.)")]
        Any,
    }
}

pub mod bytes {
    pub fn source(input: &[u8]) -> &[u8] {
        input
    }

    #[derive(regex_lexgen::Lexer)]
    #[lexer(utf8 = false)]
    pub enum Character {
        #[regex("(?s-u:.)")]
        Any,
    }
}

macro_rules! kind {
    ($result:expr) => {
        $result.ok().map(|token| token as usize)
    };
}

/// A [`Spanned`] for the enum `Token` in scope.
macro_rules! spanned {
    ($source:ident) => {
        (|input| {
            let (mut lex, mut tokens) =
                (Token::lexer($crate::subject::$source::source(input)), Vec::new());
            while let Some(token) = lex.next() {
                tokens.push((kind!(token), lex.span()));
            }
            tokens
        }) as $crate::subject::Spanned
    };
}

macro_rules! switch {
    ($lex:expr, $switch:ident, []) => {
        unreachable!("{:?} in a grammar without modes", $switch)
    };
    ($lex:expr, $switch:ident, [$($mode:ident)+]) => {{
        let modes = [$(TokenMode::$mode),+];
        match $switch {
            Switch::Push(mode) => drop($lex.push_mode(modes[mode])),
            Switch::Pop => $lex.pop_mode(),
            Switch::Goto(mode) => $lex.set_mode(modes[mode]),
        }
    }};
}

/// A [`Subject`] for the enum `Token` in scope.
macro_rules! subject {
    ($backend:literal, $source:ident, $modes:tt) => {{
        use regex_lexgen_oracle::Switch;
        use $crate::subject::{$source::*, *};

        struct Steered<'s>(Lexer<'s, Token>, Vec<regex_lexgen::Checkpoint<'s, Token>>);

        fn listed(buffer: &regex_lexgen::Tokens<Token>) -> Vec<regex_lexgen_oracle::Token> {
            let mut tokens = Vec::new();
            for (token, span) in buffer.iter() {
                tokens.push((kind!(token), span));
            }
            tokens
        }

        impl Steer for Steered<'_> {
            fn next(&mut self) -> Option<regex_lexgen_oracle::Token> {
                Some((kind!(self.0.next()?), self.0.span()))
            }
            fn peek(&mut self) -> Option<Option<usize>> {
                Some(kind!(self.0.peek_token()?))
            }
            fn bump(&mut self, count: usize) {
                self.0.bump(count);
            }
            fn save(&mut self) {
                self.1.push(self.0.checkpoint());
            }
            fn rewind(&mut self) {
                self.0.rewind(self.1.pop().unwrap());
            }
            fn fork(&mut self) {
                self.0 = self.0.clone();
            }
            fn resume(&mut self) {
                let state = self.0.state();
                self.0 = Lexer::resume(self.0.source(), self.0.span().end, state.clone());
                assert_eq!(self.0.state(), state);
            }
            fn detour(&mut self) {
                let mut other =
                    std::mem::replace(&mut self.0, Token::lexer(source(b""))).morph::<Character>();
                other.next();
                self.0 = other.morph();
            }
            fn switch(&mut self, switch: Switch) {
                switch!(self.0, switch, $modes);
            }
        }

        Subject {
            backend: $backend,
            spanned: spanned!($source),
            in_bulk: |input| {
                let mut tokens = Vec::new();
                for (token, span) in Token::lexer(source(input)).buffered() {
                    tokens.push((kind!(token), span));
                }
                tokens
            },
            buffered: |input| {
                let mut buffer = regex_lexgen::Tokens::<Token>::new();
                buffer.lex(source(input)).unwrap();
                listed(&buffer)
            },
            edited: |input, edits| {
                let mut buffer = regex_lexgen::Tokens::<Token>::new();
                buffer.lex(source(input)).unwrap();
                let mut results = Vec::new();
                for (text, removed, inserted) in edits {
                    let relexed = buffer.relex(source(text), removed.clone(), *inserted).unwrap();
                    results.push((relexed, listed(&buffer)));
                }
                results
            },
            streamed: |reader, interactive| {
                let mut stream = regex_lexgen::Stream::<Token, _>::new(reader);
                if let Some(may_pause) = interactive {
                    stream = stream.interactive(may_pause);
                }
                drain(|| {
                    Ok(stream.next_token()?.map(|(token, span)| {
                        (kind!(token), span.start as usize..span.end as usize)
                    }))
                })
            },
            steer: |input| Box::new(Steered(Token::lexer(source(input)), Vec::new())),
        }
    }};
}
