//! Skips that join lines under layout, such as `skip(r"\r?\n", after = [Plus])`.
//!
//! Such a skip has a condition, and a line break in each match. It acts otherwise on a line that has a
//! token than on a blank one. The last token tells which of the two a line is, so the skip is a few
//! pieces, each for some contexts, and the run time knows nothing of it.

use std::cmp::Reverse;

use super::pieces::{Builder, Language, Piece};
use crate::automata::guards::{Guard, NEVER};
use crate::automata::hopcroft::hopcroft;
use crate::automata::product::product;
use crate::automata::{Label, TooLarge};
use crate::grammar::{After, Extent, Flags, Grammar, Last, Pattern, Rank, Role, Rule};

/// Which part of such a skip a piece is.
#[derive(Clone, Copy, PartialEq)]
pub enum Joiner {
    /// All its texts, on any line.
    Anywhere,
    /// All its texts, on a line that has a token.
    InLine,
    /// On such a line, the texts that this newline rule matches too.
    Beats(usize),
    /// On a blank line, its texts but for mere white space, which holds the next line's indentation.
    OnBlankLine,
}

impl Joiner {
    pub fn beaten(self) -> Option<usize> {
        match self {
            Joiner::Beats(newline) => Some(newline),
            _ => None,
        }
    }

    pub fn follows(self, grammar: &Grammar, last: Last) -> bool {
        let is_blank = grammar.is_line_blank(last);
        match self {
            Joiner::Anywhere => true,
            Joiner::InLine => !is_blank,
            Joiner::Beats(newline) => !is_blank && grammar.rules[newline].after.allows(last),
            Joiner::OnBlankLine => is_blank,
        }
    }
}

/// The rank just above a newline rule's. Of two skips that have it, the earlier wins.
pub fn rank(grammar: &Grammar, skip: usize, newline: usize) -> Rank {
    let newline = grammar.rules[newline].rank(0, false);
    Rank { conditions: u8::MAX, tie_break: Reverse(skip), ..newline }
}

/// Whether it is a skip that joins lines, if each of its matches has a line break.
pub fn may_join(rule: &Rule) -> bool {
    let looks_ahead = rule.pattern.as_ref().is_some_and(|pattern| pattern.look_ahead.is_some());
    let has_condition = rule.after != After::Anything || looks_ahead;
    rule.role == Role::Skip && rule.extent == Extent::Match && has_condition
}

/// The parts of one piece of such a skip, which is for modes with layout.
pub fn split<'a>(
    grammar: &Grammar,
    builder: &mut Builder,
    whole: Piece<'a>,
) -> Result<Vec<Piece<'a>>, TooLarge> {
    let skip = &grammar.rules[whole.rule];
    let Some(pattern) = &skip.pattern else { return Ok(vec![whole]) };
    let part = |joiner, language| Piece { joiner: Some(joiner), language, ..whole.clone() };
    let mut parts = Vec::new();
    if grammar.rule_with(Role::Indent).is_some() {
        let mut narrowed = skip.clone();
        narrowed.except.extend(white_space(grammar));
        parts.push(part(Joiner::InLine, whole.language.clone()));
        parts.push(part(Joiner::OnBlankLine, Language::Dfa(builder.dfa(&narrowed, pattern)?)));
    } else {
        parts.push(part(Joiner::Anywhere, whole.language.clone()));
    }
    let own = builder.dfa(skip, pattern)?;
    for (index, newline) in grammar.rules.iter().enumerate() {
        let Some(theirs) = newline.pattern.as_ref().filter(|_| newline.role == Role::Newline)
        else {
            continue;
        };
        // The right side of a product has one start.
        let shared = if theirs.looks_behind {
            own.clone()
        } else {
            let theirs = builder.dfa(newline, theirs)?;
            let both = &mut |ours: Option<Label>, theirs: Option<Label>| {
                let guard =
                    builder.guards.and(ours.map_or(NEVER, Guard), theirs.map_or(NEVER, Guard))?;
                Ok((guard != NEVER).then_some(guard.0))
            };
            hopcroft(&product(&own, &theirs, grammar.max_states, both)?)
        };
        let mut beating = part(Joiner::Beats(index), Language::Dfa(shared));
        beating.modes.retain(|mode| newline.modes.contains(mode));
        parts.push(beating);
    }
    parts.retain(|part| !matches!(&part.language, Language::Dfa(dfa) if dfa.state_count() == 1));
    Ok(parts)
}

/// Any run of line breaks and indentation.
pub fn white_space(grammar: &Grammar) -> Option<Pattern> {
    Pattern::parse(r"[ \t\f\r\n]*", Flags { utf8: grammar.utf8, ..Flags::default() }).ok()
}
