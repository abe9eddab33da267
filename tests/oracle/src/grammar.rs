//! A grammar as plain data.

/// Mode 0 is `Main`, and mode `n` is `Mn`. The variant of rule `n` is `Rn = n`, unless the rule
/// shares that of another.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub bytes: bool,
    /// Modes, each with the one whose rules it inherits.
    pub inherits: Vec<(usize, usize)>,
    /// Pairs of variants.
    pub brackets: Vec<(usize, usize)>,
    pub strict_tabs: bool,
    pub skip_bom: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub pattern: Pattern,
    /// The rule whose variant this one shares.
    pub variant: Option<usize>,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    /// Whether that is only for ASCII letters. The patterns then name no other character or class.
    pub only_ascii: bool,
    pub skip: bool,
    pub trivia: bool,
    pub except: Option<String>,
    pub also: Option<String>,
    pub closer: Option<Closer>,
    /// What an unfinished token gives: a variant, or with `Some(None)` an error.
    pub unfinished: Option<Option<usize>>,
    pub after: Option<After>,
    /// Empty for every mode.
    pub modes: Vec<usize>,
    pub not_modes: Vec<usize>,
    pub switch: Option<Switch>,
    pub callback: Option<Callback>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Token(String),
    Regex(String),
    /// A regex with `\k<t>` or `\k<u>`. Its rule has a priority of its own.
    BackReference(String),
    Fallback,
    Nested(String, String),
    /// `#[newline]`, perhaps with a pattern of its own.
    Newline(Option<String>),
    Indent,
    Dedent,
    Eof,
}

#[derive(Clone, Debug)]
pub enum Closer {
    Text(String),
    Line { text: String, indented: bool },
}

/// `after`, or `not_after` if the variants are not wanted.
#[derive(Clone, Debug)]
pub struct After {
    pub wanted: bool,
    pub variants: Vec<usize>,
    /// Whether the list has `^`.
    pub start: bool,
}

/// What `after` sees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Last {
    #[default]
    Nothing,
    /// An error, or a token of another grammar.
    Other,
    Variant(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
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
    /// A match of odd length gives this variant.
    BecomeIfOdd(usize),
    /// A match of odd length changes the mode.
    SwitchIfOdd(Switch),
    /// A match whose offset is a multiple of 7 is an error.
    RejectByOffset,
    /// The token takes in the next byte, if that is ASCII.
    Bump,
    /// The token runs on through this ASCII byte, if it is among the next [`Callback::REACH`].
    BumpThrough(u8),
    /// A match is an error if the next byte is a space, which it finds in the remainder.
    RejectBeforeSpace,
    /// A match is an error if the next character is a space. A morph of a clone finds that out.
    RejectByMorph,
    /// The lexer morphs, lexes one character, and morphs back. The token is then that character.
    TakeByMorph,
    /// The token takes in up to five characters, through a space, by a lexer of its own on the remainder.
    TakeBySubLexer,
    /// A match is an error if the next item is one, or there is none. `peek_token` finds that out,
    /// or else a clone.
    RejectByNextItem { is_cloned: bool },
    /// The match gives way to the next item, if there is one. That stands for it with its span.
    TakeNextItem,
}

impl Callback {
    pub const REACH: usize = 300;

    /// Whether a callback asks for the next item at this offset. If all did, they would nest too deep.
    pub fn reads_on(end: usize) -> bool {
        (end as u32).wrapping_mul(0x9E37_79B9) >> 30 == 0
    }
}

impl Grammar {
    pub fn new(rules: Vec<Rule>) -> Self {
        Self { rules, ..Self::default() }
    }

    pub fn mode_count(&self) -> usize {
        let heirs = self.inherits.iter().map(|(heir, _)| heir);
        self.rules.iter().flat_map(|rule| &rule.modes).chain(heirs).max().map_or(1, |last| last + 1)
    }

    pub fn variant(&self, rule: usize) -> usize {
        self.rules[rule].variant.unwrap_or(rule)
    }

    /// The variants, in order.
    pub fn variants(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.rules.len()).filter(|&rule| !self.rules[rule].skip && self.variant(rule) == rule)
    }

    pub fn newline(&self) -> Option<usize> {
        self.rules.iter().position(|rule| matches!(rule.pattern, Pattern::Newline(_)))
    }

    pub fn rule_with(&self, pattern: &Pattern) -> Option<usize> {
        self.rules.iter().position(|rule| rule.pattern == *pattern)
    }

    /// Through how many steps of `inherits` a mode has a rule, if it has it.
    pub fn distance(&self, rule: usize, mode: usize) -> Option<usize> {
        let Rule { modes, not_modes, .. } = &self.rules[rule];
        if not_modes.contains(&mode) {
            return None;
        }
        if modes.is_empty() || modes.contains(&mode) {
            return Some(0);
        }
        let &(_, parent) = self.inherits.iter().find(|&&(heir, _)| heir == mode)?;
        Some(self.distance(rule, parent)? + 1)
    }

    /// Whether a rule is there in a mode and after a variant.
    pub fn applies(&self, rule: usize, mode: usize, last: Last) -> bool {
        let holds = |after: &After| {
            after.wanted
                == match last {
                    Last::Nothing => after.start,
                    Last::Other => false,
                    Last::Variant(variant) => after.variants.contains(&variant),
                }
        };
        self.distance(rule, mode).is_some() && self.rules[rule].after.as_ref().is_none_or(holds)
    }
}

impl Rule {
    pub fn new(pattern: Pattern) -> Self {
        Self {
            modes: if pattern == Pattern::Eof { Vec::new() } else { vec![0] },
            pattern,
            variant: None,
            priority: None,
            ignore_case: false,
            only_ascii: false,
            skip: false,
            trivia: false,
            except: None,
            also: None,
            closer: None,
            unfinished: None,
            after: None,
            not_modes: Vec::new(),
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

    /// Whether it is a `token`, a `regex`, a `nested`, a fallback or a skip.
    pub fn is_ordinary(&self) -> bool {
        !matches!(
            self.pattern,
            Pattern::Newline(_) | Pattern::Indent | Pattern::Dedent | Pattern::Eof
        )
    }

    /// The pattern with which the rule competes. For a back-reference it has some likely texts.
    pub fn as_regex(&self) -> String {
        match &self.pattern {
            Pattern::Token(text) | Pattern::Nested(text, _) => regex_syntax::escape(text),
            Pattern::Regex(pattern) | Pattern::Newline(Some(pattern)) => pattern.clone(),
            Pattern::Newline(None) => r"\r\n|\n|\r".into(),
            Pattern::BackReference(pattern) => {
                pattern.replace(r"\k<t>", "(?:||a|ab|#)").replace(r"\k<u>", "(?:||a|b|#)")
            }
            Pattern::Fallback | Pattern::Indent | Pattern::Dedent | Pattern::Eof => "[a&&b]".into(),
        }
    }
}
