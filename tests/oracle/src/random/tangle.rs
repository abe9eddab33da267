//! Grammars whose rules overlap as much as possible, because they share a few characters.

use super::{one_in, pick};
use crate::{After, Closer, Grammar, Pattern, Rng, Rule, Switch};

const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c", "k", "S", " ", "\n", "é", "中", "😀"];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[a-z]",
    "[^a]",
    "[^b\n]",
    "[^ c]",
    ".",
    "(?s:.)",
    "[aé]",
    "[^é]",
    "[a-cà-ÿ]",
    "[ \n]",
    r"[\x00-\x7F]",
    r"[^\x00-\x7F]",
    r"[b\u{800}-\u{FFFF}]",
    r"[\u{10000}-\u{10FFFF}]",
    r"\p{Greek}",
    r"\s",
    "(?i:[ks])",
];
const BYTE_CLASSES: &[&str] =
    &[r"(?-u:\xFF)", r"(?-u:[\x80-\xFF])", "(?-u:[^a])", "(?s-u:.)", r"(?-u:[\xC3b])", r"\x00"];
const REPEATS: &[&str] = &["*", "*", "+", "+", "?", "{2}", "{1,3}", "{0,2}", "{2,}"];
const ASSERTIONS: &[&str] = &["$", r"\z", "(?m:$)", r"(?-u:\b)", r"(?-u:\b)", r"(?-u:\B)"];
/// Each with its closer.
const OPENERS: &[(&str, &str)] = &[
    (r"\[(=*)\[", "]$1]"),
    ("<([ab]+)é", "$1"),
    ("r(#*)'", "'$1"),
    ("<<([ab]*)\n", "$1"),
    ("=", "=b"),
];

struct Patterns<'a> {
    rng: &'a mut Rng,
    bytes: bool,
    lazy: bool,
}

impl Patterns<'_> {
    fn atom(&mut self) -> String {
        let choices = match self.rng.u32(..6) {
            0 | 1 => CLASSES,
            2 if self.bytes => BYTE_CLASSES,
            _ => LETTERS,
        };
        pick(self.rng, choices).to_owned()
    }

    fn any(&mut self, depth: u32) -> String {
        match self.rng.u32(..if depth == 0 { 1 } else { 7 }) {
            0 => self.atom(),
            1 | 2 => self.any(depth - 1) + &self.any(depth - 1),
            3 => format!("(?:{}|{})", self.any(depth - 1), self.any(depth - 1)),
            _ => {
                let lazy = if self.lazy && self.rng.bool() { "?" } else { "" };
                format!("(?:{}){}{lazy}", self.any(depth - 1), pick(self.rng, REPEATS))
            }
        }
    }

    /// A pattern that cannot match the empty string.
    fn solid(&mut self, depth: u32) -> String {
        match self.rng.u32(..5) {
            0 => self.atom() + "+",
            1 => self.any(depth) + &self.atom(),
            2 => self.atom() + &self.any(depth) + &self.atom(),
            _ => self.atom() + &self.any(depth),
        }
    }

    fn plain_rule(&mut self) -> Rule {
        if one_in(self.rng, 4) {
            return Rule::token(
                (0..self.rng.u32(1..5)).map(|_| pick(self.rng, LETTERS)).collect::<String>(),
            );
        }
        let depth = self.rng.u32(1..4);
        Rule::regex(self.solid(depth))
    }

    fn rich_rule(&mut self) -> Rule {
        self.lazy = one_in(self.rng, 3);
        let mut pattern = self.solid(2);
        let may_filter = !std::mem::take(&mut self.lazy);
        let (mut except, mut also) = (None, None);
        match self.rng.u32(..9) {
            0 | 1 => pattern += &format!("(?={})", self.look_ahead()),
            2 | 3 => pattern += &format!("(?!{})", self.look_ahead()),
            4 => pattern += pick(self.rng, ASSERTIONS),
            5 => pattern += &(pick(self.rng, &ASSERTIONS[2..]).to_owned() + &self.atom()),
            _ => {}
        }
        if may_filter && one_in(self.rng, 4) {
            except = Some(self.any(2) + pick(self.rng, &["", ".*"]));
        }
        if may_filter && one_in(self.rng, 6) {
            also = Some(
                pick(self.rng, &["(?s:.){1,3}", "(?s:..)+", "(?s:.*)b(?s:.*)", "[^c]*"]).to_owned(),
            );
        }
        Rule { except, also, ..Rule::regex(pattern) }
    }

    fn look_ahead(&mut self) -> String {
        let depth = self.rng.u32(..3);
        self.solid(depth) + if one_in(self.rng, 6) { pick(self.rng, ASSERTIONS) } else { "" }
    }
}

pub fn grammar(rng: &mut Rng, bytes: bool, rich: bool) -> Grammar {
    let mut priorities: Vec<_> = (1..8).map(|rank| 2 * rank - 1).collect();
    rng.shuffle(&mut priorities);
    let default_priorities = rng.u32(..4);
    let mut rules = Vec::new();
    for index in 0..rng.u32(1..7) {
        let mut patterns = Patterns { rng, bytes, lazy: false };
        let rule = if rich && !one_in(patterns.rng, 3) {
            patterns.rich_rule()
        } else {
            patterns.plain_rule()
        };
        rules.push(Rule {
            priority: priorities.pop().filter(|_| index >= default_priorities),
            ignore_case: one_in(rng, 8),
            skip: index > 0 && one_in(rng, 5),
            ..rule
        });
    }
    Grammar::new(rules)
}

pub fn with_modes(rng: &mut Rng, bytes: bool) -> Grammar {
    let rich = rng.bool();
    let mut grammar = grammar(rng, bytes, rich);
    let modes = rng.u32(2..4) as usize;
    let any_mode = |rng: &mut Rng| rng.u32(..modes as u32) as usize;
    if one_in(rng, 3) {
        let (open, close) = pick(rng, &[("(", ")"), ("/*", "*/"), ("é(", "中")]);
        grammar
            .rules
            .push(Rule::new(Pattern::Nested(open.into(), close.into())).skipped(rng.bool()));
    }
    if rng.bool() {
        let (opener, text) = pick(rng, OPENERS);
        let closer = match rng.u32(..4) {
            0 | 1 => Closer::Text(text.into()),
            other => Closer::Line { text: text.into(), indented: other == 2 },
        };
        grammar.rules.push(Rule { closer: Some(closer), ..Rule::regex(opener) });
    }
    for rule in &mut grammar.rules {
        let always = any_mode(rng);
        rule.modes = (0..modes).filter(|&mode| mode == always || rng.bool()).collect();
        let switches = [Switch::Push(any_mode(rng)), Switch::Pop, Switch::Goto(any_mode(rng))];
        rule.switch = one_in(rng, 3).then(|| pick(rng, &switches));
    }
    // A ring of rules, so that every mode has one and can be reached.
    for mode in 0..modes {
        let next = (mode + 1) % modes;
        let switch = Some(pick(rng, &[Switch::Push(next), Switch::Goto(next)]));
        grammar.rules.push(Rule {
            modes: vec![mode],
            switch,
            priority: Some(99),
            ..Rule::token("{")
        });
    }
    grammar.rules.extend(rng.bool().then(|| Rule::new(Pattern::Eof)));
    grammar
}

pub fn with_keywords(rng: &mut Rng) -> Grammar {
    let rich = rng.bool();
    let mut grammar =
        if one_in(rng, 3) { with_modes(rng, false) } else { grammar(rng, false, rich) };
    let all_modes: Vec<_> = (0..grammar.mode_count()).collect();
    let host = pick(rng, &["[a-zA-Zé]+", "(?i)[a-zé]+", "[^ \n]+", "[a-zA-Z]{2,3}", "[abks]+c?"]);
    let host = Rule { modes: all_modes.clone(), priority: Some(50), ..Rule::regex(host) };
    let is_skip = one_in(rng, 8);
    // In some grammars, the keywords apply in fewer contexts than their host.
    let after = (!is_skip && one_in(rng, 3)).then(|| After {
        wanted: false,
        start: false,
        variants: vec![grammar.rules.len()],
    });
    let usual_modes = if one_in(rng, 3) { vec![0] } else { all_modes.clone() };
    grammar.rules.push(host.skipped(is_skip));
    let letters = ["a", "b", "b", "k", "k", "s", "S", "K", "é"];
    let word = |rng: &mut Rng| (0..rng.u32(2..6)).map(|_| pick(rng, &letters)).collect::<String>();
    for index in 0..pick(rng, &[5, 45, 45, 45]) {
        let rule = match rng.u32(..8) {
            0 => Rule::regex(format!("{}|{}[bs]", word(rng), word(rng))),
            _ => Rule::token(word(rng)),
        };
        grammar.rules.push(Rule {
            modes: if one_in(rng, 8) { vec![0] } else { usual_modes.clone() },
            switch: (all_modes.len() > 1 && one_in(rng, 6)).then_some(Switch::Goto(1)),
            priority: Some(if one_in(rng, 10) { 4 } else { 60 } + index),
            ignore_case: one_in(rng, 3),
            after: after.clone(),
            ..rule
        });
    }
    grammar
}

/// One of the three kinds above.
pub fn any(rng: &mut Rng) -> Grammar {
    let (bytes, rich) = (one_in(rng, 5), one_in(rng, 3));
    match rng.u32(..5) {
        0 | 1 => Grammar { bytes, ..grammar(rng, bytes, rich) },
        2 | 3 => Grammar { bytes, ..with_modes(rng, bytes) },
        _ => with_keywords(rng),
    }
}
