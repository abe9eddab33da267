//! A grammar as plain data.

/// Mode 0 is `Main`, and mode `n` is `Mn`. The variant of rule `n` is `Rn = n`.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub bytes: bool,
    pub eof: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub pattern: Pattern,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    pub skip: bool,
    pub except: Option<String>,
    pub also: Option<String>,
    pub until: Option<String>,
    pub modes: Vec<usize>,
    pub switch: Option<Switch>,
    pub callback: Option<Callback>,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Token(String),
    Regex(String),
    Nested(String, String),
}

#[derive(Clone, Copy, Debug)]
pub enum Switch {
    Push(usize),
    Pop,
    Goto(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callback {
    /// A match of odd length is an error.
    RejectOdd,
    /// A match of odd length is skipped.
    SkipOdd,
    /// The token takes in the next byte, if that is ASCII.
    Bump,
}

impl Grammar {
    pub fn new(rules: Vec<Rule>) -> Self {
        Self { rules, ..Self::default() }
    }

    pub fn mode_count(&self) -> usize {
        self.rules.iter().flat_map(|rule| &rule.modes).max().map_or(1, |last| last + 1)
    }
}

impl Rule {
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            priority: None,
            ignore_case: false,
            skip: false,
            except: None,
            also: None,
            until: None,
            modes: vec![0],
            switch: None,
            callback: None,
        }
    }

    pub fn token(text: impl Into<String>) -> Self {
        Self::new(Pattern::Token(text.into()))
    }

    pub fn regex(pattern: impl Into<String>) -> Self {
        Self::new(Pattern::Regex(pattern.into()))
    }

    pub fn skipped(self, skip: bool) -> Self {
        Self { skip, ..self }
    }

    /// The pattern with which the rule competes.
    pub fn as_regex(&self) -> String {
        match &self.pattern {
            Pattern::Token(text) | Pattern::Nested(text, _) => regex_syntax::escape(text),
            Pattern::Regex(pattern) => pattern.clone(),
        }
    }
}
