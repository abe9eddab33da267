//! A grammar as plain data: rules with parsed patterns, and nothing of Rust's syntax.

mod charset;
mod look_ahead;
mod pattern;
mod regex;
mod subpatterns;
mod translate;

pub use charset::CharSet;
pub use pattern::{Flags, Pattern, PatternError};
pub use regex::{Look, Regex};
pub use subpatterns::Subpatterns;

pub const DEFAULT_MAX_STATES: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Grammar {
    pub name: String,
    /// Whether the source is `str`. If not, a "character" is a byte.
    pub utf8: bool,
    pub skips_bom: bool,
    /// A rule's number is its index here.
    pub rules: Vec<Rule>,
    /// The first is `Main`.
    pub modes: Vec<String>,
    /// With `None`, the plan picks.
    pub backend: Option<Backend>,
    pub max_states: usize,
}

impl Grammar {
    /// A grammar with no rules.
    pub fn new(name: &str) -> Self {
        Grammar {
            name: name.to_owned(),
            utf8: true,
            skips_bom: true,
            rules: Vec::new(),
            modes: vec!["Main".to_owned()],
            backend: None,
            max_states: DEFAULT_MAX_STATES,
        }
    }

    /// The number of the first rule with this role.
    pub fn rule_with(&self, role: Role) -> Option<usize> {
        self.rules.iter().position(|rule| rule.role == role)
    }
}

/// The form of the generated automaton. Both give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// A loop with a `match` on the state.
    Match,
    /// A flat transition table.
    Table,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant's name, or `skip`.
    pub name: String,
    pub role: Role,
    /// Indent, dedent and end-of-input tokens have none.
    pub pattern: Option<Pattern>,
    pub except: Vec<Pattern>,
    pub also: Vec<Pattern>,
    pub priority: usize,
    pub extent: Extent,
    /// The modes in which the rule applies.
    pub modes: Vec<usize>,
    pub mode_change: ModeChange,
    pub has_callback: bool,
    /// The warnings that the user has silenced.
    pub allowed: Vec<Lint>,
}

impl Rule {
    /// An ordinary rule of the mode `Main`.
    pub fn new(name: &str, pattern: Option<Pattern>) -> Self {
        Rule {
            name: name.to_owned(),
            role: Role::Token,
            priority: pattern.as_ref().map_or(0, |pattern| pattern.priority),
            pattern,
            except: Vec::new(),
            also: Vec::new(),
            extent: Extent::Match,
            modes: vec![0],
            mode_change: ModeChange::Stay,
            has_callback: false,
            allowed: Vec::new(),
        }
    }

    /// Whether anything but a callback happens after the match.
    pub fn has_effect(&self) -> bool {
        self.extent != Extent::Match || self.mode_change != ModeChange::Stay
    }

    /// Whether the lexer can pass over a match and do nothing at all.
    pub fn is_silent(&self) -> bool {
        self.role == Role::Skip && !self.has_callback && !self.has_effect()
    }

    /// How a message names the rule.
    pub fn title(&self) -> String {
        match (&self.pattern, self.role) {
            (Some(pattern), Role::Skip) => format!("the skip `{}`", pattern.excerpt()),
            (Some(pattern), _) => format!("`{}` (`{}`)", self.name, pattern.excerpt()),
            (None, _) => format!("`{}`", self.name),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Skip,
    OpeningBracket,
    ClosingBracket,
    Newline,
    Indent,
    Dedent,
    Eof,
}

/// How far a token goes past its pattern's match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extent {
    Match,
    /// To the close that balances the match.
    Nested {
        open: Vec<u8>,
        close: Vec<u8>,
    },
    /// To the first `before`, group and `after`. The group is the match without `margins` bytes at
    /// its start and end, and is empty if there are none.
    Until {
        before: Vec<u8>,
        margins: Option<(usize, usize)>,
        after: Vec<u8>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Stay,
    Push(usize),
    Pop,
    Goto(usize),
}

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    Shadowed,
    Greedy,
}
