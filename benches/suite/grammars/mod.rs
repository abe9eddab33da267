//! The grammars, each written once for both generators, in the notation that they share.

pub mod c;
pub mod json;
pub mod python;
pub mod rust;
pub mod sql;
pub mod values;
