//! The closers of `nested`, `until` and `until_line`.

use proc_macro2::Span;
use syn::{Error, LitBool, Result};

use super::list::Entry;
use super::literal::StringLiteral;
use super::Reader;
use crate::grammar::{CharSet, CloserPlace, Extent, Lint, Pattern, Regex};
use crate::groups;

#[derive(Default)]
pub struct CloserOptions {
    text: Option<StringLiteral>,
    is_line: bool,
    /// Where `indented = true` stands.
    indented: Option<Span>,
}

impl CloserOptions {
    /// Reads `until`, `until_line` or `indented`.
    pub fn read(&mut self, entry: &Entry) -> Result<()> {
        if entry.name() == "indented" {
            let indented = entry.parse_value::<LitBool>("indented = true")?.value;
            self.indented = indented.then_some(entry.span());
            return Ok(());
        }
        self.is_line = entry.name() == "until_line";
        let example = if self.is_line { "until_line = \"$1\"" } else { "until = \"]$1]\"" };
        match self.text.replace(StringLiteral::read(&entry.value(example)?)?) {
            Some(_) => Err(entry.error("this rule already has a closer")),
            None => Ok(()),
        }
    }

    fn place(&self) -> Result<CloserPlace> {
        match (self.is_line, self.indented) {
            (false, None) => Ok(CloserPlace::Anywhere),
            (true, None) => Ok(CloserPlace::Line),
            (true, Some(_)) => Ok(CloserPlace::IndentedLine),
            (false, Some(span)) => Err(Error::new(
                span,
                "only a closer that is a line can be indented\nhelp: add `until_line = \"$1\"`",
            )),
        }
    }
}

impl Reader {
    pub(super) fn nested(&self, open: &StringLiteral, close: &StringLiteral) -> Result<Extent> {
        self.check_closer(close, CloserPlace::Anywhere)?;
        Ok(Extent::Nested { open: open.bytes.clone(), close: close.bytes.clone() })
    }

    /// The extent of a rule that is not nested. In a closer, `$1` stands for the opener's group.
    pub(super) fn until(&self, options: &CloserOptions, opener: &Pattern) -> Result<Extent> {
        let place = options.place()?;
        let Some(text) = &options.text else { return Ok(Extent::Match) };
        self.check_closer(text, place)?;
        let fail = |message| Error::new(text.span, message);
        let (mut before, mut after, mut repeats_group) = (Vec::new(), Vec::new(), false);
        let mut rest = &text.bytes[..];
        loop {
            let piece = if repeats_group { &mut after } else { &mut before };
            rest = match rest {
                [] => return Ok(Extent::Until { before, repeats_group, after, place }),
                [b'$', b'1', rest @ ..] if !repeats_group => {
                    if groups::list(opener).first().is_none_or(|group| group.number != 1) {
                        return Err(fail(
                            "`$1` needs a capture group in the pattern\n\
                             help: put the part that the closer repeats in `(...)`",
                        ));
                    }
                    repeats_group = true;
                    rest
                }
                [b'$', byte @ b'$', rest @ ..] | [byte @ (..=b'#' | b'%'..), rest @ ..] => {
                    piece.push(*byte);
                    rest
                }
                _ => {
                    return Err(fail(
                        "a closer may have one `$1`\nhelp: write `$$` for a dollar sign",
                    ))
                }
            };
        }
    }

    /// Warns of a closer that is not what it seems.
    pub(super) fn check_until(&mut self, rule: usize, options: &CloserOptions, ignores_case: bool) {
        let (Some(text), Some(opener)) = (&options.text, &self.grammar.rules[rule].pattern) else {
            return;
        };
        let backslash = Regex::Set(CharSet::single(b'\\'.into()));
        let means_backslash = opener.regex.any(&|part| *part == backslash);
        let what = if options.is_line { "`until_line`" } else { "`until`" };
        self.check_delimiter(rule, text, what, means_backslash);
        let exact = String::from_utf8_lossy(&text.bytes);
        let other_case =
            [exact.to_uppercase(), exact.to_lowercase()].into_iter().find(|one| *one != exact);
        if let Some(other_case) = other_case.filter(|_| ignores_case) {
            let complaint = format!(
                "`ignore(case)` does not reach the closer, so {other_case:?} closes nothing"
            );
            let remedy = "match the whole token with a lazy `(?s:.*?)` before the closer";
            self.warn(rule, Lint::Closer, text.span, &complaint, remedy);
        }
    }

    /// `nested("%w(", ")")` counts each `)`, but no `(` that stands alone.
    pub(super) fn check_inner_brackets(
        &mut self,
        rule: usize,
        open: &StringLiteral,
        close: &StringLiteral,
    ) {
        let ([_, .., last], [closer]) = (&open.bytes[..], &close.bytes[..]) else { return };
        if ![b"()", b"[]", b"{}", b"<>"].contains(&&[*last, *closer]) {
            return;
        }
        let (opener, last, closer) =
            (String::from_utf8_lossy(&open.bytes), char::from(*last), char::from(*closer));
        let example = format!("{opener}a {last}b{closer} c{closer}");
        let complaint =
            format!("only {opener:?} opens a level, so {example:?} ends at its first `{closer}`");
        let remedy = format!("push a mode in which `{last}` pushes again and `{closer}` pops");
        self.warn(rule, Lint::Closer, open.span, &complaint, &remedy);
    }

    fn check_closer(&self, text: &StringLiteral, place: CloserPlace) -> Result<()> {
        let message = match place {
            CloserPlace::Anywhere if text.bytes.is_empty() => "a closer cannot be empty",
            CloserPlace::Line | CloserPlace::IndentedLine if text.bytes.contains(&b'\n') => {
                "a line has no line break in it, so this closer would never be found\n\
                 help: give only the line's text, as in `until_line = \"$1\"`"
            }
            _ if self.grammar.utf8 && std::str::from_utf8(&text.bytes).is_err() => {
                "this closer is not UTF-8, but the source is a `str`"
            }
            _ => return Ok(()),
        };
        Err(Error::new(text.span, message))
    }
}
