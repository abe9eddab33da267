//! Our lexers for the grammars in `grammars`. The crate in `benches/logos` has logos's.

/// Takes `#[lexer(...)]` attributes, `pub enum Token`, and the functions `code` and `role` of a token.
macro_rules! grammar {
    ($($items:tt)*) => {
        our_contender!(by_default, "ours", $($items)*);
        #[cfg(feature = "bench-backends")]
        our_contender!(by_match, "match", #[lexer(backend = "match")] $($items)*);
        #[cfg(feature = "bench-backends")]
        our_contender!(by_table, "table", #[lexer(backend = "table")] $($items)*);
    };
}

/// All lexers for the grammar in a module that is in scope: logos's first, then ours.
macro_rules! contenders {
    ($grammar:ident) => {
        &[
            by_logos::grammars::$grammar::CONTENDER,
            $grammar::by_default::CONTENDER,
            #[cfg(feature = "bench-backends")]
            $grammar::by_match::CONTENDER,
            #[cfg(feature = "bench-backends")]
            $grammar::by_table::CONTENDER,
        ]
    };
}

macro_rules! our_contender {
    ($module:ident, $name:literal, $($items:tt)*) => {
        pub mod $module {
            use regex_lexgen::{Lexer, Tokens};

            #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
            $($items)*

            regex_lexgen_race::consumers!($name);

            fn buffered(source: &str) -> u64 {
                regex_lexgen_race::fold_all!(Token::lexer(source).buffered())
            }

            fn bulk() -> Pass {
                let mut buffer = Tokens::<Token>::new();
                Box::new(move |source| {
                    buffer.lex(source).expect("the input fits the buffer's offsets");
                    regex_lexgen_race::fold_all!(buffer.iter())
                })
            }
        }
    };
}
