//! `compare`: whether two regexes have the same language.

use std::io::Write;

use crate::arguments::CompareArguments;
use crate::failure::{is_closed_pipe, Failure, Outcome};
use crate::subject;
use crate::text::visible;

pub fn compare(
    CompareArguments { first, second, max_states }: &CompareArguments,
    out: &mut dyn Write,
) -> Outcome {
    let read = |which, regex| match subject::from_regex(regex) {
        Ok(nfa) => Ok(nfa.with_max_states(*max_states)),
        Err(error) => Err(Failure::BadInput(format!("the {which} regex: {error}"))),
    };
    let Some(witness) = read("first", first)?.compare(&read("second", second)?)? else {
        return Ok(writeln!(out, "equal: both match the same texts")?);
    };
    let (which, regex) = if witness.in_first { ("first", first) } else { ("second", second) };
    let (text, regex) = (witness.text, visible(regex));
    match writeln!(out, "different: {text:?} matches only the {which} regex, {regex}") {
        Err(error) if !is_closed_pipe(&error) => Err(error.into()),
        _ => Err(Failure::No),
    }
}
