//! `check`: a grammar's diagnostics, the size of each stage, and its engines.

use std::io::Write;

use crate::arguments::Grammar;
use crate::failure::Outcome;
use crate::lexer::{self, Lexer};
use crate::text::{counted, visible};

pub fn check(arguments: &Grammar, out: &mut dyn Write) -> Outcome {
    let (_, lexers) = lexer::load_all(&arguments.path, &arguments.choice, None)?;
    for Lexer { grammar, automata, plan, warnings, .. } in &lexers {
        let (rules, modes) =
            (counted(grammar.rules.len(), "rule"), counted(grammar.modes.len(), "mode"));
        writeln!(
            out,
            "{}: {rules}, {modes}, {}",
            grammar.name,
            counted(warnings.len(), "warning")
        )?;
        let members = if grammar.utf8 { "characters" } else { "bytes" };
        let classes = counted(automata.alphabet.class_count(), "class");
        let states = |count| counted(count, "state");
        let backend = if plan.match_loop.is_some() { "match" } else { "table" };
        let blocks =
            if plan.blocks.is_ok() { "with the block engine" } else { "direct engine only" };
        for (stage, size) in [
            ("alphabet", format!("{classes} of {members}")),
            ("NFA", states(automata.union.nfa.states.len())),
            ("DFA", states(automata.subsets.dfa.live_states().count())),
            ("minimal DFA", states(automata.minimal.live_states().count())),
            ("table", counted(plan.tables.next.bytes.len(), "byte")),
            ("backend", format!("{backend}, {blocks}")),
        ] {
            writeln!(out, "  {stage:<12} {size}")?;
        }
        for cause in plan.blocks.as_ref().err().into_iter().chain(&plan.detours) {
            writeln!(out, "  - {}", visible(cause))?;
        }
    }
    Ok(())
}
