//! Compiled lexers of every backend against the oracle, recorded answers and logos.
//!
//! `SEED=n` picks other random grammars, `SCALE=n` makes n times as many, and `FAMILY=Layout` keeps
//! to the families whose names start so. `VECTORS=portable` or `avx2` does without better ones.

// Two skips of one grammar may have the same options.
#![allow(clippy::duplicated_attributes)]

#[macro_use]
mod subject;

mod edits;
mod plain;
mod random;
mod walk;

// The second build, for the portable code, is kept short.
#[cfg(not(feature = "forbid_unsafe"))]
mod beside_logos;
#[cfg(not(feature = "forbid_unsafe"))]
mod build_script;
#[cfg(not(feature = "forbid_unsafe"))]
mod recorded;
