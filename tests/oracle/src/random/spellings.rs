//! Single patterns that are deep where a tangle's are broad: loops in loops, which can match nothing,
//! with flags and subpatterns.
//!
//! Preferences go wrong only with a lazy repeat, a loop around it and an overlapping rest, all at
//! once, on a text that can end at two places. So there are few characters, and many loops.

use super::{one_in, pick};
use crate::syntax::{self, is_lazy};
use crate::Rng;

const ATOMS: &[&str] = &["a", "a", "b", "b", "c", "A", "é", r"\n", ".", "[ab]", "[^a]", "(?:)"];
const CLASSES: &[&str] = &["[ab]", "[^b]", "[A-C]", "[é]"];
const REPEATS: &[&str] = &["*", "*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,2}", "{2,}"];
const FLAGS: &[&str] = &["i", "-i", "s", "U", "x", "-x"];

/// One pattern in two spellings.
#[derive(Debug, Default)]
pub struct Spellings {
    /// With `(?&s0)` and so on, and with space and comments where the flag `x` allows them.
    pub written: String,
    pub subpatterns: Vec<String>,
    /// With none of these.
    pub plain: String,
}

impl Spellings {
    /// It cannot match the empty string.
    pub fn random(rng: &mut Rng) -> Self {
        let (mut pattern, depth) = (Spellings::default(), rng.u32(2..6));
        let starts_solid = rng.bool();
        if starts_solid {
            pattern.push(pick(rng, &["a", ".", "[ab]"]));
        }
        pattern.add(rng, depth, false);
        if !starts_solid || !one_in(rng, 3) {
            pattern.push(pick(rng, &["a", "b", "c", "ab"]));
        }
        pattern
    }

    pub fn text(rng: &mut Rng) -> String {
        let letters = ["a", "a", "a", "a", "b", "b", "b", "c", "c", "A", "\n", "é"];
        (0..rng.u32(1..10)).map(|_| pick(rng, &letters)).collect()
    }

    pub fn is_lazy(&self) -> bool {
        is_lazy(&syntax::parse(&self.plain, false))
    }

    fn push(&mut self, text: &str) {
        self.written += text;
        self.plain += text;
    }

    fn add(&mut self, rng: &mut Rng, depth: u32, verbose: bool) {
        if verbose {
            self.written += pick(rng, &["", " ", " # (?&none) [\n"]);
        }
        match if depth == 0 { 0 } else { rng.u32(..17) } {
            0 if one_in(rng, 8) => self.add_joined_class(rng),
            0 => self.push(pick(rng, ATOMS)),
            1..=3 => (0..2).for_each(|_| self.add(rng, depth - 1, verbose)),
            4..=6 => {
                self.push("(?:");
                self.add(rng, depth - 1, verbose);
                self.push("|");
                let other_depth = rng.u32(..depth);
                self.add(rng, other_depth, verbose);
                self.push(")");
            }
            7 => {
                let flag = pick(rng, FLAGS);
                self.written += &format!("(?{flag}:");
                self.plain += &format!("(?{}:", if flag.ends_with('x') { "" } else { flag });
                self.add(rng, depth, flag == "x" || (verbose && flag != "-x"));
                self.push(")");
            }
            8 => self.add_subpattern(rng, depth, verbose),
            9..=11 => {
                self.push(pick(rng, &["(?:(?:", "(?:(?:", "(?:c|(?:", "(?:b?(?:"]));
                let inner_depth = rng.u32(..depth);
                match rng.bool() {
                    true => self.push(pick(rng, &[".", "[ab]"])),
                    false => self.add(rng, inner_depth, verbose),
                }
                self.push(pick(rng, &[")*?)*", ")*?)+", ")*?|b)*", ")*)*?", ")+?|)*"]));
            }
            _ => {
                self.push(pick(rng, &["(?:", "("]));
                self.add(rng, depth - 1, verbose);
                self.push(&format!("){}{}", pick(rng, REPEATS), pick(rng, &["", "?"])));
            }
        }
    }

    fn add_subpattern(&mut self, rng: &mut Rng, depth: u32, verbose: bool) {
        let flag = pick(rng, &["", "", "(?i)", "(?x)"]);
        // A subpattern must be sound by itself, so only its own `x` brings comments.
        let (outer, is_verbose) =
            (std::mem::replace(&mut self.written, flag.into()), flag == "(?x)");
        self.plain += if flag == "(?i)" { "(?i:" } else { "(?:" };
        self.add(rng, depth - 1, is_verbose);
        self.plain += ")";
        if is_verbose || verbose {
            self.written += pick(rng, &["", " # note"]);
        }
        let text = std::mem::replace(&mut self.written, outer);
        self.refer_to(text);
    }

    fn add_joined_class(&mut self, rng: &mut Rng) {
        let class = pick(rng, CLASSES);
        self.push(pick(rng, &["[", "[^", "[c"]));
        self.plain += class;
        self.refer_to(if rng.bool() { class.into() } else { format!("(?:{class})") });
        self.push("]");
    }

    fn refer_to(&mut self, text: String) {
        self.written += &format!("(?&s{})", self.subpatterns.len());
        self.subpatterns.push(text);
    }
}
