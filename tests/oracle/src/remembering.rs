//! Rules that repeat a group of their mode's opener. Each text makes an ordinary rule of them.

use std::collections::HashMap;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Hir, Look};

use crate::offer::Contender;
use crate::syntax::Parts;
use crate::{matcher, Cursor, Grammar, Pattern, Rule};

/// The texts of an opener's named groups.
pub type Remembered = Vec<(String, String)>;

/// What finds a rule's groups, if it has any to remember.
pub fn opener(rule: &Rule) -> Option<PikeVM> {
    let has_groups = |pattern: &str| pattern.contains("(?<t>") || pattern.contains("(?<u>");
    matches!(&rule.pattern, Pattern::Regex(pattern) if has_groups(pattern)).then(|| {
        let whole = Hir::concat(vec![Parts::of(rule).body, Hir::look(Look::End)]);
        PikeVM::new_from_nfa(matcher::nfa(&whole)).expect("a valid NFA")
    })
}

/// Nothing, if one is too long.
pub fn groups(opener: Option<&PikeVM>, token: &[u8]) -> Option<Remembered> {
    let Some(opener) = opener else { return Some(Vec::new()) };
    let (mut found, input) = (opener.create_captures(), Input::new(token).anchored(Anchored::Yes));
    opener.captures(&mut opener.create_cache(), input, &mut found);
    let text = |name: &str| {
        let text = String::from_utf8(token[found.get_group_by_name(name)?.range()].to_vec());
        Some((name.to_owned(), text.expect("the groups match characters")))
    };
    let groups: Remembered = ["t", "u"].into_iter().filter_map(text).collect();
    groups.iter().all(|(_, text)| text.len() <= 255).then_some(groups)
}

/// The rules that have been filled in, by their patterns.
#[derive(Default)]
pub struct Filled(HashMap<String, Contender>);

impl Filled {
    /// The ordinary form of a rule at `cursor`, if it has a `\k` and applies there.
    pub fn get(
        &mut self,
        grammar: &Grammar,
        rule: usize,
        cursor: &Cursor,
    ) -> Option<&mut Contender> {
        let Pattern::BackReference(pattern) = &grammar.rules[rule].pattern else { return None };
        let (_, groups) = cursor.pushed.last()?;
        let filled = groups.iter().find_map(|(name, text)| {
            let (before, after) = pattern.split_once(&format!(r"\k<{name}>"))?;
            Some(format!("{before}(?:{}){after}", regex_syntax::escape(text)))
        });
        let filled = filled.filter(|_| grammar.applies(rule, cursor.mode, cursor.last))?;
        let contender = |filled: &String| Contender::new(grammar, &Rule::regex(filled), None);
        Some(self.0.entry(filled).or_insert_with_key(contender))
    }
}
