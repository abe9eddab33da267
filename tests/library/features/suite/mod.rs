//! The examples that hold on every backend.

mod callbacks;
mod conditions;
mod cursor;
mod delimited;
mod editors;
mod fields;
mod layout;
mod modes;
mod patterns;
mod remembering;
mod shapes;
mod stream;
mod stream_callbacks;
mod together;
mod unfinished;
