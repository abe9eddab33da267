//! `run`: the tokens of a text, from the run time's own engine and the grammar's tables.

use std::io::{self, Write};
use std::ops::Range;

use regex_lexgen::__private::Cause;
use regex_lexgen::build::interpreter::Lexeme;
use serde_json::Value;

use crate::arguments::{RunArguments, TokenFormat};
use crate::failure::{is_closed_pipe, Failure, Outcome};
use crate::lexer::{self, Lexer};
use crate::text::{counted, quoted, visible};
use crate::{diagnostics, input};

pub fn run(arguments: &RunArguments, out: &mut dyn Write) -> Outcome {
    if arguments.grammar.path == arguments.file && arguments.file.as_os_str() == "-" {
        return Err(Failure::BadInput(
            "the grammar and the text cannot both be standard input".into(),
        ));
    }
    let lexer = lexer::load(&arguments.grammar.path, &arguments.grammar.choice)?;
    lexer.callback_note().inspect(|note| diagnostics::note(note));
    let source = input::sample(&arguments.file, lexer.grammar.utf8, arguments.normalize)?;

    let mut printer = Printer::new(&lexer, &source, arguments.format);
    let (mut written, mut errors, mut saved_form) = (Ok(()), 0, None);
    lexer.lex(&source, |lexeme| {
        let (at_start, rest) = (lexeme.span.start == 0, &source[lexeme.span.start..]);
        if at_start && rest.starts_with(input::BOM) {
            saved_form =
                Some(("a byte order mark that the grammar does not skip", "`skip_bom = true`"));
        } else if lexeme.rule.is_none() && rest.starts_with(b"\r\n") {
            saved_form = Some(("CRLF line ends, and no rule takes the CR", "a skip rule"));
        }
        errors += usize::from(lexeme.rule.is_none());
        if written.is_ok() {
            written = printer.token(&lexeme, out);
        }
        // The verdict of `--strict` is on the whole text, however little of it is read.
        written.is_ok() || arguments.strict
    });
    let written = written.and_then(|()| printer.finish(out));
    if !(arguments.strict && written.as_ref().is_err_and(is_closed_pipe)) {
        written?;
    }

    let name = input::name(&arguments.file);
    if let Some((form, remedy)) = saved_form {
        diagnostics::warning(&format!(
            "{name} has {form}\nhelp: the compiled lexer gives these tokens too; add {remedy}, \
             or pass `--normalize` to lex the text without"
        ));
    }
    if arguments.strict && errors > 0 {
        diagnostics::error(&format!("{name} has {}", counted(errors, "error token")));
        return Err(Failure::No);
    }
    Ok(())
}

struct Printer<'a> {
    lexer: &'a Lexer,
    source: &'a [u8],
    format: TokenFormat,
    kind_width: usize,
    count: usize,
    /// The last token's start, with its line and column. Both count from 1, as editors do.
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Printer<'a> {
    fn new(lexer: &'a Lexer, source: &'a [u8], format: TokenFormat) -> Self {
        let kinds = lexer.grammar.rules.iter().filter(|rule| !rule.gives_error());
        let names = kinds.map(|rule| rule.name.chars().count());
        let kind_width = names.max().unwrap_or(1);
        let offset = if source.starts_with(input::BOM) { input::BOM.len() } else { 0 };
        Printer { lexer, source, format, kind_width, count: 0, offset, line: 1, column: 1 }
    }

    fn token(&mut self, lexeme: &Lexeme, out: &mut dyn Write) -> io::Result<()> {
        let (kind, start, end) = (self.lexer.kind(lexeme), lexeme.span.start, lexeme.span.end);
        let text = &self.source[start..end];
        let cause = lexeme.cause.map(|cause| self.lexer.in_words(cause));
        self.count += 1;
        match self.format {
            TokenFormat::Tsv => writeln!(out, "{kind}\t{start}\t{end}"),
            TokenFormat::Text => {
                let (line, column) = self.position(start);
                let (place, span) = (format!("{line}:{column}"), format!("{start}..{end}"));
                let (width, text) = (self.kind_width, quoted(text));
                write!(out, "{place:<7} {span:<11} {kind:<width$}  {text}")?;
                for (name, span) in self.lexer.parts(self.source, lexeme) {
                    let text = span.map_or("None".to_owned(), |span| quoted(&self.source[span]));
                    write!(out, "  {name}={text}")?;
                }
                match cause {
                    Some(cause) => writeln!(out, "  {}", visible(&cause.to_string())),
                    None => writeln!(out),
                }
            }
            TokenFormat::Json => {
                let (line, column) = self.position(start);
                write!(
                    out,
                    "{}\n  {{\"kind\": {}, \"start\": {start}, \"end\": {end}, \
                     \"line\": {line}, \"column\": {column}, \"text\": {}{}}}",
                    if self.count == 1 { '[' } else { ',' },
                    Value::from(kind),
                    Value::from(String::from_utf8_lossy(text)),
                    cause.map_or_else(|| self.json_parts(lexeme), json_cause),
                )
            }
        }
    }

    fn finish(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.format == TokenFormat::Json {
            writeln!(out, "{}]", if self.count == 0 { "[" } else { "\n" })?;
        }
        out.flush()
    }

    fn json_parts(&self, lexeme: &Lexeme) -> String {
        let place = |Range { start, end }| {
            let text = Value::from(String::from_utf8_lossy(&self.source[start..end]));
            format!("{{\"start\": {start}, \"end\": {end}, \"text\": {text}}}")
        };
        let member = |(name, span): (&str, Option<_>)| {
            format!("{}: {}", Value::from(name), span.map_or("null".to_owned(), place))
        };
        let members: Vec<_> =
            self.lexer.parts(self.source, lexeme).into_iter().map(member).collect();
        if members.is_empty() {
            return String::new();
        }
        format!(", \"parts\": {{{}}}", members.join(", "))
    }

    /// Counts as `LineIndex` does, which takes no bytes.
    fn position(&mut self, offset: usize) -> (usize, usize) {
        while self.offset < offset {
            match self.source[self.offset] {
                b'\r' if self.source[self.offset..].starts_with(b"\r\n") => self.column += 1,
                b'\n' | b'\r' => (self.line, self.column) = (self.line + 1, 1),
                0x80..0xC0 if self.lexer.grammar.utf8 => {}
                _ => self.column += 1,
            }
            self.offset += 1;
        }
        (self.line, self.column)
    }
}

fn json_cause(cause: Cause<&str>) -> String {
    format!(
        ", \"reason\": \"{:?}\", \"message\": {}",
        cause.reason(),
        Value::from(cause.to_string())
    )
}
