//! The grammars, each written once for both generators, in the notation that they share.

pub mod c;
pub mod javascript;
pub mod json;
pub mod python;
pub mod rust;
pub mod sql;
pub mod sql300 {
    include!(concat!(env!("OUT_DIR"), "/sql300.rs"));
}
pub mod tiny;
pub mod values;
