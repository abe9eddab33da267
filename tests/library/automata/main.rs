//! Every stage of the pipeline against the oracle, on far more grammars than could be compiled.
//!
//! `SEED=n` picks other random grammars, `SCALE=n` makes n times as many, and `FAMILY=Layout` keeps
//! to the families whose names start so.

mod conditions;
mod conformance;
mod groups;
mod patterns;
mod pipeline;
mod remembering;
mod shapes;
mod source;
mod stages;
mod subpatterns;
mod tables;
mod traps;
mod unfinished;
