//! Parsing a pattern with look-ahead or look-behind, both of which `regex-syntax` refuses.
//!
//! Its error says where such a group opens. The opener is rewritten to a plain group's of the same
//! length, so all offsets stay true. A look-ahead is then cut off the end of the tree, and a
//! look-behind becomes a group with a name that no user can write. So does `\k<name>`.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ErrorKind};

use super::error::PatternError;

/// The names of the groups that stand for `(?<=` and `(?<!`.
pub const BEHIND: &str = "<=";
pub const NOT_BEHIND: &str = "<!";
/// The name of the group that stands for `\k<name>`. It holds a letter for each byte of the name.
pub const BACK_REFERENCE: &str = "\\k";

/// Deeper nesting could overflow the stack of the stages that recurse.
const MAX_NESTING: u32 = 250;
/// Each one takes another pass over the pattern.
const MOST_LOOK_BEHINDS: usize = 64;

pub const NO_BACK_REFERENCE: &str = "a finite automaton cannot match a back-reference\n\
    help: for a closer that repeats the opener, match only the opener and add `until = \"$1\"`; a \
    rule's own pattern can also repeat a group of the token that pushed its mode, as `\\k<name>`";
const TWO_BACK_REFERENCES: &str = "a pattern can have only one back-reference\n\
    help: let one group of the opener hold all that is repeated";
const NOT_AT_END: &str =
    "a look-ahead must be the very end of the pattern, and there can be only one\n\
    help: put alternatives in a group before it, or in rules of their own; to narrow what the text \
    itself may be, use `except = \"...\"` or `also = \"...\"`";
const NOT_AT_START: &str = "a look-behind must come before the pattern's first character\n\
    help: to narrow what the text itself may be, use `except = \"...\"` or `also = \"...\"`";
const NOT_ONE_CHARACTER: &str = "a look-behind sees exactly one character\n\
    help: write a character or a class; to ask about the token before, use `after = [...]` or \
    `not_after = [...]`";

type SyntaxError = (&'static str, Range<usize>);

/// The pattern without its look-ahead, and the look-ahead with whether it is positive.
pub fn parse(text: &str) -> Result<(Ast, Option<(Ast, bool)>), PatternError> {
    let fail = |(message, place): SyntaxError| PatternError::new(text, message, place);
    let AsGroups { mut tree, ahead, behinds, back_reference } = parse_as_groups(text)?;
    if !behinds.is_empty() {
        name_look_behinds(&mut tree, &behinds, true).map_err(fail)?;
    }
    back_reference.into_iter().for_each(|place| name_back_reference(&mut tree, place.start));
    let Some(opener) = ahead else { return Ok((tree, None)) };
    let ahead = cut_look_ahead(&mut tree, opener.start);
    let ahead = ahead.ok_or_else(|| fail((NOT_AT_END, opener.clone())))?;
    Ok((tree, Some((ahead, text[opener].ends_with('=')))))
}

/// A pattern in which each look-around is a plain group, wherever it stands.
pub struct AsGroups<'a> {
    pub tree: Ast,
    /// The look-ahead's opener.
    pub ahead: Option<Range<usize>>,
    /// Where each look-behind opens, and the name for it.
    behinds: Vec<(usize, &'a str)>,
    /// Where `\k<name>` stands.
    pub back_reference: Option<Range<usize>>,
}

pub fn parse_as_groups(text: &str) -> Result<AsGroups<'_>, PatternError> {
    let fail = |(message, place): SyntaxError| PatternError::new(text, message, place);
    let (mut rewritten, mut ahead, mut behinds) = (text.to_owned(), None, Vec::new());
    let mut back_reference = None;
    loop {
        let error = match parser().parse(&rewritten) {
            Ok(tree) => return Ok(AsGroups { tree, ahead, behinds, back_reference }),
            Err(error) if *error.kind() == ErrorKind::UnsupportedLookAround => error,
            Err(error) => {
                let place = back_reference_at(text, &error).ok_or_else(|| explain(text, &error))?;
                let letters = "a".repeat(place.len() - "(?:)".len());
                rewritten.replace_range(place.clone(), &format!("(?:{letters})"));
                if back_reference.replace(place.clone()).is_some() {
                    return Err(fail((TWO_BACK_REFERENCES, place)));
                }
                continue;
            }
        };
        let opener = range(error.span());
        if text[opener.clone()].contains("?<") {
            if behinds.len() == MOST_LOOK_BEHINDS {
                return Err(fail(("a pattern can have at most 64 look-behinds", opener)));
            }
            // The flag only concerns repeats, of which a look-behind has none.
            rewritten.replace_range(opener.end - 2..opener.end, "U:");
            behinds.push((opener.start, &text[opener.end - 2..opener.end]));
        } else {
            rewritten.replace_range(opener.end - 1..opener.end, ":");
            if ahead.replace(opener.clone()).is_some() {
                return Err(fail((NOT_AT_END, opener)));
            }
        }
    }
}

/// The `\k<name>` that an error is about.
fn back_reference_at(text: &str, error: &ast::Error) -> Option<Range<usize>> {
    let start = error.span().start.offset;
    let (name, _) = text[start..].strip_prefix("\\k<")?.split_once('>')?;
    let is_name = !name.is_empty() && name.chars().all(|one| one.is_alphanumeric() || one == '_');
    let is_escape = *error.kind() == ErrorKind::EscapeUnrecognized;
    (is_name && is_escape).then(|| start..start + name.len() + "\\k<>".len())
}

/// Names the group that opens at `opener`, unless it is in a repeat, an alternative or brackets.
fn name_back_reference(ast: &mut Ast, opener: usize) {
    match ast {
        Ast::Group(group) if group.span.start.offset == opener => {
            let (span, name) = (group.span, BACK_REFERENCE.to_owned());
            let name = ast::CaptureName { span, name, index: u32::MAX };
            group.kind = ast::GroupKind::CaptureName { starts_with_p: false, name };
        }
        Ast::Group(group) => name_back_reference(&mut group.ast, opener),
        Ast::Concat(all) => all.asts.iter_mut().for_each(|part| name_back_reference(part, opener)),
        _ => {}
    }
}

fn parser() -> ast::parse::Parser {
    ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build()
}

pub fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Takes out the group that opens at `opener`, if nothing follows it. The flags that are in force
/// there go with it.
fn cut_look_ahead(ast: &mut Ast, opener: usize) -> Option<Ast> {
    let span = *ast.span();
    match ast {
        Ast::Group(_) if span.start.offset == opener => {
            Some(std::mem::replace(ast, Ast::empty(span)))
        }
        Ast::Group(group) => {
            let ahead = cut_look_ahead(&mut group.ast, opener)?;
            let Some(flags) = group.flags() else { return Some(ahead) };
            let kind = ast::GroupKind::NonCapturing(flags.clone());
            Some(Ast::group(ast::Group { span, kind, ast: Box::new(ahead) }))
        }
        Ast::Concat(concat) => {
            let is_flags = |part: &Ast| matches!(part, Ast::Flags(_));
            let last = concat.asts.iter().rposition(|part| !is_flags(part))?;
            let ahead = cut_look_ahead(&mut concat.asts[last], opener)?;
            let flags = concat.asts[..last].iter().filter(|part| is_flags(part)).cloned();
            Some(ast::Concat { span, asts: flags.chain([ahead]).collect() }.into_ast())
        }
        _ => None,
    }
}

/// Names the groups that open at these offsets. `leading` is whether no character can come before
/// `ast`, and the result is the same for the place after it.
fn name_look_behinds(
    ast: &mut Ast,
    names: &[(usize, &str)],
    leading: bool,
) -> Result<bool, SyntaxError> {
    match ast {
        Ast::Group(group) => {
            let span = group.span;
            let Some((_, name)) = names.iter().find(|name| name.0 == span.start.offset) else {
                return name_look_behinds(&mut group.ast, names, leading);
            };
            if !leading {
                return Err((NOT_AT_START, range(&span)));
            }
            name_look_behinds(&mut group.ast, names, false)?;
            if !is_one_character(&group.ast) {
                return Err((NOT_ONE_CHARACTER, range(&span)));
            }
            let name = ast::CaptureName { span, name: (*name).to_owned(), index: u32::MAX };
            group.kind = ast::GroupKind::CaptureName { starts_with_p: false, name };
            Ok(true)
        }
        Ast::Repetition(repeat) => {
            let at_most_once = repeat.op.kind == ast::RepetitionKind::ZeroOrOne;
            name_look_behinds(&mut repeat.ast, names, leading && at_most_once)
        }
        Ast::Concat(concat) => concat
            .asts
            .iter_mut()
            .try_fold(leading, |leading, part| name_look_behinds(part, names, leading)),
        Ast::Alternation(choice) => choice
            .asts
            .iter_mut()
            .try_fold(leading, |all, branch| Ok(name_look_behinds(branch, names, leading)? && all)),
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => Ok(leading),
        _ => Ok(false),
    }
}

fn is_one_character(ast: &Ast) -> bool {
    match ast {
        Ast::Group(group) => is_one_character(&group.ast),
        Ast::Alternation(choice) => choice.asts.iter().all(is_one_character),
        Ast::Concat(concat) => {
            let mut parts = concat.asts.iter().filter(|part| !matches!(part, Ast::Flags(_)));
            parts.next().is_some_and(is_one_character) && parts.next().is_none()
        }
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) | Ast::Repetition(_) => false,
        _ => true,
    }
}

fn explain(text: &str, error: &ast::Error) -> PatternError {
    let place = range(error.span());
    let message = match error.kind() {
        ErrorKind::UnsupportedBackreference => NO_BACK_REFERENCE.to_owned(),
        ErrorKind::EscapeUnrecognized if &text[place.clone()] == "\\k" => {
            NO_BACK_REFERENCE.to_owned()
        }
        ErrorKind::NestLimitExceeded(limit) => {
            format!("groups and repeats are nested more than {limit} deep")
        }
        kind => kind.to_string(),
    };
    PatternError::new(text, message, place)
}
