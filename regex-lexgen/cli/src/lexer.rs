//! A grammar file taken through the pipeline, with its diagnostics printed on the way.

use std::ops::Range;
use std::path::Path;

use regex_lexgen::__private::Cause;
use regex_lexgen::build::grammar_file::{why_not_tokens, GrammarFile};
use regex_lexgen::build::interpreter::{interpret, interpret_from, Lexeme};
use regex_lexgen::build::parts::parts;
use regex_lexgen::build::{plain, Backend};
use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::grammar::{Grammar, Role};
use regex_lexgen_compiler::plan::{plan, Plan, Subject};
use regex_lexgen_compiler::syntax::{Action, Diagnostic};
use regex_lexgen_compiler::toolkit::Automaton;
use regex_lexgen_compiler::Compilation;

use crate::arguments::Choice;
use crate::failure::{Failure, Outcome};
use crate::{diagnostics, input};

/// A token enum without errors.
pub struct Lexer {
    pub grammar: Grammar,
    pub automata: Automata,
    pub plan: Plan,
    pub warnings: Vec<Diagnostic>,
    /// What messages call each variant.
    display_names: Vec<String>,
    /// For each rule, whether its callback is one that is known to skip every match.
    callback_skips: Vec<bool>,
}

/// The file, and all its token enums or only the chosen one.
pub fn load_all(
    path: &Path,
    choice: &Choice,
    backend: Option<Backend>,
) -> Outcome<(GrammarFile, Vec<Lexer>)> {
    let file = parse(path, choice)?;
    let compilations = file.compile(choice.enum_name.as_deref(), backend)?;
    let lexers = finish(&file, compilations)?;
    Ok((file, lexers))
}

/// The same, with the errors and warnings that a plain lexer adds.
pub fn load_plain(path: &Path, choice: &Choice) -> Outcome<(GrammarFile, Vec<Lexer>)> {
    let file = parse(path, choice)?;
    let mut compilations = file.compile(choice.enum_name.as_deref(), Some(Backend::Table))?;
    compilations.iter_mut().for_each(plain::check);
    let lexers = finish(&file, compilations)?;
    Ok((file, lexers))
}

/// The file's one token enum, or the chosen one.
pub fn load(path: &Path, choice: &Choice) -> Outcome<Lexer> {
    let file = parse(path, choice)?;
    // The interpreter needs only the tables.
    let compilations = file.compile(choice.enum_name.as_deref(), Some(Backend::Table))?;
    if compilations.len() > 1 {
        let names: Vec<_> = compilations.iter().map(|one| &*one.definition.grammar.name).collect();
        return Err(Failure::BadInput(format!(
            "{} has several token enums: `{}`\nhelp: pick one, as in `--enum {}`",
            file.name,
            names.join("`, `"),
            names[0]
        )));
    }
    Ok(finish(&file, compilations)?.remove(0).with_known_callbacks())
}

fn parse(path: &Path, choice: &Choice) -> Outcome<GrammarFile> {
    let (name, text) = (input::name(path), input::text(path)?);
    let file = GrammarFile::configured(&name, &text, &choice.settings());
    let file = file.map_err(|error| match syn::parse_file(&text) {
        Ok(_) => error.into(),
        // This error has a span to show, where the generator's has only a line and column.
        Err(error) => {
            let mut diagnostic = Diagnostic::from(error);
            diagnostic.message = match why_not_tokens(&text) {
                Some(cause) => cause.to_owned(),
                None => format!("this is not valid Rust: {}", diagnostic.message),
            };
            diagnostics::in_source(&name, &text, &diagnostic);
            Failure::No
        }
    })?;
    if choice.features.is_empty() && !file.features_off.is_empty() {
        let names = file.features_off.join(",");
        diagnostics::note(&format!(
            "the grammar depends on features, and all count as off\n\
             help: turn them on as in `--features {names}`"
        ));
    }
    Ok(file)
}

fn finish(file: &GrammarFile, compilations: Vec<Compilation>) -> Outcome<Vec<Lexer>> {
    for diagnostic in compilations.iter().flat_map(|compilation| &compilation.diagnostics) {
        diagnostics::in_source(&file.name, &file.text, diagnostic);
    }
    let lexer = |Compilation { definition, lexer, diagnostics }| {
        let (automata, plan) = lexer.ok_or(Failure::No)?;
        let callback_skips = definition.actions.iter().map(always_skips).collect();
        Ok(Lexer {
            grammar: definition.grammar,
            automata,
            plan,
            warnings: diagnostics,
            display_names: definition.display_names,
            callback_skips,
        })
    };
    compilations.into_iter().map(lexer).collect()
}

/// Whether the callback is the crate's `skip`, or a closure that only gives `Skip`.
fn always_skips(action: &Action) -> bool {
    let code = action.callback.as_ref().map(|code| code.to_string().replace(' ', ""));
    let code = code.unwrap_or_default().replace("::logos::", "logos::");
    matches!(
        code.replace("regex_lexgen::", "logos::").as_str(),
        "logos::skip" | "|_|logos::Skip" | "|_|Skip"
    )
}

impl Lexer {
    /// Makes a skip of each rule whose callback only skips.
    fn with_known_callbacks(mut self) -> Self {
        for (rule, &skips) in self.grammar.rules.iter_mut().zip(&self.callback_skips) {
            if skips && rule.role != Role::Newline {
                (rule.role, rule.has_callback, rule.trivia) = (Role::Skip, false, false);
            }
        }
        if self.callback_skips.contains(&true) {
            self.plan = plan(&self.grammar, &self.automata);
        }
        self
    }

    /// Calls `each` with every token of the source, until it gives `false`.
    pub fn lex(&self, source: &[u8], each: impl FnMut(Lexeme) -> bool) {
        interpret(&self.grammar, &self.plan, source, each);
    }

    /// The tokens and the matches of skips, for a lexer that starts in `mode`.
    pub fn tokens_and_skips(&self, source: &[u8], mode: usize) -> Vec<Lexeme> {
        // The engine stops at a skip only to run its callback.
        let mut grammar = self.grammar.clone();
        grammar.rules.iter_mut().for_each(|rule| rule.has_callback |= rule.role == Role::Skip);
        let mut lexemes = Vec::new();
        interpret_from(&grammar, &plan(&grammar, &self.automata), mode, source, |lexeme| {
            lexemes.push(lexeme);
            true
        });
        lexemes
    }

    /// The named fields of a token, each with its group's bytes if that takes part.
    pub fn parts(&self, source: &[u8], lexeme: &Lexeme) -> Vec<(&str, Option<Range<usize>>)> {
        let has_parts = |&rule: &usize| !self.grammar.rules[rule].parts.is_empty();
        let Some(rule) = lexeme.rule.filter(has_parts) else { return Vec::new() };
        let names = self.grammar.rules[rule].parts.iter().map(|part| &*part.name);
        names
            .zip(parts(&self.plan.parts[rule], source, lexeme.origin, lexeme.span.clone()))
            .collect()
    }

    /// The name of a token's variant, or `!` for an error.
    pub fn kind(&self, lexeme: &Lexeme) -> &str {
        lexeme.rule.map_or("!", |rule| &self.grammar.rules[rule].name)
    }

    /// A cause that displays as the compiled lexer's `Diagnostic` does.
    pub fn in_words(&self, cause: Cause<Subject>) -> Cause<&str> {
        cause.with_names(|subject| subject.name(&self.display_names))
    }

    pub fn nfa(&self) -> Automaton {
        Automaton::from_grammar(&self.grammar, &self.automata)
    }

    /// A sentence on the callbacks that only a compiled lexer can run, if there are any.
    pub fn callback_note(&self) -> Option<String> {
        let unknown = self.grammar.rules.iter().filter(|rule| rule.has_callback);
        let mut names: Vec<&str> = unknown.map(|rule| &*rule.name).collect();
        names.dedup();
        (!names.is_empty()).then(|| {
            let names = names.join("`, `");
            format!("a callback cannot run here, so each match of `{names}` is taken as it is")
        })
    }
}
