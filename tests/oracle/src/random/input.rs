//! Inputs made from a grammar's own patterns: matches, near misses and noise.

use std::rc::Rc;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{one_in, pick};
use crate::syntax::{self, Parts};
use crate::{Closer, Grammar, Oracle, Pattern, Rng, Rule};

/// The characters that the grammars name, their folded forms, and the edges of UTF-8.
const CHARACTERS: &[char] = &[
    'a',
    'a',
    'b',
    'b',
    'c',
    'k',
    's',
    'e',
    'A',
    'K',
    'S',
    'z',
    '_',
    '0',
    '1',
    ' ',
    ' ',
    '\n',
    '\r',
    '\t',
    '"',
    '\'',
    '\\',
    '*',
    '/',
    '@',
    '`',
    '[',
    '{',
    '\0',
    '\x11',
    '\x7f',
    '\u{80}',
    'é',
    'É',
    'ſ',
    'λ',
    'я',
    '\u{7ff}',
    '\u{800}',
    '\u{212a}',
    '中',
    '\u{feff}',
    '\u{ffff}',
    '😀',
    '\u{10ffff}',
];
const STRAY_BYTES: &[u8] = &[0x80, 0xA9, 0xC3, 0xE4, 0xF0, 0xFF];

pub struct Inputs {
    pub(super) rng: Rng,
    /// For each rule, a pattern for its text and what must follow it.
    shapes: Rc<[Hir]>,
    bytes: bool,
    /// How many times a repeat may go round, beyond its minimum.
    stretch: u32,
}

fn shape(rule: &Rule) -> Hir {
    let Parts { body, look_ahead, .. } = Parts::of(rule);
    let escape = regex_syntax::escape;
    let with_group = |closer| escape(closer).replace(r"\$1", "(?:[=#ab]{0,2})");
    let tail = match (&rule.pattern, &rule.closer) {
        (Pattern::Nested(open, close), _) => {
            format!("(?:.|{0}.*{1})*{1}{1}?", escape(open), format_args!("(?:{})", escape(close)))
        }
        (_, Some(Closer::Text(closer))) => format!(".*(?:{}){{3}}", with_group(closer)),
        (_, Some(Closer::Line { text, .. })) => {
            format!(r".*(?:\r?\n(?:||[ \t]+){}(?:|||.)){{4}}(?:\r?\n|\r)", with_group(text))
        }
        (Pattern::Newline(_), _) => r"(?:|[ \t\f]|  )*".into(),
        _ => String::new(),
    };
    Hir::concat(
        [body, syntax::parse(&tail, false)]
            .into_iter()
            .chain(look_ahead.map(|(_, hir)| hir))
            .collect(),
    )
}

impl Inputs {
    pub fn new(grammar: &Grammar, seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            shapes: grammar.rules.iter().map(shape).collect(),
            bytes: grammar.bytes,
            stretch: 3,
        }
    }

    /// A few tokens.
    pub fn short(&mut self) -> Vec<u8> {
        let mut input = if one_in(&mut self.rng, 20) { "\u{feff}".into() } else { Vec::new() };
        for _ in 0..self.rng.u32(..10) {
            input.extend(self.piece());
        }
        input
    }

    /// At least `len` bytes, in stretches of varied text, of one piece repeated (in which lexers
    /// that start at different offsets may never agree), and of very long tokens.
    pub fn long(&mut self, len: usize) -> Vec<u8> {
        let pieces: Vec<_> = (0..300).map(|_| self.piece()).collect();
        self.join(&pieces, len)
    }

    /// The same with few errors, at which a fast engine may stand down.
    pub fn long_and_clean(&mut self, len: usize, oracle: &mut Oracle) -> Vec<u8> {
        let mut pieces: Vec<_> = (0..600).map(|_| self.piece()).collect();
        pieces.sort_by_cached_key(|piece| {
            oracle.lex(&piece.repeat(2)).iter().any(|(kind, _)| kind.is_none())
        });
        self.join(&pieces[..150], len)
    }

    fn join(&mut self, pieces: &[Vec<u8>], len: usize) -> Vec<u8> {
        let mut input = Vec::new();
        while input.len() < len {
            let stretch = pick(&mut self.rng, &[len / 200, len / 20, len / 6]).max(1);
            let end = input.len() + stretch;
            let variety = pick(&mut self.rng, &[1, 1, 2, 5, 100, 100, 100]);
            let first = self.rng.usize(..pieces.len() - variety);
            if one_in(&mut self.rng, 6) {
                input.extend(self.token(stretch as u32));
            }
            while input.len() < end {
                input.extend(&pieces[first + self.rng.usize(..variety)]);
            }
        }
        input
    }

    /// The start of a token, and a little of one to repeat after it for ever.
    pub fn start_and_period(&mut self) -> (Vec<u8>, Vec<u8>) {
        let text = [self.token(3), self.noise()].concat();
        let cuts: Vec<_> = (0..=text.len()).filter(|&at| self.is_boundary(&text, at)).collect();
        let first = self.rng.usize(..cuts.len() - 1);
        let last = (first + self.rng.usize(1..4)).min(cuts.len() - 1);
        let from = if self.rng.bool() { 0 } else { cuts[first] };
        (text[..from].to_vec(), text[from..cuts[last]].to_vec())
    }

    /// For each rule a long match, cut at every offset, and with a foreign character at every offset.
    pub fn at_every_offset(&mut self) -> Vec<Vec<u8>> {
        let mut inputs = Vec::new();
        for shape in self.shapes.clone().iter().take(8) {
            let samples = (0..6).map(|_| self.sample(shape, 70));
            let text = samples.max_by_key(|text| {
                text.len().min(80) + 80 * usize::from(text.is_ascii() && text.len() > 34)
            });
            let text = text.expect("six samples");
            for cut in (0..=text.len().min(70))
                .filter(|&cut| self.is_boundary(&text, cut))
                .collect::<Vec<_>>()
            {
                let foreign =
                    pick(&mut self.rng, &["é", "中", "😀", "ſ", "\u{212a}", "\0", "\u{7f}"]);
                inputs.push(text[..cut].to_vec());
                inputs.push([&text[..cut], foreign.as_bytes(), &text[cut..]].concat());
            }
        }
        inputs
    }

    fn is_boundary(&self, text: &[u8], at: usize) -> bool {
        self.bytes || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    /// A token, a damaged token or noise. Never empty.
    fn piece(&mut self) -> Vec<u8> {
        let stretch = pick(&mut self.rng, &[2, 2, 3, 3, 8, 40]);
        let mut text = self.token(stretch);
        let mut cut = self.rng.usize(..=text.len());
        while !self.is_boundary(&text, cut) {
            cut -= 1;
        }
        let after = (cut + 1..=text.len()).find(|&at| self.is_boundary(&text, at)).unwrap_or(cut);
        match self.rng.u32(..12) {
            0 | 1 => text.truncate(cut),
            2 => drop(text.splice(cut..cut, self.noise())),
            3 => drop(text.splice(cut..after, self.noise())),
            4 => text.clear(),
            5..8 => text.push(b' '),
            _ => {}
        }
        if text.is_empty() {
            self.noise()
        } else {
            text
        }
    }

    fn noise(&mut self) -> Vec<u8> {
        if self.bytes && one_in(&mut self.rng, 4) {
            return vec![pick(&mut self.rng, STRAY_BYTES)];
        }
        pick(&mut self.rng, CHARACTERS).to_string().into()
    }

    fn token(&mut self, stretch: u32) -> Vec<u8> {
        // The first rules of a language are the ones with loops.
        let among = if self.rng.bool() { self.shapes.len().min(5) } else { self.shapes.len() };
        let rule = self.rng.usize(..among);
        self.match_of(rule, stretch)
    }

    pub(super) fn match_of(&mut self, rule: usize, stretch: u32) -> Vec<u8> {
        self.sample(&self.shapes.clone()[rule], stretch)
    }

    fn sample(&mut self, shape: &Hir, stretch: u32) -> Vec<u8> {
        self.stretch = stretch;
        let mut text = Vec::new();
        let ascii = !one_in(&mut self.rng, 3);
        self.write(shape, ascii, &mut text);
        text
    }

    fn write(&mut self, hir: &Hir, ascii: bool, text: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(class) => self.write_member(class, ascii, text),
            HirKind::Alternation(branches) => {
                let branch = &branches[self.rng.usize(..branches.len())];
                self.write(branch, ascii, text);
            }
            HirKind::Repetition(repeat) => {
                let count = (repeat.min + self.rng.u32(..=self.stretch))
                    .min(repeat.max.unwrap_or(u32::MAX));
                let outer = self.stretch;
                self.stretch = (outer / count.max(1)).max(2);
                (0..count).for_each(|_| self.write(&repeat.sub, ascii, text));
                self.stretch = outer;
            }
            other => other.subs().iter().for_each(|part| self.write(part, ascii, text)),
        }
    }

    fn write_member(&mut self, class: &Class, ascii: bool, text: &mut Vec<u8>) {
        match class {
            Class::Bytes(class) => {
                if let Some(range) = self.rng.choice(class.ranges()) {
                    text.push(self.rng.u8(range.start()..=range.end()));
                }
            }
            Class::Unicode(class) => {
                let ranges = class.ranges();
                let holds = |c: char| {
                    ranges
                        .get(ranges.partition_point(|r| r.end() < c))
                        .is_some_and(|r| r.start() <= c)
                };
                let tries = if one_in(&mut self.rng, 4) && !ascii { 0 } else { 30 };
                let usual = (0..tries)
                    .map(|_| pick(&mut self.rng, CHARACTERS))
                    .find(|&c| holds(c) && (c.is_ascii() || !ascii));
                let member = usual.or_else(|| {
                    let range = self.rng.choice(ranges)?;
                    let inside = self.rng.char(range.start()..=range.end());
                    Some(pick(&mut self.rng, &[range.start(), inside, range.end()]))
                });
                text.extend(member.map(String::from).unwrap_or_default().bytes());
            }
        }
    }
}
