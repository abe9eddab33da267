//! From a pattern's text to a [`Regex`], with errors that point into the text.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use super::error::{excerpt, PatternError};
use super::look_around::{self, range};
use super::{ascii_case, old_logos, translate, Misuse, OldLogos, Regex, SplitPattern};

#[derive(Clone, Debug)]
pub struct Pattern {
    /// As a regex, with subpatterns written out.
    pub text: String,
    /// The same with each `(?&name)` as the user wrote it.
    pub written: String,
    pub flags: Flags,
    /// A back-reference counts as the empty text here.
    pub regex: Regex,
    pub back_reference: Option<Box<SplitPattern>>,
    /// What must follow the match, or with `false` must not.
    pub look_ahead: Option<(Regex, bool)>,
    /// Whether it starts with an assertion about the character before the match.
    pub looks_behind: bool,
    /// Whether it has `.` or a negated class of characters, and not of bytes.
    pub negates_unicode: bool,
    /// The default priority.
    pub priority: usize,
    /// What is likely to be a mistake in its use of subpatterns.
    pub misuses: Vec<Misuse>,
    /// If a subpattern joins a class: the pattern with that subpattern's text among the class's
    /// characters, as logos reads it.
    pub unjoined: Option<Box<Pattern>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Flags {
    /// Whether the source is `str`.
    pub utf8: bool,
    /// Off for a pattern written as a byte string.
    pub unicode: bool,
    pub ignore_case: bool,
    pub ignore_ascii_case: bool,
    pub old_logos: Option<OldLogos>,
    /// Whether the pattern may have a `\k<name>`.
    pub refers_back: bool,
}

impl Default for Flags {
    fn default() -> Self {
        Flags {
            utf8: true,
            unicode: true,
            ignore_case: false,
            ignore_ascii_case: false,
            old_logos: None,
            refers_back: false,
        }
    }
}

impl Flags {
    fn translate(self, text: &str, mut ast: Ast) -> Result<Hir, hir::Error> {
        if self.ignore_ascii_case && self.old_logos.is_none() {
            ascii_case::fold(&mut ast, &mut true);
        }
        let mut builder = TranslatorBuilder::new();
        builder.utf8(false).unicode(self.unicode).case_insensitive(self.ignore_case);
        builder.build().translate(text, &ast)
    }

    /// The old logos whose classes matched other bytes than they say.
    fn widening(self) -> Option<OldLogos> {
        self.old_logos.filter(|_| !self.utf8)
    }

    fn rewrite(self, tree: Hir) -> Hir {
        let folds = self.ignore_ascii_case && self.old_logos.is_some();
        let tree = if folds { old_logos::fold_ascii(&tree) } else { tree };
        self.widening().map(|version| old_logos::widen_classes(&tree, version)).unwrap_or(tree)
    }
}

impl Pattern {
    /// Parses a regex.
    pub fn parse(text: &str, flags: Flags) -> Result<Self, PatternError> {
        let fail = |message: String, place| PatternError::new(text, message, place);
        let (body, ahead) = look_around::parse(text)?;
        let convert = |mut ast: Ast| {
            if flags.widening().is_none() {
                keep_branches_apart(&mut ast, &mut { u32::MAX });
            }
            let hir = flags.translate(text, ast);
            let hir = hir.map_err(|error| fail(error.kind().to_string(), range(error.span())))?;
            let per_class = if flags.old_logos == Some(OldLogos::V13) { 1 } else { 2 };
            let (priority, hir) = (translate::priority(&hir, per_class), flags.rewrite(hir));
            let regex = translate::regex(&hir, flags.utf8);
            Ok((regex.map_err(|message| fail(message.to_owned(), 0..text.len()))?, hir, priority))
        };
        let (mut regex, hir, mut priority) = convert(body)?;
        let mut back_reference = None;
        let as_groups =
            text.contains("\\k<").then(|| look_around::parse_as_groups(text)).transpose()?;
        if let Some(place) = as_groups.and_then(|parsed| parsed.back_reference) {
            let name = &text[place.start + "\\k<".len()..place.end - 1];
            let found = match flags.refers_back {
                true => SplitPattern::of(name, &hir, flags.utf8),
                false => Err(look_around::NO_BACK_REFERENCE),
            };
            let found = found.map_err(|message| fail(message.to_owned(), place))?;
            (regex, priority) = (found.0.with_text(&[]), found.1);
            back_reference = Some(Box::new(found.0));
        }
        let look_ahead = match ahead {
            Some((ast, positive)) => Some((convert(ast)?.0, positive)),
            None => None,
        };
        Ok(Pattern {
            text: text.to_owned(),
            written: text.to_owned(),
            flags,
            looks_behind: back_reference.as_ref().map_or(&regex, |one| &one.before).looks_behind(),
            back_reference,
            negates_unicode: translate::negates_unicode(&hir),
            regex,
            look_ahead,
            priority,
            misuses: Vec::new(),
            unjoined: None,
        })
    }

    /// The pattern of a `token`. With `flags.unicode`, the text is UTF-8.
    pub fn literal(text: &[u8], flags: Flags) -> Result<Self, PatternError> {
        let mut priority = 2 * text.len();
        let characters = std::str::from_utf8(text).ok().filter(|_| flags.unicode);
        let escaped = match characters {
            Some(characters) => regex_syntax::escape(characters),
            None => text.iter().map(|&byte| escape_byte(byte)).collect(),
        };
        let regex = match characters {
            Some(characters) if flags.utf8 && !flags.ignore_case && !flags.ignore_ascii_case => {
                Regex::literal(characters.chars().map(u32::from))
            }
            _ => {
                let parsed = Self::parse(&escaped, flags)?;
                if flags.old_logos.is_some() && flags.ignore_case {
                    priority = parsed.priority;
                }
                parsed.regex
            }
        };
        Ok(Pattern {
            written: escaped.clone(),
            text: escaped,
            flags,
            regex,
            back_reference: None,
            look_ahead: None,
            looks_behind: false,
            negates_unicode: false,
            priority,
            misuses: Vec::new(),
            unjoined: None,
        })
    }

    /// What the token itself must match, with its groups, as the `regex` crate reads it.
    pub fn tree(&self) -> Hir {
        let body = look_around::parse(&self.text).ok().map(|parsed| parsed.0);
        let tree = body.and_then(|body| self.flags.translate(&self.text, body).ok());
        self.flags.rewrite(tree.expect("the pattern has been read before"))
    }

    /// The regex as the `regex` crate runs it. That takes what all branches start with out of a
    /// choice, which can change what a lazy repeat prefers.
    pub fn simplified(&self) -> Regex {
        translate::regex(&self.tree(), self.flags.utf8).unwrap_or_else(|_| self.regex.clone())
    }

    /// The text as written, on one line and cut short if it is long.
    pub fn excerpt(&self) -> String {
        excerpt(&self.written)
    }
}

fn escape_byte(byte: u8) -> String {
    match byte {
        b' '..=b'~' => regex_syntax::escape(char::from(byte).encode_utf8(&mut [0])),
        _ => format!("\\x{byte:02X}"),
    }
}

/// The translator would turn `a|b` into `[ab]`. An empty group of its own at the start of each
/// branch stops that, so that the NFA is the one that a student would draw.
fn keep_branches_apart(ast: &mut Ast, unused_index: &mut u32) {
    match ast {
        Ast::Group(group) => keep_branches_apart(&mut group.ast, unused_index),
        Ast::Repetition(repetition) => keep_branches_apart(&mut repetition.ast, unused_index),
        Ast::Concat(concat) => {
            concat.asts.iter_mut().for_each(|part| keep_branches_apart(part, unused_index));
        }
        Ast::Alternation(alternation) => {
            for branch in &mut alternation.asts {
                keep_branches_apart(branch, unused_index);
                let span = *branch.span();
                let kind = ast::GroupKind::CaptureIndex(*unused_index);
                *unused_index -= 1;
                let marker = Ast::group(ast::Group { span, kind, ast: Box::new(Ast::empty(span)) });
                let asts = vec![marker, std::mem::replace(branch, Ast::empty(span))];
                *branch = Ast::concat(ast::Concat { span, asts });
            }
        }
        _ => {}
    }
}
