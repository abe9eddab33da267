//! Generated code must compile without `std`, `alloc`, `unsafe`, the prelude or a warning, and
//! beside users' items that have the names of Rust's own.

#![no_std]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    unreachable_pub,
    unused_qualifications,
    unused_results
)]
#![deny(rust_2018_idioms, trivial_casts, trivial_numeric_casts, unused_lifetimes)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

#[cfg(feature = "freestanding")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

macro_rules! lexers {
    ($module:ident $(, $backend:literal)?) => {
        /// The lexers of one backend.
        #[no_implicit_prelude]
        pub mod $module {
            #[allow(unused_imports, clippy::wildcard_imports)]
            use crate::impostors::*;

            /// A grammar that the generator tunes in every way it knows.
            #[derive(::regex_lexgen::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
            #[lexer(skip r"[ \n]+", skip r"/\*([^*]|\*+[^*/])*\*+/" $(, backend = $backend)?)]
            #[allow(missing_docs)]
            pub enum Plain<'a> {
                #[token("if")] #[token("else")] #[token("while")] #[token("for")] #[token("return")]
                #[token("select", ignore(case))] #[token("break")] #[token("continue")] #[token("match")]
                Keyword,
                #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
                Ok(&'a ::core::primitive::str),
                #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                Some(::core::primitive::u32),
                #[regex(r#""[^"]*""#)]
                Error,
                #[token("/")]
                None,
            }

            /// A grammar with every other feature.
            #[derive(::regex_lexgen::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
            #[lexer(skip " +", skip nested("/*", "*/"), brackets(Open, Close), kind_enum = RichKind, utf8 = false $(, backend = $backend)?)]
            #[allow(missing_docs)]
            pub enum Rich {
                #[regex("[a-z]+(?= *=)")] Target,
                #[regex("[a-z]+", except = "x+")] Name,
                #[regex("<(=*)<", until = ">$1>")] Raw,
                #[token("(")] Open,
                #[token(")")] Close,
                #[token("{", mode = [Main, Inner], push = Inner)] Begin,
                #[token("}", mode = Inner, pop)] End,
                #[regex("@(?<tag>[a-z]*):", mode = [Main, Here], push = Here)] Here,
                #[regex(r";\k<tag>;", mode = Here, pop)] There,
                #[lexer(fallback(mode = Here))] Text,
                #[newline] Newline,
                #[indent] Indent,
                #[dedent] Dedent,
                #[eof] Eof,
            }
        }
    };
}

lexers!(picked);
lexers!(matching, "match");
lexers!(table, "table");

/// Lints skip much of what a macro writes, so this one is written out.
#[derive(regex_lexgen::Lexer, Debug)]
#[lexer(extras = usize, skip("\n", |lex| lex.extras += 1), error(u8, |_| 1))]
pub enum Direct<'a> {
    /// A name.
    #[regex("[a-z]+", push = Inner)]
    Name(&'a str),
    /// A number.
    #[regex("[0-9]+", |lex| lex.slice().len(), mode = Inner, pop)]
    Number(usize),
}

/// The same under the other derive.
#[derive(regex_lexgen::Logos, Debug)]
#[logos(crate = regex_lexgen, skip " ")]
pub enum Moved<'a> {
    /// A name.
    #[regex("[a-z]+")]
    Name(&'a str),
}

/// Counts tokens with each backend, so that a build has to link all three.
#[must_use]
pub fn count_tokens(source: &str) -> [usize; 3] {
    [
        picked::Plain::lexer(source).count(),
        matching::Plain::lexer(source).count(),
        table::Plain::lexer(source).count(),
    ]
}

#[allow(
    dead_code,
    non_camel_case_types,
    unreachable_pub,
    unused_macros,
    unused_imports,
    clippy::redundant_pub_crate
)]
mod impostors {
    macro_rules! types {
        ($($name:ident)*) => { $(pub struct $name;)* };
    }
    types!(Result Option Error Ok Err Some None Default Clone Copy Debug Iterator Into From Lexer Lexicon Source Skip);
    types!(State Table Mode Rule Span Range Vec Box);
    types!(at bytes lead mode start state width lexer rule outcome item tokens cursor source field token kind formatter);
    pub mod core {}
    pub mod std {}
    pub mod regex_lexgen {}
}

/// A derive allows none of these lints, so users may forbid them.
#[forbid(
    dead_code,
    unused_imports,
    unused_labels,
    unused_mut,
    unused_variables,
    unreachable_patterns
)]
pub mod forbidding {
    #[derive(regex_lexgen::Lexer)]
    #[lexer(kind_enum = Unused)]
    enum Private {
        #[regex("[a-z]+", |_| ())]
        Word,
    }

    /// It leaves the inherent `lexer` and the kinds unused.
    #[must_use]
    pub fn count(text: &str) -> usize {
        regex_lexgen::Lexer::<Private>::new(text).count()
    }
}
