//! Each feature by example. The suite is compiled once for each backend.

#![allow(clippy::duplicate_mod)]

#[macro_use]
mod support;

mod builder;
mod bulk;
mod diagnostics;
mod generator;
mod line_index;
mod logos_differences;
mod old_logos;
mod pool;
mod reading_on;
mod values;

macro_rules! grammar {
    ($($item:tt)*) => { #[derive(regex_lexgen::Lexer, Clone, Debug, PartialEq)] $($item)* };
}
mod suite;

macro_rules! grammar {
    ($($item:tt)*) => { #[derive(regex_lexgen::Lexer, Clone, Debug, PartialEq)] #[lexer(backend = "match")] $($item)* };
}
#[path = "suite/mod.rs"]
mod match_backend;

macro_rules! grammar {
    ($($item:tt)*) => { #[derive(regex_lexgen::Lexer, Clone, Debug, PartialEq)] #[lexer(backend = "table")] $($item)* };
}
#[path = "suite/mod.rs"]
mod table_backend;
