//! What the output calls an enum's rules and functions.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use regex_lexgen_compiler::syntax::small_words;
use regex_lexgen_compiler::Compilation;

pub struct Identifiers {
    /// The enum of rules, such as `TokenRule`.
    pub rule_enum: String,
    /// What the functions end in, such as `token`.
    suffix: String,
    /// For each rule. Those that do the same have one name.
    pub rules: Vec<String>,
    pub error: String,
    /// There is none if the lexer skips no byte order mark.
    pub mark: Option<String>,
}

impl Identifiers {
    /// A file may have several enums of one name: in different modules, or under different `cfg`s.
    pub fn of_all(lexers: &[&Compilation]) -> Vec<Identifiers> {
        let mut taken = Vec::new();
        let names = |lexer: &&Compilation| {
            let name = lexer.definition.grammar.name.trim_start_matches("r#");
            Identifiers::new(lexer, &fresh(&small_words(name).replace(' ', "_"), &mut taken))
        };
        lexers.iter().map(names).collect()
    }

    fn new(Compilation { definition, .. }: &Compilation, suffix: &str) -> Self {
        let grammar = &definition.grammar;
        let mut taken = grammar.variants.clone();
        let (mut rules, error) = (Vec::<String>::new(), fresh("Error", &mut taken));
        let is_simple =
            |rule: usize| !grammar.rules[rule].has_callback && grammar.rules[rule].parts.is_empty();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let mut siblings =
                (0..index).filter(|&other| grammar.rules[other].variant == rule.variant);
            let is_first = siblings.clone().next().is_none();
            rules.push(match siblings.find(|&other| is_simple(other) && is_simple(index)) {
                _ if rule.gives_error() => error.clone(),
                Some(twin) => rules[twin].clone(),
                None if rule.variant.is_none() => fresh("Skip", &mut taken),
                None if is_first => rule.name.clone(),
                None => fresh(&rule.name, &mut taken),
            });
        }
        let capital = |word: &str| {
            let mut letters = word.chars();
            letters
                .next()
                .into_iter()
                .flat_map(char::to_uppercase)
                .chain(letters)
                .collect::<String>()
        };
        Identifiers {
            rule_enum: suffix.split('_').map(capital).collect::<String>() + "Rule",
            suffix: suffix.to_string(),
            rules,
            error,
            mark: (grammar.skips_bom || grammar.always_skips_bom())
                .then(|| fresh("ByteOrderMark", &mut taken)),
        }
    }

    /// A function of this enum, such as `scan_token`.
    pub fn function(&self, job: &str) -> String {
        format!("{job}_{}", self.suffix)
    }

    /// The function that finds a rule's groups.
    pub fn groups(&self, rule: usize) -> String {
        self.function(&format!("groups{rule}"))
    }

    /// The first rule with each name but that of errors.
    pub fn distinct(&self) -> impl Iterator<Item = usize> + '_ {
        let is_first = |&rule: &usize| !self.rules[..rule].contains(&self.rules[rule]);
        (0..self.rules.len()).filter(is_first).filter(|&rule| self.rules[rule] != self.error)
    }
}

/// The name, with a number if it is taken.
fn fresh(name: &str, taken: &mut Vec<String>) -> String {
    let (mut free, mut number) = (name.to_string(), 1);
    while taken.contains(&free) {
        number += 1;
        free = format!("{name}{number}");
    }
    taken.push(free.clone());
    free
}
