//! An error of any stage, shown under an excerpt of the source.

use std::io::{self, IsTerminal};

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use regex_lexgen::Span;

pub type Result<T> = std::result::Result<T, Error>;

pub struct Error {
    message: String,
    span: Span,
}

impl Error {
    pub fn new(span: &Span, message: impl Into<String>) -> Self {
        Error { message: message.into(), span: span.clone() }
    }

    pub fn show(&self, name: &str, source: &str) {
        let place = (name, self.span.clone());
        let config = Config::new().with_color(io::stderr().is_terminal());
        let report = Report::build(ReportKind::Error, place.clone())
            .with_config(config.with_index_type(IndexType::Byte))
            .with_message(&self.message)
            .with_label(Label::new(place).with_message("here"));
        // If this fails, there is nowhere left to say so.
        _ = report.finish().eprint((name, Source::from(source)));
    }
}
