//! The automaton that `show` and `trace` work on: its source, and the stage that it is taken to.

use std::path::Path;

use regex_lexgen_compiler::grammar::{Flags, Pattern};
use regex_lexgen_compiler::toolkit::{self, Automaton, Description, Edge, Mode, Rule, State};

use crate::arguments::{Minimizer, Stage, Subject};
use crate::failure::{Failure, Outcome};
use crate::formats::{json_reader, mode_of};
use crate::lexer::{self, Lexer};
use crate::{diagnostics, input};

/// The NFA of a regex.
pub fn from_regex(regex: &str) -> Result<Automaton, toolkit::Error> {
    if Pattern::parse(regex, Flags::default()).is_ok_and(|pattern| pattern.regex.is_lazy()) {
        diagnostics::note(
            "a lone regex stands for all the texts that it can match, so a lazy repeat counts as \
             greedy; only in a grammar does it stop at the first match",
        );
    }
    Automaton::from_regex(regex)
}

impl Subject {
    /// The NFA, and the lexer if it comes from a grammar.
    pub fn read(&self, grammar: Option<&Path>) -> Outcome<(Automaton, Option<Lexer>)> {
        let (nfa, lexer) = match (grammar, &self.regex, &self.automaton) {
            (Some(path), None, None) => {
                let lexer = lexer::load(path, &self.choice)?;
                (lexer.nfa(), Some(lexer))
            }
            (None, Some(regex), None) => (from_regex(regex)?, None),
            (None, None, Some(path)) => {
                (json_reader::read(&input::name(path), &input::text(path)?)?, None)
            }
            _ => {
                let message = "give exactly one of a grammar file, `--regex` and `--automaton`";
                return Err(Failure::BadInput(message.to_owned()));
            }
        };
        match self.max_states {
            Some(limit) => Ok((nfa.with_max_states(limit), lexer)),
            None => Ok((nfa, lexer)),
        }
    }

    /// The starts of the chosen mode, in all its contexts.
    pub fn only_mode(&self, nfa: Automaton) -> Outcome<Automaton> {
        let Some(name) = &self.mode else { return Ok(nfa) };
        let mut modes = nfa.modes().to_vec();
        modes.retain(|mode| mode.name == *name || mode_of(&mode.name) == name);
        if modes.is_empty() {
            return Err(unknown("mode", name, nfa.modes().iter().map(|mode| mode_of(&mode.name))));
        }
        Ok(nfa.with_modes(modes))
    }

    /// The automaton at the chosen stage.
    pub fn construct(&self, nfa: Automaton) -> Outcome<Automaton> {
        let minimizer = match self.minimizer {
            Minimizer::Hopcroft => toolkit::Minimizer::Hopcroft,
            Minimizer::Quotient => toolkit::Minimizer::Quotient,
            Minimizer::Brzozowski => toolkit::Minimizer::Brzozowski,
        };
        let start = match &self.alphabet {
            Some(class) => nfa.complement()?.intersection(&all_texts_of(class)?)?,
            None if self.complement => nfa.complement()?,
            None => nfa,
        };
        let automaton = match self.stage {
            Stage::Minimal => start.minimize(minimizer)?,
            Stage::NoEpsilon if !self.complement => start.remove_epsilon()?,
            Stage::Dfa if !self.complement => start.determinize()?,
            _ => start,
        };
        Ok(if self.complete { automaton.complete() } else { automaton })
    }
}

pub fn unknown<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Failure {
    let mut known: Vec<&str> = known.filter(|name| !name.is_empty()).collect();
    known.sort_unstable();
    known.dedup();
    let help = match known[..] {
        [] => format!("this automaton has no named {what}s"),
        _ => format!("choose from `{}`", known.join("`, `")),
    };
    Failure::BadInput(format!("there is no {what} `{name}` in the automaton\nhelp: {help}"))
}

fn all_texts_of(class: &str) -> Outcome<Automaton> {
    let edges = vec![Edge { on: Some(class.to_owned()), to: 0 }];
    let states = vec![State { accepts: vec![0], edges, ..State::default() }];
    let (rules, modes) = (vec![Rule::default()], vec![Mode::main(vec![0])]);
    Automaton::new(&Description { bytes: false, rules, modes, states }).map_err(|_| {
        Failure::BadInput(format!("`--alphabet` takes a class such as `[ab]`, not `{class}`"))
    })
}
