//! Telling keywords from names with a perfect hash, after the automaton has matched a name.
//!
//! In the automaton, each keyword is a chain of states with a branch on every letter. Here the
//! whole word is one 128-bit number, and finding it takes no branch.

use core::hint::select_unpredictable;

use super::window;

/// One slot of the hash table.
pub struct Keyword {
    text: u128,
    /// The case bit of each letter that may have either case.
    either_case: u128,
    rule: u32,
    /// For the block engine.
    code: u16,
    len: u8,
}

impl Keyword {
    /// A slot that no text matches.
    pub const NONE: Keyword = Keyword::new(b"", 0, 0, 0);

    /// A keyword of up to 16 bytes. Bit `n` of `caseless` says that byte `n`, a small letter, may
    /// also be a capital.
    pub const fn new(text: &[u8], caseless: u16, rule: u32, code: u16) -> Self {
        let mut keyword = Keyword { text: 0, either_case: 0, rule, code, len: text.len() as u8 };
        let mut index = 0;
        while index < text.len() {
            keyword.text |= (text[index] as u128) << (8 * index);
            keyword.either_case |= ((caseless >> index & 1) as u128) << (8 * index + 5);
            index += 1;
        }
        keyword
    }
}

/// The keywords that one rule's matches may turn out to be.
pub struct Keywords<'a> {
    pub host: u32,
    pub seed: u64,
    /// Gives the bucket of a word, and its slot before the shift.
    pub hash: fn(u128, u64) -> (u16, u16),
    /// The bits that the hash ignores: those of case, or none.
    pub folded_bits: u128,
    /// What to add to the hash, for each bucket. Both lengths are powers of two.
    pub shifts: &'a [u16],
    pub slots: &'a [Keyword],
}

/// For each length, the mask that keeps that many bytes.
static FIRST_BYTES: [u128; 17] = {
    let mut masks = [u128::MAX; 17];
    let mut len = 0;
    while len < 16 {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

impl Keywords<'_> {
    /// The rule of the keyword at `start..end`, or else the host.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rule(&self, bytes: &[u8], start: usize, end: usize) -> u32 {
        let word = word(bytes, start, end);
        let (found, keyword) = self.check(self.slot(word), word, end - start);
        select_unpredictable(found, keyword.rule, self.host)
    }

    /// Whether the keyword in `slot` is this word of `len` bytes, and its code.
    #[inline(always)]
    pub fn code(&self, slot: u16, word: u128, len: usize) -> (bool, u16) {
        let (found, keyword) = self.check(slot, word, len);
        (found, keyword.code)
    }

    /// The slot of the only keyword that a word can be.
    #[inline(always)]
    pub fn slot(&self, word: u128) -> u16 {
        let (bucket, home) = (self.hash)(word | self.folded_bits, self.seed);
        home.wrapping_add(self.shifts[usize::from(bucket) & (self.shifts.len() - 1)])
    }

    #[inline(always)]
    fn check(&self, slot: u16, word: u128, len: usize) -> (bool, &Keyword) {
        let keyword = &self.slots[usize::from(slot) & (self.slots.len() - 1)];
        let word = if self.folded_bits != 0 { word | keyword.either_case } else { word };
        ((word ^ keyword.text) | (len ^ usize::from(keyword.len)) as u128 == 0, keyword)
    }
}

/// The first 16 bytes of `start..end`, as a number.
#[inline(always)]
pub fn word(bytes: &[u8], start: usize, end: usize) -> u128 {
    let word = match window(bytes, start) {
        Some(&window) => u128::from_le_bytes(window),
        None => short_word(&bytes[start..end]),
    };
    word & FIRST_BYTES[(end - start).min(16)]
}

/// Fewer than 16 bytes as a number, from two or three loads that may overlap.
#[inline(always)]
fn short_word(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let (Some(&low), Some(&high)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(high).checked_shr(8 * (16 - len as u32)).unwrap_or(0);
        return u128::from(u64::from_le_bytes(low)) | u128::from(high) << 64;
    }
    if let (Some(&low), Some(&high)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [low, high] = [low, high].map(|half| u64::from(u32::from_le_bytes(half)));
        return (low | high << (8 * (len - 4))).into();
    }
    let byte = |at: usize| bytes.get(at).map_or(0, |&byte| u32::from(byte) << (8 * at));
    (byte(0) | byte(len / 2) | byte(len.saturating_sub(1))).into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_word_is_its_bytes_in_an_input_of_any_length() {
        let text: [u8; 20] = core::array::from_fn(|at| 200 + at as u8);
        for (len, start) in (0..=20).flat_map(|len| (0..len).map(move |start| (len, start))) {
            for end in start..=len.min(start + 16) {
                let mut expected = [0; 16];
                expected[..end - start].copy_from_slice(&text[start..end]);
                assert_eq!(super::word(&text[..len], start, end).to_le_bytes(), expected);
            }
        }
    }
}
