//! A grammar as plain data: rules with parsed patterns, and nothing of Rust's syntax.

mod ascii_case;
pub(crate) mod back_reference;
mod charset;
mod error;
mod lint;
mod look_around;
mod old_logos;
mod pattern;
mod references;
mod regex;
pub(crate) mod spelling;
mod subpatterns;
pub(crate) mod translate;

use std::cmp::Reverse;

pub use back_reference::SplitPattern;
pub use charset::CharSet;
pub use error::PatternError;
pub use lint::Lint;
pub use old_logos::OldLogos;
pub use pattern::{Flags, Pattern};
pub use regex::{Behind, Look, Regex};
pub use subpatterns::{Misuse, Subpatterns};

pub const DEFAULT_MAX_STATES: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Grammar {
    pub name: String,
    /// Whether the source is `str`. If not, a "character" is a byte.
    pub utf8: bool,
    /// Whether a leading byte order mark that no rule matches is skipped.
    pub skips_bom: bool,
    /// The enum's option of this name, if it is given. With `true`, no rule is asked.
    pub skip_bom: Option<bool>,
    /// Whether indentation that depends on the width of a tab is an error.
    pub strict_tabs: bool,
    /// Whether the error type is one of the user's own.
    pub has_own_error: bool,
    /// The logos before 0.16 that it was written for. There a rule's empty match did not count.
    pub old_logos: Option<OldLogos>,
    /// A rule's number is its index here.
    pub rules: Vec<Rule>,
    /// The names of all variants, with or without rules.
    pub variants: Vec<String>,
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
            skip_bom: None,
            strict_tabs: false,
            has_own_error: false,
            old_logos: None,
            variants: Vec::new(),
            rules: Vec::new(),
            modes: vec!["Main".to_owned()],
            backend: None,
            max_states: DEFAULT_MAX_STATES,
        }
    }

    pub fn always_skips_bom(&self) -> bool {
        self.skip_bom == Some(true)
    }

    /// The number of the first rule with this role.
    pub fn rule_with(&self, role: Role) -> Option<usize> {
        self.rules.iter().position(|rule| rule.role == role)
    }

    /// Under layout, whether the current line has no token yet.
    pub fn is_line_blank(&self, last: Last) -> bool {
        let newline = self.rule_with(Role::Newline).and_then(|rule| self.rules[rule].variant);
        last == Last::Nothing || Some(last) == newline.map(Last::Variant)
    }

    /// The number of the rule that the option `unfinished` of this one has added.
    pub fn unfinished_of(&self, written: usize) -> Option<usize> {
        self.rules.iter().rposition(|rule| rule.broke_off() == Some(written))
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
    /// An index into the variants. A skip has none, and neither has `unfinished = error`.
    pub variant: Option<usize>,
    pub role: Role,
    /// Whether `after` and layout look through its tokens.
    pub trivia: bool,
    pub after: After,
    /// Indent, dedent, end-of-input and unfinished tokens have none.
    pub pattern: Option<Pattern>,
    pub except: Vec<Pattern>,
    pub also: Vec<Pattern>,
    pub priority: usize,
    /// Of two rules that would tie, the one with less of this wins. The user cannot set it.
    pub tie_break: usize,
    pub extent: Extent,
    /// All modes in which the rule applies, in order: its own, and those that inherit from them.
    pub modes: Vec<usize>,
    /// For each of `modes`, how many ancestors the mode has from which the rule comes there. So a
    /// mode's own rules are deeper than those that it inherits.
    pub depths: Vec<usize>,
    /// The modes that `not_mode` keeps it out of, with their heirs.
    pub not_modes: Vec<usize>,
    pub mode_change: ModeChange,
    pub has_callback: bool,
    /// The type of its variant's one field without a name, as written.
    pub field_type: Option<String>,
    /// The escapes of Rust, such as `\x2B`, that put an operator into its pattern, each with that
    /// operator. Beside them is the pattern in which they stand for themselves.
    pub escaped_operators: Option<Box<EscapedOperators>>,
    /// The fields of its variant that its groups fill.
    pub parts: Vec<Part>,
    /// The warnings that the user has silenced.
    pub allowed: Vec<Lint>,
    pub unfinished: Option<Unfinished>,
    /// Whether it takes the text at which no other rule matches. Its pattern is any one character.
    pub is_fallback: bool,
    /// The names of the groups that its push remembers for a `\k`.
    pub remembers: Vec<String>,
}

/// The option `unfinished` adds a rule after all written ones, for the texts that begin a token and
/// break off. To the engines it is a rule like any other.
#[derive(Clone, Debug)]
pub struct Unfinished {
    /// The rule with the option.
    pub written: usize,
    /// How a message names that rule.
    pub title: String,
}

impl Rule {
    /// An ordinary rule of the mode `Main`.
    pub fn new(name: &str, pattern: Option<Pattern>) -> Self {
        Rule {
            name: name.to_owned(),
            variant: None,
            role: Role::Token,
            trivia: false,
            after: After::Anything,
            priority: pattern.as_ref().map_or(0, |pattern| pattern.priority),
            tie_break: 0,
            pattern,
            except: Vec::new(),
            also: Vec::new(),
            extent: Extent::Match,
            modes: vec![0],
            depths: vec![0],
            not_modes: Vec::new(),
            mode_change: ModeChange::Stay,
            has_callback: false,
            field_type: None,
            escaped_operators: None,
            parts: Vec::new(),
            allowed: Vec::new(),
            unfinished: None,
            is_fallback: false,
            remembers: Vec::new(),
        }
    }

    /// If this stands for the unfinished tokens of another rule, that rule's number.
    pub fn broke_off(&self) -> Option<usize> {
        self.unfinished.as_ref().map(|unfinished| unfinished.written)
    }

    /// Whether each of its matches is an error token.
    pub fn gives_error(&self) -> bool {
        self.unfinished.is_some() && self.variant.is_none()
    }

    pub fn back_reference(&self) -> Option<&SplitPattern> {
        self.pattern.as_ref()?.back_reference.as_deref()
    }

    /// Its pattern, and those of `except` and `also`.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.pattern.iter().chain(&self.except).chain(&self.also)
    }

    /// Whether it has a condition on the token or the character before it.
    pub fn looks_back(&self) -> bool {
        self.after != After::Anything
            || self.pattern.as_ref().is_some_and(|pattern| pattern.looks_behind)
    }

    /// Its rank at one of its `depths`. `guarded` says that the match ends in an assertion.
    pub fn rank(&self, depth: usize, guarded: bool) -> Rank {
        let looks_ahead = self.pattern.as_ref().is_some_and(|pattern| pattern.look_ahead.is_some());
        let conditions = u8::from(self.looks_back()) + u8::from(looks_ahead || guarded);
        let is_finished = self.unfinished.is_none();
        let (conditions, depth) = if is_finished { (conditions, depth) } else { (0, 0) };
        let (priority, tie_break) = (self.priority, Reverse(self.tie_break));
        Rank {
            is_no_fallback: !self.is_fallback,
            is_finished,
            priority,
            conditions,
            depth,
            tie_break,
        }
    }

    /// Its rank in one of its modes, for a match that ends in no assertion.
    pub fn rank_in(&self, mode: usize) -> Rank {
        self.rank(self.modes.binary_search(&mode).map_or(0, |index| self.depths[index]), false)
    }

    /// Whether anything but a callback happens after the match.
    pub fn has_effect(&self) -> bool {
        self.extent != Extent::Match || self.is_fallback || self.mode_change != ModeChange::Stay
    }

    /// Whether the lexer can pass over a match and do nothing at all.
    pub fn is_silent(&self) -> bool {
        self.role == Role::Skip && !self.has_callback && !self.has_effect()
    }

    /// How a message names the rule.
    pub fn title(&self) -> String {
        if let Some(Unfinished { title, .. }) = &self.unfinished {
            return format!("an unfinished match of {title}");
        }
        match (&self.pattern, self.role) {
            _ if self.is_fallback => format!("the fallback `{}`", self.name),
            (Some(pattern), Role::Skip) => format!("the skip `{}`", pattern.excerpt()),
            (Some(pattern), _) => format!("`{}` (`{}`)", self.name, pattern.excerpt()),
            (None, _) => format!("`{}`", self.name),
        }
    }
}

/// Of two rules that accept the same text, the higher rank wins. The fields count in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub is_no_fallback: bool,
    pub is_finished: bool,
    pub priority: usize,
    /// One for a condition on what came before, and one for a condition on what follows.
    pub conditions: u8,
    pub depth: usize,
    pub tie_break: Reverse<usize>,
}

/// The last item given, other than trivia.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Last {
    /// `^` in a list.
    #[default]
    Nothing,
    /// An error, or a token of another grammar. No list can name it.
    Error,
    Variant(usize),
}

impl Last {
    /// How a list names it.
    pub fn name(self, grammar: &Grammar) -> &str {
        match self {
            Last::Nothing => "^",
            Last::Error => "an error",
            Last::Variant(variant) => &grammar.variants[variant],
        }
    }
}

/// A condition on the last token given. The lists are in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum After {
    Anything,
    OneOf(Vec<Last>),
    NoneOf(Vec<Last>),
}

impl After {
    pub fn allows(&self, last: Last) -> bool {
        let names = |list: &[Last]| list.binary_search(&last).is_ok();
        match self {
            After::Anything => true,
            After::OneOf(list) => names(list),
            After::NoneOf(list) => !names(list),
        }
    }
}

pub type EscapedOperators = (Vec<(String, char)>, Pattern);

/// A field that a group fills.
#[derive(Clone, Debug)]
pub struct Part {
    /// Its name, or else its place among the fields.
    pub name: String,
    /// The number of the group that fills it. An `Option` may have one only in other rules.
    pub group: Option<u32>,
    /// Its type, without an `Option` around it.
    pub field_type: String,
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
    /// To the first `before`, group and `after` that stand in such a `place`. The group is the
    /// pattern's first, and is there only with `repeats_group`.
    Until {
        before: Vec<u8>,
        repeats_group: bool,
        after: Vec<u8>,
        place: CloserPlace,
    },
}

/// Where a closer counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CloserPlace {
    Anywhere,
    /// As a whole line.
    Line,
    /// As a line after spaces and tabs.
    IndentedLine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Stay,
    Push(usize),
    Pop,
    Goto(usize),
}
