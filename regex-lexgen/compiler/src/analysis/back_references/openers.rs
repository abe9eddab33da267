//! The rules whose groups a `\k` repeats, and the faults that show once such a text is filled in.

use regex_syntax::hir::{Hir, HirKind};

use crate::analysis::{build, winners, Fault};
use crate::grammar::{translate, CharSet, Extent, Grammar, ModeChange, Regex, Rule};
use crate::groups::{self, Groups};

/// The run time gives a name one byte.
const MOST_NAMES: usize = 256;

/// A group that a rule puts on the stack when it pushes.
pub struct Opener {
    pub rule: usize,
    pub name: u8,
    pub group: Groups,
}

impl Opener {
    /// Those of all rules. The error is a rule whose automaton is too large.
    pub fn all(grammar: &Grammar) -> Result<Vec<Opener>, usize> {
        let mut openers = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let Some(pattern) = rule.pattern.as_ref().filter(|_| !rule.remembers.is_empty()) else {
                continue;
            };
            for group in groups::list(pattern) {
                if let Some(name) = group.name.filter(|name| rule.remembers.contains(name)) {
                    let group = Groups::new(pattern, &[group.number], grammar.max_states);
                    let (name, group) = (number(grammar, &name), group.map_err(|_| index)?);
                    openers.push(Opener { rule: index, name, group });
                }
            }
        }
        Ok(openers)
    }
}

fn names(grammar: &Grammar) -> Vec<&str> {
    let mut names: Vec<&str> =
        grammar.rules.iter().filter_map(Rule::back_reference).map(|one| &*one.name).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// What stands for a group's name at run time.
pub fn number(grammar: &Grammar, name: &str) -> u8 {
    names(grammar).partition_point(|&known| known < name) as u8
}

/// Tells each opener which groups to remember, and finds the faults of the rules with a `\k`.
pub fn link(grammar: &mut Grammar) -> Vec<Fault> {
    let (mut faults, is_crowded) = (Vec::new(), names(grammar).len() > MOST_NAMES);
    let mut samples = Vec::new();
    for index in 0..grammar.rules.len() {
        let rule = &grammar.rules[index];
        let Some(name) = rule.back_reference().map(|one| one.name.clone()) else { continue };
        let openers = openers(grammar, index);
        let is_special = |&&opener: &&usize| {
            let opener = &grammar.rules[opener];
            opener.extent != Extent::Match || opener.back_reference().is_some()
        };
        let complaint = match openers.iter().find(is_special) {
            _ if is_crowded => format!("but a grammar can repeat at most {MOST_NAMES} names"),
            _ if openers.is_empty() => format!(
                "but no rule that pushes its mode has a group of that name\n\
                 help: `\\k` repeats a group of the token that entered the mode, as in \
                 `#[regex(\"<<(?<{name}>[A-Z]+)\", push = Text)]`; for a closer in the same token, \
                 match only the opener and add `until = \"$1\"`"
            ),
            Some(&opener) => format!(
                "but {} cannot remember it, since it has a closer or a `\\k` of its own\n\
                 help: push the mode with a rule that is only a pattern",
                grammar.rules[opener].title()
            ),
            None => {
                samples
                    .extend(texts(grammar, index).shortest(&CharSet::first).map(|it| (index, it)));
                openers.iter().for_each(|&one| grammar.rules[one].remembers.push(name.clone()));
                continue;
            }
        };
        let message = format!("{} repeats the group `{name}`, {complaint}", rule.title());
        faults.push(Fault::error(index, message));
    }
    for name in names(grammar) {
        check_samples(grammar, name, &samples, &mut faults);
    }
    faults
}

/// Finds empty matches and ties among the rules that repeat one name, as ordinary rules with the
/// group's shortest text.
fn check_samples(
    grammar: &Grammar,
    name: &str,
    samples: &[(usize, Vec<u32>)],
    faults: &mut Vec<Fault>,
) {
    let mut filled = grammar.clone();
    for (index, rule) in filled.rules.iter_mut().enumerate() {
        let text = samples.iter().find(|sample| sample.0 == index);
        rule.pattern = rule.pattern.take().zip(text).and_then(|(mut pattern, (_, text))| {
            let reference = pattern.back_reference.take().filter(|one| one.name == name)?;
            pattern.regex = reference.with_text(text);
            pattern.looks_behind = pattern.regex.looks_behind();
            Some(pattern)
        });
        (rule.remembers, rule.trivia) = (Vec::new(), false);
    }
    if let Ok((automata, ties)) = build(&filled, faults) {
        winners::report(&filled, &automata, &ties, faults);
    }
}

/// The rules that have the group which this one repeats, and push one of its modes or a mode that
/// leads there by `goto`.
fn openers(grammar: &Grammar, rule: usize) -> Vec<usize> {
    let (rules, mut modes) = (&grammar.rules, grammar.rules[rule].modes.clone());
    let mut done = 0;
    while let Some(&mode) = modes.get(done) {
        let sources = rules.iter().filter(|rule| rule.mode_change == ModeChange::Goto(mode));
        for source in sources.flat_map(|rule| &rule.modes) {
            if !modes.contains(source) {
                modes.push(*source);
            }
        }
        done += 1;
    }
    let name = rules[rule].back_reference().map_or("", |one| &one.name);
    let opens = |&index: &usize| {
        matches!(rules[index].mode_change, ModeChange::Push(mode) if modes.contains(&mode))
            && group(&rules[index], name).is_some()
    };
    (0..rules.len()).filter(opens).collect()
}

/// The texts that a rule's `\k` can stand for.
pub fn texts(grammar: &Grammar, rule: usize) -> Regex {
    let name = grammar.rules[rule].back_reference().map_or("", |one| &one.name);
    let openers = openers(grammar, rule).into_iter();
    Regex::Choice(openers.filter_map(|opener| group(&grammar.rules[opener], name)).collect())
}

/// The texts that any rule remembers under a name.
pub fn all_texts(grammar: &Grammar, name: &str) -> Regex {
    let openers = grammar.rules.iter().filter(|rule| rule.remembers.iter().any(|one| one == name));
    Regex::Choice(openers.filter_map(|opener| group(opener, name)).collect())
}

fn group(rule: &Rule, name: &str) -> Option<Regex> {
    fn find<'a>(tree: &'a Hir, name: &str) -> Option<&'a Hir> {
        match tree.kind() {
            HirKind::Capture(group) if group.name.as_deref() == Some(name) => Some(&group.sub),
            kind => kind.subs().iter().find_map(|part| find(part, name)),
        }
    }
    let pattern = rule.pattern.as_ref()?;
    translate::regex(find(&pattern.tree(), name)?, pattern.flags.utf8).ok()
}
