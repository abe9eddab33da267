//! Compiled lexers of every backend against the oracle, recorded answers and logos.
//!
//! `SEED=n` picks other random grammars, and `SCALE=n` makes n times as many.

// Two skips of one grammar may have the same options.
#![allow(clippy::duplicated_attributes)]

#[macro_use]
mod subject;

mod beside_logos;
mod build_script;
mod random;
mod recorded;
mod walk;
