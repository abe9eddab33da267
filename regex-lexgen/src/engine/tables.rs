//! A grammar as data: the minimal automaton, and what each rule does.

use super::careful::BackReferences;
use super::context::closers::Extent;
use super::context::{Before, Context, ContextChange};

/// The state from which nothing is accepted.
pub const DEAD: u32 = 0;

/// In [`Tables::byte_classes`], a byte that starts characters of several classes.
pub const MIXED: u8 = 0xFF;

pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// Bits of [`Tables::roles`].
pub mod role {
    /// A skip with no callback and no effect: an engine may pass over it unseen.
    pub const SILENT: u16 = 1;
    /// A match needs more than its change of context.
    pub const NOT_PLAIN: u16 = 1 << 1;
    /// A skip with no callback.
    pub const DROPPED: u16 = 1 << 2;
    /// Any skip, or trivia.
    pub const UNSEEN: u16 = 1 << 3;
    pub const TRIVIA: u16 = 1 << 4;
    /// The rule has an entry in [`Tables::closers`](super::Tables::closers).
    pub const CLOSER: u16 = 1 << 5;
    pub const PUSH: u16 = 1 << 6;
    pub const POP: u16 = 1 << 7;
    pub const LINE_BREAK: u16 = 1 << 8;
    pub const OPENS_BRACKET: u16 = 1 << 9;
    pub const CLOSES_BRACKET: u16 = 1 << 10;
    /// With layout, a token whose callback may skip it or give another. It has no bracket bit,
    /// since the token that is given counts.
    pub const CALLBACK: u16 = 1 << 11;
    /// The rule of `unfinished = error`. It has no token, so its item is an error.
    pub const ERROR: u16 = 1 << 12;
    pub const FALLBACK: u16 = 1 << 13;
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
        // This shift multiplies by the width, and is quicker where that is no constant.
        let (at, unused_bits) = (index << (self.width / 2), 32 - 8 * self.width);
        let word = self.bytes[at..at + 4].as_chunks().0[0];
        u32::from_le_bytes(word) & u32::MAX >> unused_bits
    }

    /// The first index in `low..high` with a number above `value`, or else `high`. They must be sorted.
    #[inline(never)]
    fn partition_point(&self, mut low: u32, mut high: u32, value: u32) -> u32 {
        while low < high {
            let middle = low + (high - low) / 2;
            (low, high) =
                if self.get(middle as usize) <= value { (middle + 1, high) } else { (low, middle) };
        }
        low
    }
}

/// Everything that the engines know of a grammar.
pub struct Tables<'a> {
    /// Whether the source is UTF-8. If not, every byte is a character.
    pub utf8: bool,
    /// Whether a leading byte order mark is skipped if no rule matches it, and also if one does.
    pub skips_bom: bool,
    pub always_skips_bom: bool,

    pub class_count: usize,
    /// The class of each one-byte character. In UTF-8, a byte that starts a longer one has the class
    /// of all that it starts, or `MIXED`.
    pub byte_classes: &'a [u8; 256],
    /// If any is, a trie of three levels from a character to its class. The lower two take six
    /// bits each. The top level is the identity below U+10000, so it is skipped there.
    pub wide_trie: Option<[Numbers<'a>; 3]>,

    /// The first state in each context: see [`entry`](Self::entry).
    pub starts: &'a [u32],
    /// The state after `state` and `class`, at `class * marks.len() + state`. In this order, the
    /// multiplication need not wait for the state.
    pub next: Numbers<'a>,
    /// Where a full table would be large, `next` has only a target for each range of classes. These say
    /// where each state's ranges start in it, and the class before which each ends. A state that
    /// must be quick has a range for each class.
    pub sparse_rows: Option<[Numbers<'a>; 2]>,
    /// The state of a look-ahead that holds. Tokens' states come before it, look-aheads' after it.
    pub holds: u32,
    /// The `mark` bits of each state.
    pub marks: &'a [u8],
    /// A hash of the automaton, which tells one grammar's memo from another's.
    pub fingerprint: u64,
    /// For each state before `holds`, where its list starts in `choices`. At 0 is the empty list.
    pub accepts: Numbers<'a>,
    /// Lists, best first: a count, then that many pairs of a rule and its look-ahead's first state.
    pub choices: Numbers<'a>,

    pub modes: usize,
    /// How many classes of the last token the rules tell apart.
    pub lasts: usize,
    /// The class after an error. That of the start, 0, is another only if a rule tells them apart.
    pub last_of_error: u16,
    /// For each class, what the rules make of it as the character before a token, if any rule asks.
    /// The start of the text is 0.
    pub behind_of_class: &'a [u16],

    /// The `role` bits of each rule.
    pub roles: &'a [u16],
    /// What each rule does to the context, if there are several.
    pub context_changes: &'a [ContextChange],
    /// For each mode the modes under it, if the rules never reach it with any others.
    pub implied_stacks: &'a [&'a [u16]],
    /// Whether every match is a token as it stands, and leaves nothing to note.
    pub is_simple: bool,
    /// Whether a callback may have to undo a change of the last token.
    pub keeps_last_but_one: bool,
    /// Sorted by rule. Each also has what an unclosed token gives: a rule, or `ERROR`.
    pub closers: &'a [(u32, Extent<'a>, u32)],
    /// If the grammar has a fallback, one for each mode, or one for all.
    pub fallback_stops: &'a [Stops<'a>],
    pub back_references: Option<BackReferences<'a>>,
    pub layout: Option<LayoutRules<'a>>,
    /// By [`index`](Self::index), the `#[eof]` rules that apply, best first, each with a bit of its own.
    pub eof: &'a [&'a [(u32, u8)]],
}

/// Where a fallback token might end.
pub struct Stops<'a> {
    /// Inclusive ranges of bytes.
    pub ranges: &'a [(u8, u8)],
    /// If they hold one byte, for each byte after it whether a rule matches: never, perhaps or surely.
    pub seconds: &'a [u8],
}

impl Stops<'_> {
    pub const NEVER: u8 = 0;
    const SURELY: u8 = 2;

    #[inline(always)]
    pub fn is_sure(&self, text: &[u8]) -> bool {
        matches!((self.ranges, text), ([(stop, _)], [first, second, ..])
            if first == stop && self.seconds.get(usize::from(*second)) == Some(&Self::SURELY))
    }
}

/// The rules that stand for layout tokens.
#[derive(Clone, Copy)]
pub struct LayoutRules<'a> {
    pub newline: u32,
    /// Indent and dedent, if the grammar has them.
    pub blocks: Option<(u32, u32)>,
    /// Whether indentation that depends on the width of a tab is an error.
    pub strict_tabs: bool,
    /// By [`Tables::index`], the trivia rule for a line break that ends no statement.
    pub spare_breaks: &'a [Option<u32>],
}

impl Tables<'_> {
    /// The place of a context among all `modes * lasts`.
    #[inline(always)]
    pub fn index(&self, context: Context) -> usize {
        let mode = if self.modes > 1 { context.mode().into() } else { 0 };
        mode + if self.lasts > 1 { usize::from(context.last()) * self.modes } else { 0 }
    }

    /// The index into `starts` for a token at `at`.
    #[inline(always)]
    pub fn entry(&self, before: Before, bytes: &[u8], at: usize) -> usize {
        if self.behind_of_class.is_empty() || at <= before.origin.into() {
            return self.index(before.context);
        }
        self.entry_after(before.context, self.class_before(bytes, at))
    }

    /// The class of the character that ends at `at`.
    #[inline(always)]
    pub fn class_before(&self, bytes: &[u8], at: usize) -> u32 {
        let start =
            if bytes[at - 1] < 0x80 { at - 1 } else { self.start_of_character(bytes, at - 1) };
        self.class_at(bytes, start).map_or(0, |(class, _)| class)
    }

    #[inline(always)]
    pub fn start_of_character(&self, bytes: &[u8], at: usize) -> usize {
        let is_inside =
            |at| self.utf8 && bytes.get(at).is_some_and(|byte: &u8| byte & 0xC0 == 0x80);
        (1..at + 1).rfind(|&at| !is_inside(at)).unwrap_or(0)
    }

    /// The index into `starts` after a character of `class`.
    #[inline(always)]
    pub fn entry_after(&self, context: Context, class: u32) -> usize {
        let behind = self.behind_of_class.get(class as usize).copied().unwrap_or(0);
        usize::from(behind) * self.lasts * self.modes + self.index(context)
    }

    /// The state in which a token at `at` starts.
    #[inline(always)]
    pub fn start(&self, before: Before, bytes: &[u8], at: usize) -> u32 {
        self.starts[self.entry(before, bytes, at)]
    }

    /// Whether a byte order mark that no rule may take could start at `at`.
    #[inline(always)]
    pub fn must_look_for_bom(&self, bytes: &[u8], at: usize) -> bool {
        self.always_skips_bom && at == 0 && bytes.first() == BOM.first()
    }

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
        let Some([rows, ends]) = &self.sparse_rows else {
            return self.next.get(class as usize * self.marks.len() + state as usize);
        };
        let (first, last) = (rows.get(state as usize), rows.get(state as usize + 1));
        let is_full = (last - first) as usize == self.class_count;
        let range = if is_full { first + class } else { ends.partition_point(first, last, class) };
        if range < last {
            self.next.get(range as usize)
        } else {
            DEAD
        }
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

    /// Whether the direct engine's answer needs no more than `Place::follow_rule`.
    #[inline(always)]
    pub fn is_plain(&self, rule: u32) -> bool {
        self.roles.get(rule as usize).is_some_and(|role| role & role::NOT_PLAIN == 0)
    }

    /// The `role` bits of a rule; none for `END` and `ERROR`.
    #[inline(always)]
    pub fn role(&self, rule: u32) -> u16 {
        self.roles.get(rule as usize).copied().unwrap_or(0)
    }
}

/// The length of the UTF-8 character that starts with the non-ASCII byte `lead`.
#[inline(always)]
pub fn char_width(lead: u8) -> usize {
    2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}
