//! Messages on standard error, in rustc's style. They have colour on a terminal, unless `NO_COLOR`.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use regex_lexgen_compiler::syntax::Diagnostic;

use crate::text::visible;

pub fn error(message: &str) {
    print(Level::ERROR, message, None);
}

pub fn warning(message: &str) {
    print(Level::WARNING, message, None);
}

pub fn note(message: &str) {
    print(Level::NOTE, message, None);
}

/// Prints a diagnostic with the lines of `source` that it is about.
pub fn in_source(name: &str, source: &str, diagnostic: &Diagnostic) {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let offset = |line: usize, column: usize| {
        let lines = source.split_inclusive('\n').take(line.saturating_sub(1));
        let start: usize = lines.map(str::len).sum();
        start + source[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
    };
    let (start, end) = (diagnostic.span.start(), diagnostic.span.end());
    let place = offset(start.line, start.column)..offset(end.line, end.column);
    let snippet =
        Snippet::source(source).path(name).annotation(AnnotationKind::Primary.span(place));
    print(level, &diagnostic.message, Some(snippet));
}

type Excerpt<'a> = Snippet<'a, annotate_snippets::Annotation<'a>>;

/// The first line of a message is its title. Then may come a pattern with a marked place, and help.
fn print(level: Level, message: &str, excerpt: Option<Excerpt>) {
    let message = message.lines().map(visible).collect::<Vec<_>>().join("\n");
    let (message, help) = message.split_once("\nhelp: ").unwrap_or((&message, ""));
    let (title, pattern) = message.split_once('\n').unwrap_or((message, ""));
    let pattern = pattern.lines().map(|line| line.strip_prefix("    ").unwrap_or(line));
    let pattern = pattern.collect::<Vec<_>>().join("\n");
    let group = Group::with_title(level.primary_title(title))
        .elements(excerpt)
        .elements((!pattern.is_empty()).then(|| Level::NOTE.with_name("in").message(pattern)))
        .elements((!help.is_empty()).then(|| Level::HELP.message(help)));
    // There is nowhere left to report a closed standard error.
    _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
}
