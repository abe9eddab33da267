//! The root package: it owns the examples, the end-to-end tests and the benchmarks.
//!
//! This library holds what those share.

pub mod corpus;
pub mod race;
