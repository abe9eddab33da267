//! The root package: it owns the examples, the end-to-end tests and the benchmarks.
