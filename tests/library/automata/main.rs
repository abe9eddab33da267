//! Every stage of the pipeline against the oracle, on far more grammars than could be compiled.
//!
//! `SEED=n` picks other random grammars, and `SCALE=n` makes n times as many.

mod conformance;
mod groups;
mod pipeline;
mod stages;
mod tables;
