//! Takes the oracle's grammars through the compiler.

use regex_lexgen::build::grammar_file::GrammarFile;
use regex_lexgen::build::interpreter::interpret;
use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::grammar::Grammar as Parsed;
use regex_lexgen_compiler::plan::Plan;
use regex_lexgen_oracle::random::{seeds, Family};
use regex_lexgen_oracle::{Grammar, Token};

pub struct Built {
    pub grammar: Grammar,
    pub parsed: Parsed,
    pub automata: Automata,
    pub plan: Plan,
    /// For each of the compiler's rules, the oracle's number of its variant or skip. One that gives
    /// errors has no true number.
    pub numbers: Vec<usize>,
}

/// The error has the compiler's messages.
pub fn build(grammar: &Grammar) -> Result<Built, Vec<String>> {
    let file = GrammarFile::parse("random.rs", &grammar.to_enum("")).unwrap();
    let compiled = file.compile(None, None).unwrap().remove(0);
    let Some((automata, plan)) = compiled.lexer else {
        return Err(compiled.diagnostics.into_iter().map(|fault| fault.message).collect());
    };
    let parsed = compiled.definition.grammar;
    let mut skips = (0..grammar.rules.len()).filter(|&rule| grammar.rules[rule].skip);
    let mut number = |name: &str| match name {
        "skip" => skips.next().unwrap(),
        _ => name[1..].parse().unwrap(),
    };
    let giving = parsed.rules.iter().map(|rule| (!rule.gives_error()).then_some(&rule.name[..]));
    let numbers = giving.map(|name| name.map_or(usize::MAX, &mut number)).collect();
    Ok(Built { grammar: grammar.clone(), parsed, automata, plan, numbers })
}

impl Built {
    /// The tokens from the run time's engines, and the steps that they took. The block engine takes
    /// one for each byte, and does not count them itself.
    pub fn lex(&self, input: &[u8]) -> (Vec<Token>, usize) {
        let (mut tokens, mut in_blocks) = (Vec::<Token>::new(), 0);
        let steps = interpret(&self.parsed, &self.plan, input, |lexeme| {
            let from = tokens.last().map_or(0, |(_, span)| span.end);
            in_blocks += usize::from(lexeme.is_queued) * lexeme.span.end.saturating_sub(from);
            tokens.push((lexeme.rule.map(|rule| self.numbers[rule]), lexeme.span));
            true
        });
        (tokens, steps + in_blocks)
    }
}

/// `count` grammars of each family, and fewer of the large ones, with their seeds.
pub fn grammars(count: usize) -> impl Iterator<Item = (u64, Grammar)> {
    Family::chosen().flat_map(move |family| {
        seeds(family.share(count)).map(move |seed| (seed, family.grammar(seed)))
    })
}

/// Those of [`grammars`] that compile, which must be most.
pub fn for_each_built(count: usize, mut test: impl FnMut(u64, Built)) {
    let (mut all, mut accepted) = (0, 0);
    for (seed, grammar) in grammars(count) {
        all += 1;
        if let Ok(built) = build(&grammar) {
            accepted += 1;
            test(seed, built);
        }
    }
    assert!(accepted * 4 > all * 3, "only {accepted} of {all} grammars compile");
}
