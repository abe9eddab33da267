//! A grammar as data: the minimal automaton, and what each rule does.

use super::context::closers::Extent;

/// The state from which nothing is accepted.
pub const DEAD: u32 = 0;

/// In [`Tables::byte_classes`], a byte that starts characters of several classes.
pub const MIXED: u8 = 0xFF;

/// Bits of [`Tables::roles`].
pub mod role {
    /// A skip with no callback and no effect: an engine may pass over it unseen.
    pub const SILENT: u8 = 1;
    /// Any skip.
    pub const SKIP: u8 = 2;
    /// The rule has an entry in [`Tables::effects`](super::Tables::effects).
    pub const EFFECT: u8 = 4;
    pub const LINE_BREAK: u8 = 8;
    pub const OPENS_BRACKET: u8 = 16;
    pub const CLOSES_BRACKET: u8 = 32;
}

/// Bits of [`Tables::marks`].
pub mod mark {
    pub const DEAD: u8 = 1;
    /// A rule accepts in this state, whatever follows.
    pub const ACCEPTS: u8 = 2;
    /// The best rule that may end in this state has a look-ahead.
    pub const ASKS: u8 = 4;
    /// The state is on a cycle in which no rule is sure to accept.
    pub const LOOPS: u8 = 8;
    /// The state is [`Tables::holds`](super::Tables::holds).
    pub const HOLDS: u8 = 16;
    /// In this state a look-ahead holds if the input ends.
    pub const HOLDS_AT_END: u8 = 32;
}

/// An array of little-endian numbers. As a byte string, it costs rustc next to nothing to compile.
#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    /// The bytes in each number: 1, 2 or 4.
    pub width: u8,
    /// Zeros follow the last number, so that each can be read as four bytes, whatever the width.
    pub bytes: &'a [u8],
}

impl Numbers<'_> {
    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        let (at, unused_bits) = (index * usize::from(self.width), 32 - 8 * self.width);
        let word = self.bytes[at..at + 4].as_chunks().0[0];
        u32::from_le_bytes(word) & u32::MAX >> unused_bits
    }
}

/// Everything that the engines know of a grammar.
pub struct Tables<'a> {
    /// Whether the source is UTF-8. If not, every byte is a character.
    pub utf8: bool,
    pub skips_bom: bool,

    pub class_count: usize,
    /// The class of each one-byte character. In UTF-8, the bytes that continue a longer character have
    /// `class_count`, and those that start one have the class of all that they start, or `MIXED`.
    pub byte_classes: &'a [u8; 256],
    /// If any is, a trie of three levels from a character to its class. The lower two take six
    /// bits each. The top level is the identity below U+10000, so it is skipped there.
    pub wide_trie: Option<[Numbers<'a>; 3]>,

    /// The first state of each mode.
    pub starts: &'a [u32],
    /// The state after `state` and `class`, at `class * marks.len() + state`. In this order, the
    /// multiplication need not wait for the state.
    pub next: Numbers<'a>,
    /// The state of a look-ahead that holds. Tokens' states come before it, look-aheads' after it.
    pub holds: u32,
    /// The `mark` bits of each state.
    pub marks: &'a [u8],
    /// A hash of the automaton, which tells one grammar's facts from another's.
    pub fingerprint: u64,
    /// For each state before `holds`, where its list starts in `choices`. At 0 is the empty list.
    pub accepts: Numbers<'a>,
    /// Lists, best first: a count, then that many pairs of a rule and its look-ahead's first state.
    pub choices: Numbers<'a>,

    /// The `role` bits of each rule.
    pub roles: &'a [u8],
    /// Sorted by rule.
    pub effects: &'a [Effect<'a>],
    pub layout: Option<LayoutRules>,
    pub eof: Option<u32>,
}

/// What happens between a rule's match and its callback.
#[derive(Clone, Copy)]
pub struct Effect<'a> {
    pub rule: u32,
    pub extent: Extent<'a>,
    pub mode: ModeChange,
    /// Whether the rule is a skip without a callback.
    pub dropped: bool,
}

/// What a rule does to the mode.
#[derive(Clone, Copy)]
pub enum ModeChange {
    Stay,
    Push(u16),
    Pop,
    Goto(u16),
}

/// The rules that stand for layout tokens.
#[derive(Clone, Copy)]
pub struct LayoutRules {
    pub newline: u32,
    /// Indent and dedent, if the grammar has them.
    pub blocks: Option<(u32, u32)>,
}

impl Tables<'_> {
    /// The class and width of the character at `at`, unless the input ends there.
    #[inline(always)]
    pub fn class_at(&self, bytes: &[u8], at: usize) -> Option<(u32, usize)> {
        let byte = *bytes.get(at)?;
        Some(if byte < 0x80 || !self.utf8 {
            (self.byte_classes[usize::from(byte)].into(), 1)
        } else {
            self.wide_class_out_of_line(bytes, at)
        })
    }

    #[inline(never)]
    fn wide_class_out_of_line(&self, bytes: &[u8], at: usize) -> (u32, usize) {
        self.wide_class_at(bytes, at)
    }

    /// The class and width of the character of several bytes at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide_class_at(&self, bytes: &[u8], at: usize) -> (u32, usize) {
        let class = self.byte_classes[usize::from(bytes[at])];
        let Some([tops, middles, bottoms]) = self.wide_trie.as_ref().filter(|_| class == MIXED)
        else {
            return (class.into(), char_width(bytes[at]));
        };
        let low = |byte: u8| usize::from(byte & 0x3F);
        let (middle, bottom, width) = match bytes[at..] {
            [a @ ..0xE0, b, ..] => (low(a), low(b), 2),
            [a @ ..0xF0, b, c, ..] => (usize::from(a & 0xF) << 6 | low(b), low(c), 3),
            [a, b, c, d, ..] => {
                let top = tops.get(usize::from(a & 7) << 6 | low(b));
                ((top as usize) << 6 | low(c), low(d), 4)
            }
            _ => unreachable!("a str holds whole characters"),
        };
        (bottoms.get((middles.get(middle) as usize) << 6 | bottom), width)
    }

    #[inline(always)]
    pub fn step(&self, state: u32, class: u32) -> u32 {
        self.next.get(class as usize * self.marks.len() + state as usize)
    }

    /// [`step`](Self::step) as a call, to keep code that rarely runs small.
    #[inline(never)]
    pub fn cold_step(&self, state: u32, class: u32) -> u32 {
        self.step(state, class)
    }

    /// Whether no text can follow in `state`.
    pub fn is_dead_end(&self, state: u32) -> bool {
        (0..self.class_count as u32).all(|class| self.cold_step(state, class) == DEAD)
    }

    /// The rules that may end in `state`, best first, each with its look-ahead's first state.
    #[inline(always)]
    pub fn choices(&self, state: u32) -> impl Iterator<Item = (u32, u32)> + '_ {
        let list = self.accepts.get(state as usize) as usize;
        let pairs = (0..self.choices.get(list) as usize).map(move |pair| list + 1 + 2 * pair);
        pairs.map(move |at| (self.choices.get(at), self.choices.get(at + 1)))
    }

    #[inline(always)]
    pub fn has_effect(&self, rule: u32) -> bool {
        !self.effects.is_empty() && self.role(rule) & role::EFFECT != 0
    }

    /// The `role` bits of a rule; none for `END` and `ERROR`.
    #[inline(always)]
    pub fn role(&self, rule: u32) -> u8 {
        self.roles.get(rule as usize).copied().unwrap_or(0)
    }
}

/// The length of the UTF-8 character that starts with the non-ASCII byte `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}
