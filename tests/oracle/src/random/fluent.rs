//! Inputs that a grammar can read with hardly an error, however much its rules depend on context.
//! The oracle reads along, and says which rules apply next.

use super::{one_in, pick, Inputs};
use crate::{Cursor, Oracle};

/// How many tokens are tried in one place before any will do.
const TRIES: u32 = 12;
/// The most text that is read again with each new token, which might join it.
const LONGEST_TAIL: usize = 100;

/// The habits of a stretch of text.
struct Style {
    end: usize,
    deepest: usize,
    /// One in so many tokens may change the mode.
    patience: u32,
    line_break: &'static str,
    indent: &'static str,
}

impl Inputs {
    /// At least `len` bytes, with long stays in each mode, and with modes, brackets and blocks that
    /// nest to various depths.
    pub fn fluent(&mut self, len: usize, oracle: &mut Oracle) -> Vec<u8> {
        let mut text = if one_in(&mut self.rng, 8) { "\u{feff}".into() } else { Vec::new() };
        // The oracle at the start of the last token, and at the end of the text.
        let (mut settled, mut now) = (Cursor::default(), Cursor::default());
        let mut style = self.style(0, len);
        while text.len() < len {
            if text.len() >= style.end {
                style = self.style(text.len(), len);
            }
            let (kept, may_switch) = (text.len(), one_in(&mut self.rng, style.patience));
            for attempt in 1..=TRIES {
                text.truncate(kept);
                text.extend(self.next_token(oracle, &now, &style));
                let (before_last, after, clean) = read(oracle, &text, &settled);
                let fits =
                    |depth: fn(&Cursor) -> usize, most| depth(&after) <= depth(&now).max(most);
                let good = clean
                    && fits(|cursor| cursor.pushed.len(), style.deepest)
                    && fits(|cursor| cursor.layout.open_brackets, style.deepest.min(2))
                    && (may_switch || after.mode == now.mode);
                if good || attempt == TRIES {
                    let is_short = text.len() - before_last.at <= LONGEST_TAIL;
                    settled = if is_short { before_last } else { after.clone() };
                    now = after;
                    break;
                }
            }
        }
        text
    }

    fn style(&mut self, from: usize, len: usize) -> Style {
        let rng = &mut self.rng;
        Style {
            end: from + len / pick(rng, &[2, 5, 30]),
            deepest: pick(rng, &[1, 2, 3, 6, 40]),
            patience: pick(rng, &[1, 1, 1, 10, 1000]),
            line_break: pick(rng, &["\n", "\n", "\n", "\r\n", "\r"]),
            indent: pick(rng, &[" ", "  ", "    ", "\t"]),
        }
    }

    /// Text for a rule that applies at `cursor`, or for layout. Never empty.
    fn next_token(&mut self, oracle: &Oracle, cursor: &Cursor, style: &Style) -> Vec<u8> {
        let grammar = oracle.grammar();
        if grammar.newline().is_some() && one_in(&mut self.rng, 6) {
            return (style.line_break.to_owned() + &self.indentation(cursor, style)).into();
        }
        // An open bracket switches layout off, so it should not stay open for long.
        let closer = grammar.brackets.first().filter(|_| cursor.layout.open_brackets > 0);
        let rule = match closer.filter(|_| one_in(&mut self.rng, 5)) {
            Some(&(_, close)) => Some(close),
            None => {
                let mut rules: Vec<_> = (0..grammar.rules.len()).collect();
                rules.retain(|&rule| grammar.applies(rule, cursor.mode, cursor.last));
                match self.rng.u32(..5) {
                    0 | 1 => rules.truncate(5),
                    2 => rules.retain(|&rule| grammar.rules[rule].switch.is_some()),
                    _ => {}
                }
                self.rng.choice(rules)
            }
        };
        let stretch = pick(&mut self.rng, &[2, 2, 3, 3, 8, 40]);
        let text = rule.map(|rule| self.match_of(rule, stretch));
        text.filter(|text| !text.is_empty()).unwrap_or_else(|| b" ".into())
    }

    /// White space up to an open block, or to a new one.
    fn indentation(&mut self, cursor: &Cursor, style: &Style) -> String {
        let levels = &cursor.layout.levels;
        let choice = self.rng.u32(..8);
        let open = if choice == 0 { self.rng.usize(..=levels.len()) } else { levels.len() };
        let column = levels[..open].last().copied().unwrap_or(0);
        let tabs = if style.indent == "\t" { column / 8 } else { 0 };
        let deeper = if choice > 4 && levels.len() < style.deepest { style.indent } else { "" };
        "\t".repeat(tabs) + &" ".repeat(column - 8 * tabs) + deeper
    }
}

/// The oracle before the last token and at the end of `text`, and whether it met no error.
fn read(oracle: &mut Oracle, text: &[u8], from: &Cursor) -> (Cursor, Cursor, bool) {
    let mut run = oracle.run(text);
    let (mut before_last, mut cursor, mut clean) = (from.clone(), from.clone(), true);
    loop {
        let before = cursor.clone();
        let Some((kind, _)) = run.next_in_text(&mut cursor) else {
            return (before_last, cursor, clean);
        };
        clean &= kind.is_some();
        before_last = if kind.is_some() { before } else { cursor.clone() };
    }
}
