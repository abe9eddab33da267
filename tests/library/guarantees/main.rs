//! What holds for every grammar and input: linear time, constant stack, bounded memory, and a
//! prompt refusal of grammars that explode.

/// Defines `Token` in three modules, one for each backend, and `$body` beside each.
macro_rules! on_every_backend {
    ($name:ident, { $($grammar:tt)* }, $($body:item)*) => {
        mod $name {
            on_every_backend!(@one picked, (), { $($grammar)* }, $($body)*);
            on_every_backend!(@one matching, (backend = "match"), { $($grammar)* }, $($body)*);
            on_every_backend!(@one table, (backend = "table"), { $($grammar)* }, $($body)*);
        }
    };
    (@one $module:ident, $options:tt, { $($grammar:tt)* }, $($body:item)*) => {
        mod $module {
            use super::super::*;
            #[derive(regex_lexgen::Lexer, Clone, Debug, PartialEq)]
            #[lexer $options]
            $($grammar)*
            $($body)*
        }
    };
}

mod guard_page;
mod limits;
mod linear;
mod memory;
mod stack;
mod steps;
