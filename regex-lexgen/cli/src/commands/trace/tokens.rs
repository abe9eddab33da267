//! `trace` for a grammar: the path of each token, its last accepting point, and why its rule won.
//!
//! The tokens come from the interpreter. The automata are walked again only to explain them.

use std::collections::HashMap;
use std::io::Write;

use regex_lexgen::build::interpreter::Lexeme;
use regex_lexgen_compiler::analysis::Ending;
use regex_lexgen_compiler::grammar::{Last, Role};
use regex_lexgen_compiler::toolkit::Automaton;

use super::configuration::Configuration;
use super::notation::{symbols, Notation};
use super::reasons;
use super::walk::{Stop, Walk, Walker, LONG_RUN};
use crate::diagnostics;
use crate::failure::Outcome;
use crate::input::BOM;
use crate::lexer::Lexer;
use crate::text::{self, quoted};

pub fn trace(
    lexer: &Lexer,
    mode: usize,
    (automaton, notation): (&Automaton, &Notation),
    text: &[u8],
    out: &mut dyn Write,
) -> Outcome {
    lexer.callback_note().inspect(|note| diagnostics::note(note));
    let mut tracer = Tracer {
        lexer,
        automaton,
        notation,
        start_of_context: Automaton::start_of_each_context(&lexer.automata),
        parts: HashMap::new(),
        text,
        walker: Walker::new(lexer, text),
        configuration: Configuration { mode, ..Configuration::default() },
        out,
    };
    tracer.pass_mark()?;
    for lexeme in lexer.tokens_and_skips(text, mode) {
        tracer.pass_dropped(lexeme.span.start)?;
        let rule = lexeme.rule.map(|rule| &lexer.grammar.rules[rule]);
        if lexeme.span.is_empty() || rule.is_some_and(|rule| rule.role == Role::Indent) {
            writeln!(tracer.out, "{}", tracer.heading(&lexeme))?;
            let implied =
                rule.map(|rule| reasons::implied(&lexer.grammar, &tracer.configuration, rule));
            tracer.list(&[implied.unwrap_or_default(), tracer.message(&lexeme)].concat())?;
        } else {
            tracer.explain(&lexeme, &tracer.walk(lexeme.span.end), None)?;
        }
        if rule.is_none_or(|rule| !rule.trivia && rule.role != Role::Skip) {
            tracer.configuration.last =
                rule.and_then(|rule| rule.variant).map_or(Last::Error, Last::Variant);
        }
    }
    tracer.pass_dropped(text.len())
}

struct Tracer<'a> {
    lexer: &'a Lexer,
    /// The chosen stage.
    automaton: &'a Automaton,
    notation: &'a Notation,
    start_of_context: Vec<usize>,
    /// What each start of the automaton reaches, once a token has needed it.
    parts: HashMap<usize, (Automaton, Notation)>,
    text: &'a [u8],
    walker: Walker<'a>,
    configuration: Configuration,
    out: &'a mut dyn Write,
}

impl Tracer<'_> {
    fn walk(&self, token_end: usize) -> Walk {
        self.walker.walk(
            self.configuration.context(&self.lexer.automata),
            self.configuration.at..token_end,
        )
    }

    fn pass_mark(&mut self) -> Outcome {
        let grammar = &self.lexer.grammar;
        let cause = match () {
            () if !self.text.starts_with(BOM) => return Ok(()),
            () if grammar.always_skips_bom() => "`skip_bom` skips a byte order mark",
            () if grammar.skips_bom && self.walk(0).longest().is_none() => {
                "a byte order mark that no rule matches is skipped"
            }
            () => return Ok(()),
        };
        self.configuration.at = BOM.len();
        writeln!(self.out, "skip 0..{} {}", BOM.len(), quoted(BOM))?;
        self.list(&[format!("no token: {cause}")])
    }

    /// The interpreter says nothing of the line breaks that layout drops.
    fn pass_dropped(&mut self, end: usize) -> Outcome {
        while self.configuration.at < end {
            let walk = self.walk(self.configuration.at);
            let Some((point, Ending { rule, .. })) = walk.longest() else { break };
            let span = self.configuration.at..point.end;
            let found = Lexeme {
                rule: Some(rule),
                broke_off: None,
                cause: None,
                span,
                mode: 0,
                context: 0,
                origin: 0,
                is_queued: false,
            };
            self.explain(&found, &walk, Some("no token: a blank line, or between brackets"))?;
        }
        Ok(())
    }

    fn heading(&self, lexeme: &Lexeme) -> String {
        let kind = lexeme.rule.map_or("error", |_| self.lexer.kind(lexeme));
        format!("{kind} {:?} {}", lexeme.span, quoted(&self.text[lexeme.span.clone()]))
    }

    /// An error's message, or nothing.
    fn message(&self, lexeme: &Lexeme) -> Vec<String> {
        let message = lexeme.cause.map(|cause| self.lexer.in_words(cause).to_string());
        message.iter().map(|message| format!("its message: {}", text::visible(message))).collect()
    }

    fn list(&mut self, reasons: &[String]) -> Outcome {
        reasons.iter().try_for_each(|reason| writeln!(self.out, "  - {reason}"))?;
        Ok(writeln!(self.out)?)
    }

    /// Prints a match, and moves over it.
    fn explain(&mut self, found: &Lexeme, walk: &Walk, remark: Option<&str>) -> Outcome {
        let grammar = &self.lexer.grammar;
        match &grammar.modes[..] {
            [_] => writeln!(self.out, "{}", self.heading(found))?,
            modes => writeln!(
                self.out,
                "{} in mode {}",
                self.heading(found),
                modes[self.configuration.mode]
            )?,
        }
        let mut reasons = match reasons::referred_back(grammar, &self.configuration, found) {
            Some(reasons) => reasons,
            None => {
                self.print_steps(walk, found.span.end)?;
                reasons::matched(&self.walker, &self.configuration, found, walk)
            }
        };
        reasons.extend(self.message(found));
        reasons.extend(remark.map(str::to_owned));
        self.list(&reasons)?;

        let read = symbols(&self.text[..found.span.end], found.span.start, grammar.utf8);
        (self.configuration.at, self.configuration.behind) =
            (found.span.end, read.last().map(|last| last.0));
        found.rule.inspect(|&rule| self.configuration.change_mode(&grammar.rules[rule]));
        Ok(())
    }

    fn print_steps(&mut self, walk: &Walk, token_end: usize) -> Outcome {
        let (grammar, mut start) = (&self.lexer.grammar, self.configuration.at);
        let way = self.start_of_context[self.configuration.context(&self.lexer.automata)];
        let (automaton, notation) = self.parts.entry(way).or_insert_with(|| {
            let part = self.automaton.with_modes(vec![self.automaton.modes()[way].clone()]);
            let notation = self.notation.of(&part);
            (part, notation)
        });
        let read = symbols(self.text, start, grammar.utf8).map(|(symbol, _)| symbol);
        let mut states = automaton.simulate(read);
        let mut row = |read: String, accepts: String, remark: &str| {
            let states = notation.states(&states.next().unwrap_or_default());
            [" ".to_owned(), read, states, accepts, remark.to_owned()]
        };
        let mut rows = vec![row("start".to_owned(), String::new(), "")];
        let last = walk.longest().map(|(point, _)| point.end);
        let inside = walk.points.partition_point(|point| point.end <= token_end);
        let shown =
            if walk.points.len() - inside > LONG_RUN { inside + RUN_SHOWN } else { usize::MAX };
        for point in walk.points.iter().take(shown) {
            let candidate = |&(ending, holds): &(Ending, bool)| {
                let name = &grammar.rules[ending.rule].name;
                format!("{name}{}", if holds { "" } else { " (look-ahead fails)" })
            };
            let accepts = point.candidates.iter().map(candidate).collect::<Vec<_>>().join(", ");
            let remark = if Some(point.end) == last { "<- last accepting point" } else { "" };
            rows.push(row(quoted(&self.text[start..point.end]), accepts, remark));
            start = point.end;
        }
        let Stop { reached, blocked } = walk.stop;
        let mut last_row =
            blocked.map(|end| row(quoted(&self.text[reached..end]), String::new(), ""));
        if start < reached {
            rows.push(elision(format!("on to byte {reached}, and nothing accepts")));
            last_row.iter_mut().for_each(|blocked| blocked[2] = notation.states(&[]));
        }
        rows.extend(last_row);
        let rows = elide_repeats(&rows);
        Ok(text::table(self.out, ["", "read", notation.heading(), "accepts", ""], &rows)?)
    }
}

/// A margin, the character, the state, the rules that accept, and a remark.
type Row = [String; 5];

/// How many rows stand for a long run.
const RUN_SHOWN: usize = 3;

fn elision(remark: String) -> Row {
    [" ".to_owned(), "...".to_owned(), String::new(), String::new(), remark]
}

/// Shortens each long run of rows that differ only in their character.
fn elide_repeats(rows: &[Row]) -> Vec<Row> {
    let shorten = |run: &[Row]| match run.len() {
        0..=LONG_RUN => run.to_vec(),
        len => {
            let rest = elision(format!("{} more in this state", len - RUN_SHOWN));
            [&run[..RUN_SHOWN], &[rest]].concat()
        }
    };
    rows.chunk_by(|one, next| one[2..] == next[2..]).flat_map(shorten).collect()
}
