//! regex-lexgen under the names of logos 0.16, and no others.

#![no_std]

pub use regex_lexgen::__as_logos::*;
#[cfg(feature = "export_derive")]
pub use regex_lexgen_macro::Logos16 as Logos;
