//! A lexer generator: regexes on a token enum become a fast, linear-time lexer at compile time.
//!
#![cfg_attr(doc, doc = include_str!("rustdoc/crate.md"))]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(not(all(feature = "std", feature = "export_derive")), allow(rustdoc::all))]
#![no_std]
#![warn(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[allow(missing_docs)] // Its items are only for generated code.
mod actions;
mod adapters;
#[cfg(feature = "build")]
pub mod build;
mod bulk;
mod byte_table;
mod callback;
mod diagnostic;
#[allow(missing_docs)] // Its public items are only for generated code.
#[cfg_attr(not(feature = "std"), allow(dead_code))] // Some serve only `Stream` or `Tokens`.
mod engine;
#[allow(missing_docs)] // Its items are only for generated code.
mod errors;
#[allow(missing_docs)] // As for `errors`.
mod fault;
mod fields;
#[cfg(feature = "alloc")]
mod heap_fields;
mod kind;
mod lexer;
mod lexicon;
mod line_counter;
#[cfg(feature = "alloc")]
mod line_index;
mod modes;
mod parts;
mod position;
mod release;
pub mod source;
mod state;
#[cfg(feature = "std")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;
pub mod values;
mod watch;

pub use adapters::{LexError, Located};
pub use bulk::Buffered;
pub use callback::{skip, Filter, FilterResult, Skip};
pub use diagnostic::{Diagnostic, Reason};
pub use kind::{Kind, Kinded};
pub use lexer::{Checkpoint, Lexer, Span, SpannedIter};
pub use lexicon::{Lexicon, Lexicon as Logos};
pub use line_counter::LineCounter;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use modes::Modal;
pub use position::Position;
#[cfg(feature = "export_derive")]
#[cfg_attr(doc, doc = include_str!("rustdoc/derive.md"))]
#[cfg_attr(doc, doc = include_str!("rustdoc/grammar.md"))]
pub use regex_lexgen_macro::Lexer;
#[cfg(feature = "export_derive")]
#[cfg_attr(doc, doc = include_str!("rustdoc/logos.md"))]
pub use regex_lexgen_macro::Logos;
pub use source::Source;
pub use state::LexerState;
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use tokens::{EditError, Relexed, SourceTooLong, Tokens, TokensIter};

/// The exports of the crates in `logos`, which stand in for logos and must bring no other name.
#[doc(hidden)]
pub mod __as_logos {
    pub use crate::__private;
    pub use crate::callback::{skip, Filter, FilterResult, Skip};
    pub use crate::lexer::{Lexer, Span, SpannedIter};
    pub use crate::lexicon::Lexicon as Logos;
    pub use crate::source::{self, Source};
}

/// What generated code and the command call. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::actions::{call, close_line, last_but_one, note_outcome, open_line, plain_item};
    pub use crate::actions::{lex, returned, unit_token, Copier, NoCopy};
    pub use crate::bulk::from_blocks;
    pub use crate::byte_table::byte_table;
    pub use crate::callback::{FieldOutcome, Outcome, SkipOutcome, UnitOutcome};
    pub use crate::diagnostic::Cause;
    pub use crate::engine::block::{Cells, Folded, Pairs};
    pub use crate::engine::careful::{BackReference, BackReferences};
    pub use crate::engine::context::closers::{CloserPlace, Extent};
    pub use crate::engine::context::{Before, ContextChange};
    pub use crate::engine::direct::keywords::{Keyword, Keywords};
    pub use crate::engine::direct::self_loop::SelfLoop;
    pub use crate::engine::direct::{error, past_a_space, peek};
    pub use crate::engine::groups::Groups;
    pub use crate::engine::shared::Shared;
    pub use crate::engine::tables::{char_width, role, LayoutRules, Numbers, Stops, Tables};
    pub use crate::engine::vectors::{level, limit_level, Level};
    pub use crate::engine::{Caution, Machine, Scanned, END, ERROR, STUCK};
    pub use crate::errors::{filled_in, given, note_error, note_unparsed};
    pub use crate::errors::{AsDiagnostic, ErrorType, NoDiagnostic};
    pub use crate::fault::Names;
    pub use crate::fields::Field;
    pub use crate::kind::kind_at;
    pub use crate::lexer::steps;
    pub use crate::lexicon::{Duplicate, Lexicon, Next, Stamped, Stored};
    pub use crate::parts::Parts;
    pub use crate::release::{generate_this_file_again_unless_the_release_is, is_version};
    pub use crate::release::{Run, Sequel};
    #[cfg(feature = "std")]
    pub use crate::stream::steps as stream_steps;
}
