//! Finding that a grammar's stack of modes is finite, so that `push` and `pop` cost what `goto` does.

use crate::grammar::{Grammar, ModeChange};

/// Without a heap, the run time could not spell out a deeper stack.
const DEEPEST: usize = 16;

/// A grammar in which each mode is only ever reached with one stack.
pub struct Finite {
    /// The same rules, with a `goto` for each `push` and `pop`.
    pub grammar: Grammar,
    /// For each mode, the modes under it.
    pub stacks: Vec<Vec<u16>>,
}

/// Gives nothing for a grammar that has no stack, or a real one.
pub fn finite(grammar: &Grammar) -> Option<Finite> {
    grammar.rules.iter().find(|rule| matches!(rule.mode_change, ModeChange::Push(_)))?;
    // A remembered text needs an entry to own it.
    let stacks =
        stacks(grammar).filter(|_| grammar.rules.iter().all(|it| it.remembers.is_empty()))?;
    let mut grammar = grammar.clone();
    for rule in &mut grammar.rules {
        let after_pop = |&mode: &usize| stacks[mode].last().map_or(mode, |&top| top.into());
        rule.mode_change = match rule.mode_change {
            ModeChange::Push(target) => ModeChange::Goto(target),
            ModeChange::Pop => {
                let target = after_pop(rule.modes.first()?);
                let is_sure = rule.modes.iter().all(|mode| after_pop(mode) == target);
                is_sure.then_some(ModeChange::Goto(target))?
            }
            other => other,
        };
    }
    Some(Finite { grammar, stacks })
}

fn stacks(grammar: &Grammar) -> Option<Vec<Vec<u16>>> {
    let mut stacks = vec![None; grammar.modes.len()];
    stacks[0] = Some(Vec::new());
    let mut work = vec![0];
    while let Some(mode) = work.pop() {
        for rule in grammar.rules.iter().filter(|rule| rule.modes.contains(&mode)) {
            let (target, pushed) = match rule.mode_change {
                ModeChange::Push(target) => (target, Some(mode as u16)),
                ModeChange::Goto(target) => (target, None),
                _ => continue,
            };
            let stack: Vec<u16> = stacks[mode].iter().flatten().copied().chain(pushed).collect();
            match &stacks[target] {
                Some(known) if *known == stack => {}
                None if stack.len() <= DEEPEST => {
                    stacks[target] = Some(stack);
                    work.push(target);
                }
                _ => return None,
            }
        }
    }
    // A mode that only code enters may have any stack.
    stacks.into_iter().collect()
}
