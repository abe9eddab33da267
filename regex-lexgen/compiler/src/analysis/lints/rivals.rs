//! Rules whose longer match takes what another rule was meant to get.

use super::examples::ascii;
use super::{Advice, CheckedRule, Checker};
use crate::analysis::Automata;
use crate::automata::guards::ALWAYS;
use crate::automata::StateId;
use crate::grammar::{Extent, Regex, Role};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SPACES: &str = " \t\n\r\x0B\x0C";

/// `skip r"\s+"` beside `#[token("\n", priority = 3)]`
pub fn swallowed_token(checked: &CheckedRule) -> Option<Advice> {
    if checked.rule.role != Role::Skip || checked.rule.extent != Extent::Match {
        return None;
    }
    let loss = |start: StateId, text: &str| {
        let token = checked.sure_winner(start, text)?;
        let rule = &checked.grammar.rules[token];
        // Layout has checks of its own.
        if rule.role != Role::Token || !checked.matches(checked.index, start, text) {
            return None;
        }
        let after_space = (!rule.pattern.as_ref()?.looks_behind).then(|| format!(" {text}"));
        let is_skipped =
            |longer: &String| checked.sure_winner(start, longer) == Some(checked.index);
        Some((token, after_space.into_iter().chain([text.repeat(2)]).find(is_skipped)?))
    };
    let texts = ["\n", "\r\n", "\n\n", "\t", " ", ",", ";"];
    let mut cases = checked.subset_starts.iter().flat_map(|&start| texts.map(|text| (start, text)));
    let (start, (token, longer)) =
        cases.find_map(|(start, text)| Some((start, loss(start, text)?)))?;
    let complaint = format!(
        "the longest match wins, whatever the priority, so it takes all of {} and {} is lost",
        checked.quote(&ascii(&longer)),
        checked.title(token)
    );
    let remedy = checked.narrowed_skip(checked.index, token, start);
    let remedy = remedy.unwrap_or_else(|| "let the skip take one character at a time".to_owned());
    Some(checked.advice(&complaint, &remedy))
}

/// `order\s+by` beside names
pub fn cut_name(checked: &CheckedRule) -> Option<Advice> {
    let CheckedRule { rule, pattern, .. } = checked;
    let may_be_words = checked.has_set(" ", "a") && checked.has_set(LETTERS, "");
    if !may_be_words || rule.extent != Extent::Match || pattern.look_ahead.is_some() {
        return None;
    }
    // A rule that ignores case may stand beside names of one case.
    ["A-Za-z", "a-z"].into_iter().find_map(|letters| cut_name_of(checked, letters))
}

/// The same for a last word that has these `letters`.
fn cut_name_of(checked: &CheckedRule, letters: &str) -> Option<Advice> {
    let pattern = checked.pattern;
    let words = checked.own(&format!("(?-u)([0-9A-Za-z_]+ +)+[{letters}]+"));
    let phrase = checked.taken(Some(&words), None)?;
    let start = checked.start_taking(&phrase)?;
    let longer = [&phrase[..], &phrase[phrase.len() - 1..]].concat();
    let name = longer.rsplit(|&one| one == u32::from(b' ')).next()?;
    let is_sure = |text: &[u32]| {
        let choices = checked.automata.choices_at(checked.dfa, checked.run(start, text));
        choices.first().is_some_and(|first| first.guard == ALWAYS)
    };
    let name_rule =
        checked.winner(checked.run(start, name)).map(|rule| &checked.grammar.rules[rule]);
    let is_cut = is_sure(&phrase) && checked.winner(checked.run(start, &longer)).is_none();
    if !is_cut || name_rule?.role == Role::Skip {
        return None;
    }
    let [longer, phrase, name] = [&longer[..], &phrase, name].map(|text| checked.quote(text));
    let complaint = format!(
        "its last word need not end, so in {longer} it takes {phrase} and cuts the name {name}"
    );
    let bounded = match pattern.written.contains('|') {
        true => format!("(?:{})(?-u:\\b)", pattern.written),
        false => format!("{}(?-u:\\b)", pattern.written),
    };
    Some(checked.advice(
        &complaint,
        &format!("make it a `regex` with the pattern `{}`", pattern.literal_like(&bounded)),
    ))
}

/// `-?[0-9]+` beside `#[token("-")]`
pub fn sign_or_operator(checked: &CheckedRule) -> Option<Advice> {
    let CheckedRule { rule, pattern, .. } = checked;
    let variant =
        rule.variant.filter(|_| !rule.looks_back() && pattern.text.contains(['-', '+']))?;
    let (contexts, rules) = (&checked.automata.contexts, &checked.grammar.rules);
    let behind = contexts.behind_of_class[checked.automata.alphabet.class_of(b'1'.into())];
    let after_number = |&mode: &usize| {
        checked.dfa.starts[contexts.index(mode, contexts.last_of_variant[variant], behind)]
    };
    let winner = |start, text: &str| checked.winner(checked.run(start, &ascii(text)));
    let cases = [("-", "1"), ("-", "1.5"), ("+", "1"), ("+", "1.5")];
    let mut cases =
        rule.modes.iter().map(after_number).flat_map(|start| cases.map(|case| (start, case)));
    let (start, (sign, number), operator) = cases.find_map(|(start, (sign, number))| {
        let operator = winner(start, sign)
            .filter(|&other| rules[other].variant.is_some_and(|it| it != variant))?;
        // The rule for Lisp's symbols, or for any stray character, is no operator.
        let is_operator = [format!("{sign}a"), "\0".to_owned()]
            .iter()
            .all(|text| winner(start, text) != Some(operator));
        let is_signed = winner(start, &format!("{sign}{number}")) == Some(checked.index);
        let has_unsigned =
            winner(start, number).is_some_and(|other| rules[other].variant.is_some());
        (is_operator && is_signed && has_unsigned).then_some((start, (sign, number), operator))
    })?;
    let mut operands: Vec<&str> = Vec::new();
    for text in ["a", "A", "1", "1.5", &format!("{sign}{number}"), ")", "]"] {
        let found = winner(start, text).filter(|&other| Some(other) != winner(start, "\0"));
        let name =
            found.and_then(|other| rules[other].variant).map(|one| &*checked.grammar.variants[one]);
        operands.extend(name.filter(|name| !operands.contains(name)));
    }
    let complaint = format!(
        "the sign is taken after an operand too, so {} is two numbers, with no {} between them",
        checked.quote(&ascii(&format!("{number}{sign}{number}"))),
        checked.title(operator),
    );
    let mut remedy = format!("add `not_after = [{}]`", operands.join(", "));
    if winner(start, number) == Some(checked.index) {
        let signs = ["-?", r"\-?", "[-]?", "[-+]?", "[+-]?", r"[+\-]?", r"[\-+]?"];
        let unsigned = signs.iter().find_map(|sign| pattern.written.strip_prefix(sign));
        let arguments = match unsigned.filter(|rest| !rest.contains('|')) {
            Some(unsigned) => pattern.literal_like(unsigned),
            None => format!("{}, except = \"[-+].*\"", pattern.literal_like(&pattern.written)),
        };
        let same = if rule.has_callback { " with the same callback" } else { "" };
        remedy += &format!(" and give the variant a second rule `#[regex({arguments})]`{same}");
    }
    Some(checked.advice(&complaint, &remedy))
}

impl Checker<'_> {
    /// How to keep a skip of white space off the characters that are a token. `start` is one of the
    /// subset DFA.
    pub(super) fn narrowed_skip(
        &self,
        skip: usize,
        token: usize,
        start: StateId,
    ) -> Option<String> {
        let pattern = self.grammar.rules[skip].pattern.as_ref()?;
        let is_shared = |one: &char| {
            [skip, token].iter().all(|&rule| self.matches(rule, start, &one.to_string()))
        };
        let shared: Vec<char> = SPACES.chars().chain([',', ';']).filter(is_shared).collect();
        if shared.is_empty() || self.matches(skip, start, "a") {
            return None;
        }
        let (set, repeat) = match &pattern.regex {
            Regex::Repeat { body, min: 1, max: None, .. } => (body.as_set(), "+"),
            other => (other.as_set(), ""),
        };
        let taken: String = shared.iter().collect();
        let rest = set.filter(|_| pattern.look_ahead.is_none()).map(|set| {
            let members = set.members().filter_map(char::from_u32);
            members.filter(|one| !shared.contains(one)).take(SPACES.len() + 1).collect::<String>()
        });
        let narrowed = match rest {
            Some(rest) if rest.is_empty() => return None,
            Some(rest) if rest.chars().all(|one| SPACES.contains(one)) => {
                format!("[{rest}]{repeat}")
            }
            _ if pattern.written == format!("\\s{repeat}") => format!("[^\\S{taken}]{repeat}"),
            _ => {
                let except = pattern.literal_like(&format!("(?s).*[{taken}].*"));
                return Some(format!("narrow the skip with `except = {except}`"));
            }
        };
        Some(format!("narrow the skip to `{}`", pattern.literal_like(&narrowed)))
    }

    /// Whether a rule matches `text` from a start of the subset DFA, even if it loses.
    fn matches(&self, rule: usize, start: StateId, text: &str) -> bool {
        let Automata { alphabet, subsets, union, .. } = self.automata;
        let state = subsets.dfa.simulate(start, &alphabet.read(text));
        union.endings_in(&subsets.sets[state.index()]).iter().any(|ending| ending.rule == rule)
    }

    /// The rule that wins on `text` from a start of the subset DFA, whatever follows.
    fn sure_winner(&self, start: StateId, text: &str) -> Option<usize> {
        let dfa = &self.automata.subsets.dfa;
        let state = dfa.simulate(start, &self.automata.alphabet.read(text));
        match self.automata.choices_at(dfa, state) {
            [only] if only.guard == ALWAYS => Some(only.rule),
            _ => None,
        }
    }
}
