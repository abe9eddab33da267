//! The last pass: from the lanes' codes to the list of a block's tokens.

use core::hint::select_unpredictable;

use super::lanes::Lanes;
use super::{code, Folded};
use crate::engine::direct::keywords::word;
use crate::engine::shared::Blank;
use crate::engine::vectors::{self, Job, Vectors};

/// A power of two.
pub const CAPACITY: usize = 4096;
/// With this much more room, an index below the capacity needs no bounds check for a whole vector.
const ROOM: usize = CAPACITY + 16;

/// A block's tokens, without the silent skips. Offsets count from the block's start.
pub struct Found {
    pub len: usize,
    /// After the last token's code comes `LOST`.
    pub codes: [u16; ROOM],
    pub starts: [u16; ROOM],
    pub ends: [u16; ROOM],
}

impl Blank for Found {
    const BLANK: Self = Found { len: 0, codes: [0; ROOM], starts: [0; ROOM], ends: [0; ROOM] };
}

/// How much of a block has been gathered.
pub struct Gathered {
    pub bytes: usize,
    /// How much of the capacity that took.
    pub entries: usize,
}

impl Found {
    /// Lists the tokens that the lanes' codes end, as many as fit. `coming` is the text after the
    /// block, which is fetched into the cache meanwhile.
    #[inline]
    pub fn gather(&mut self, lanes: &mut Lanes, coming: &[u8]) -> Gathered {
        let gathered = vectors::run(Gather { found: self, lanes, coming });
        self.codes[self.len] = code::LOST.into();
        gathered
    }

    /// Gives each keyword among the names its own code. `text` starts with the block.
    ///
    /// In three short loops, the processor works on more names at once than in one long one.
    #[inline(always)]
    pub fn find_keywords(&mut self, folded: &Folded, text: &[u8]) {
        const BATCH: usize = 128;
        for keywords in folded.keywords {
            let (mut names, mut words, mut slots) = ([0u16; BATCH], [0; BATCH], [(0, 0); BATCH]);
            for first in (0..self.len).step_by(BATCH) {
                let mut count = 0;
                for (&code, index) in self.codes[first..self.len].iter().take(BATCH).zip(first..) {
                    names[count % BATCH] = index as u16;
                    count +=
                        usize::from(folded.rules.get(usize::from(code)) == Some(&keywords.host));
                }
                let names = names[..count].iter().map(|&name| usize::from(name) % CAPACITY);
                for ((name, text_of), slot) in names.clone().zip(&mut words).zip(&mut slots) {
                    let (start, end) = (self.starts[name], self.ends[name]);
                    *text_of = word(text, start.into(), end.into());
                    *slot = (keywords.slot(*text_of), end - start);
                }
                for ((name, &text_of), &(slot, len)) in names.zip(&words).zip(&slots) {
                    let (found, code) = keywords.code(slot, text_of, len.into());
                    // The last entry is never a token's.
                    self.codes[select_unpredictable(found, name, ROOM - 1)] = code;
                }
            }
        }
    }

    /// Removes the silent skips from the first `listed` entries, each of which starts where the one
    /// before it ends.
    #[inline(always)]
    fn drop_skips(&mut self, vectors: impl Vectors, listed: usize) {
        let eight =
            |list: &[u16; ROOM], at: usize| *list[at..].first_chunk().expect("there is room");
        self.codes[listed..listed + 8].fill(code::SKIPPED.into());
        let (mut len, mut starts) = (0, [0; 8]);
        starts[1..].copy_from_slice(&self.ends[..7]);
        for at in (0..listed).step_by(8) {
            let (at, to) = (at % CAPACITY, len % CAPACITY);
            let (codes, ends) = (eight(&self.codes, at), eight(&self.ends, at));
            let kept = !vectors.equal_words(codes, code::SKIPPED.into());
            self.starts[to..to + 8].copy_from_slice(&vectors.pick(starts, kept));
            starts = eight(&self.ends, at + 7);
            self.codes[to..to + 8].copy_from_slice(&vectors.pick(codes, kept));
            self.ends[to..to + 8].copy_from_slice(&vectors.pick(ends, kept));
            len += kept.count_ones() as usize;
        }
        self.len = len;
    }
}

struct Gather<'a> {
    found: &'a mut Found,
    lanes: &'a mut Lanes,
    coming: &'a [u8],
}

impl Job for Gather<'_> {
    type Output = Gathered;

    #[inline(always)]
    fn with_vectors(self, vectors: impl Vectors) -> Gathered {
        let Gather { found, lanes, coming } = self;
        let (mut bytes, mut entries) = (0, 0);
        lanes.each(
            #[inline(always)]
            |offset, chunk| {
                if entries + 64 > CAPACITY {
                    return false;
                }
                coming.get(offset).into_iter().for_each(vectors::prefetch);
                let ends = !vectors.equal_bytes(chunk, code::NO_END);
                let lists = [&mut found.codes, &mut found.ends].map(|list| {
                    list[entries % CAPACITY..].first_chunk_mut().expect("there is room")
                });
                vectors.list(chunk, ends, offset as u16, lists);
                (bytes, entries) = (offset + 64, entries + ends.count_ones() as usize);
                true
            },
        );
        found.drop_skips(vectors, entries);
        Gathered { bytes, entries }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::super::lanes::tests::random_bytes;
    use super::*;

    #[test]
    fn vectors_list_the_same_tokens_as_a_byte_loop() {
        for density in (0..=255).filter(|_| vectors::level() != vectors::Level::Portable) {
            let mut random = random_bytes(density.into());
            let codes = core::array::from_fn(|_| match (random() <= density, random() % 3) {
                (false, _) => code::NO_END,
                (true, 0) => code::SKIPPED,
                (true, _) => random(),
            });
            let text: Vec<u8> = (0..CAPACITY / 64 * 60).map(|_| random()).collect();
            let (mut lanes, mut found) = (Lanes::BLANK, Found::BLANK);
            lanes.load(&codes, None, &text);
            found.gather(&mut lanes, &text);
            let coded = (0..).zip(&text).map(|(at, &byte)| (codes[usize::from(byte)], at));
            let (mut expected, mut start) = (Vec::new(), 0);
            for (code, end) in coded.filter(|(code, _)| *code != code::NO_END) {
                expected.extend((code != code::SKIPPED).then_some((u16::from(code), start, end)));
                start = end;
            }
            let token = |n: usize| (found.codes[n], found.starts[n], found.ends[n]);
            assert_eq!((0..found.len).map(token).collect::<Vec<_>>(), expected);
        }
    }
}
