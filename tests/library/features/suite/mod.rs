//! The examples that hold on every backend.

mod callbacks;
mod cursor;
mod delimited;
mod fields;
mod layout;
mod modes;
mod patterns;
mod stream;
mod together;
