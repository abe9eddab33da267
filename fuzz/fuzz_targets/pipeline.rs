//! Any text as a grammar file, from its attributes to Rust code. Nothing may panic, and a grammar
//! that compiles must cut its own text into tokens that are in order and split no character.

#![no_main]

use regex_lexgen::build::grammar_file::GrammarFile;
use regex_lexgen::build::interpreter::interpret;
use regex_lexgen_compiler::emit::{self, Style};
use regex_lexgen_compiler::syntax::{self, Dialect};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let items = GrammarFile::parse("fuzz.rs", text).map(|file| file.syntax.items);
    for item in items.unwrap_or_default() {
        if let syn::Item::Enum(item) = item {
            let dialect = if text.contains("Logos") { Dialect::Logos } else { Dialect::Lexer };
            compile(&item.into(), dialect, text);
        }
    }
    // Otherwise every text is kept for its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});

fn compile(item: &syn::DeriveInput, dialect: Dialect, text: &str) {
    let mut definition = syntax::read(item, dialect).unwrap();
    // The default limit takes seconds to reach.
    definition.grammar.max_states = definition.grammar.max_states.min(300);
    let compiled = regex_lexgen_compiler::compile(definition);
    let plan = compiled.lexer.as_ref().map(|(_, plan)| plan);
    emit::diagnostics(&compiled.diagnostics);
    emit::lexer(&compiled.definition, plan, Style::Readable);
    let Some(plan) = plan else {
        return assert!(compiled.diagnostics.iter().any(|fault| fault.is_error()));
    };
    let (grammar, mut end) = (&compiled.definition.grammar, 0);
    interpret(grammar, plan, text.as_bytes(), |lexeme| {
        assert!(end <= lexeme.span.start && text.as_bytes().get(lexeme.span.clone()).is_some());
        assert!(!grammar.utf8 || text.get(lexeme.span.clone()).is_some());
        end = lexeme.span.end;
        true
    });
}
