//! Takes an enum's text through the compiler, for tests by example.

use regex_lexgen::build::grammar_file::GrammarFile;
use regex_lexgen::build::interpreter::{interpret, Lexeme};
use regex_lexgen_compiler::plan::Plan;
use regex_lexgen_compiler::Compilation;

pub struct Compiled(Compilation);

impl Compiled {
    pub fn new(source: &str) -> Self {
        let file = GrammarFile::parse("token.rs", source).unwrap();
        Compiled(file.compile(None, None).unwrap().remove(0))
    }

    /// `enum Token` under `derive(Lexer)`.
    pub fn of(options: &str, variants: &str) -> Self {
        Self::new(&format!("#[derive(Lexer)] #[lexer({options})] enum Token {{ {variants} }}"))
    }

    pub fn is_refused(&self) -> bool {
        self.0.lexer.is_none()
    }

    /// The errors and warnings.
    pub fn messages(&self) -> Vec<&str> {
        self.0.diagnostics.iter().map(|diagnostic| &*diagnostic.message).collect()
    }

    #[track_caller]
    pub fn plan(&self) -> &Plan {
        let Some((_, plan)) = &self.0.lexer else { panic!("{:#?}", self.messages()) };
        plan
    }

    #[track_caller]
    pub fn lexemes(&self, text: &[u8]) -> Vec<Lexeme> {
        let mut lexemes = Vec::new();
        interpret(&self.0.definition.grammar, self.plan(), text, |lexeme| {
            lexemes.push(lexeme);
            true
        });
        lexemes
    }

    /// Writes tokens as `Kind<text>`, and errors as `!<text>`.
    #[track_caller]
    pub fn lex(&self, text: &str) -> String {
        let show = |Lexeme { rule, span, .. }: Lexeme| {
            let kind = rule.map_or("!", |rule| &self.0.definition.grammar.rules[rule].name);
            format!("{kind}<{}>", &text[span])
        };
        self.lexemes(text.as_bytes()).into_iter().map(show).collect::<Vec<_>>().join(" ")
    }

    /// Asserts that there is one message, which has these words.
    #[track_caller]
    pub fn says(&self, words: &str) -> &Self {
        assert!(
            matches!(self.messages()[..], [one] if one.contains(words)),
            "{:#?}",
            self.messages()
        );
        self
    }

    #[track_caller]
    pub fn quietly(&self) -> &Self {
        assert_eq!(self.messages(), [""; 0]);
        self
    }
}
