//! Parsing a pattern that may end in `(?=...)` or `(?!...)`, which `regex-syntax` refuses.
//!
//! Its error says where the look-ahead opens. That is rewritten to `(?:`, which is as long, so all
//! offsets stay true, and the group is then cut off the end of the tree.

use regex_syntax::ast::{self, Ast, ErrorKind};

use super::pattern::{parse_ast, range};
use super::PatternError;

const LOOK_BEHIND: &str = "a lexer cannot look behind\n\
    help: let the earlier token change the mode (`push` or `goto`), and give this rule that `mode`";
const BACK_REFERENCE: &str = "a finite automaton cannot match a back-reference\n\
    help: for a closer that repeats the opener, match only the opener and add `until = \"$1\"`";
const NOT_AT_END: &str =
    "a look-ahead must be the very end of the pattern, and there can be only one\n\
    help: put alternatives in a group before it, or in rules of their own; to narrow what the text \
    itself may be, use `except = \"...\"` or `also = \"...\"`";

/// The pattern without its look-ahead, and the look-ahead with whether it is positive.
pub fn parse(text: &str) -> Result<(Ast, Option<(Ast, bool)>), PatternError> {
    let opener = match parse_ast(text) {
        Ok(ast) => return Ok((ast, None)),
        Err(error) if is_look_ahead(text, &error) => range(error.span()),
        Err(error) => return Err(explain(text, &error)),
    };
    let rewritten = format!("{}:{}", &text[..opener.end - 1], &text[opener.end..]);
    let mut body = parse_ast(&rewritten).map_err(|error| explain(text, &error))?;
    let span = *body.span();
    let mut parts = match &mut body {
        Ast::Concat(concat) => std::mem::take(&mut concat.asts),
        _ => vec![body],
    };
    match parts.pop() {
        Some(group @ Ast::Group(_)) if group.span().start.offset == opener.start => {
            // Flags such as `(?i)` reach into the look-ahead.
            let flags = parts.iter().filter(|part| matches!(part, Ast::Flags(_)));
            let ahead = ast::Concat { span, asts: flags.cloned().chain([group]).collect() };
            let positive = text[opener].ends_with('=');
            Ok((ast::Concat { span, asts: parts }.into_ast(), Some((ahead.into_ast(), positive))))
        }
        _ => Err(PatternError { text: text.to_owned(), message: NOT_AT_END.into(), place: opener }),
    }
}

fn is_look_ahead(text: &str, error: &ast::Error) -> bool {
    *error.kind() == ErrorKind::UnsupportedLookAround && !text[range(error.span())].contains("?<")
}

fn explain(text: &str, error: &ast::Error) -> PatternError {
    let place = range(error.span());
    let message = match error.kind() {
        _ if is_look_ahead(text, error) => NOT_AT_END.to_owned(),
        ErrorKind::UnsupportedLookAround => LOOK_BEHIND.to_owned(),
        ErrorKind::UnsupportedBackreference => BACK_REFERENCE.to_owned(),
        ErrorKind::EscapeUnrecognized if &text[place.clone()] == "\\k" => BACK_REFERENCE.to_owned(),
        ErrorKind::NestLimitExceeded(limit) => {
            format!("groups and repeats are nested more than {limit} deep")
        }
        kind => kind.to_string(),
    };
    PatternError { text: text.to_owned(), message, place }
}
