//! Finding the end of a token that `#[nested]`, `until` or `until_line` describes, in linear time.

use core::ops::Range;

use super::memory::OpenerGroup;
use crate::engine::direct::self_loop::find_either;

/// How far a token goes past its pattern's match.
#[derive(Clone, Copy)]
pub enum Extent<'a> {
    Match,
    /// To the close that balances the match.
    Nested {
        open: &'a [u8],
        close: &'a [u8],
    },
    /// To the first `before`, group and `after` that stand in such a `place`. A group that is not
    /// asked for, or takes no part in the match, is empty.
    Until {
        before: &'a [u8],
        group: Option<&'a dyn OpenerGroup>,
        after: &'a [u8],
        place: CloserPlace,
    },
}

impl Extent<'_> {
    /// How far past the token its search may read.
    #[inline]
    pub fn look_ahead(&self) -> usize {
        match self {
            Extent::Nested { open, close } => open.len().max(close.len()),
            _ => "\r\n".len(),
        }
    }
}

/// Where a closer counts.
#[derive(Clone, Copy)]
pub enum CloserPlace {
    Anywhere,
    /// As a whole line.
    Line,
    /// As a line after spaces and tabs.
    IndentedLine,
}

/// How far the search for a closer has got. It can go on when more input comes.
#[derive(Clone, Copy)]
pub struct Search {
    pub at: usize,
    depth: usize,
    /// For `until_line`, how much of the current line lies before `at`.
    passed: usize,
    /// The bytes of the opener before its group, and in it. To find these anew for each read would
    /// be quadratic.
    group: Option<(usize, usize)>,
    /// For `until`, the closer's split and shift, for the same reason.
    factors: Option<(usize, usize)>,
}

impl Search {
    pub fn new(at: usize) -> Self {
        Search { at, depth: 1, passed: 0, group: None, factors: None }
    }
}

/// The end of the token that `opener` begins, if it is in `bytes`. The text starts at `origin`.
pub fn find(
    extent: &Extent,
    bytes: &[u8],
    origin: usize,
    opener: Range<usize>,
    search: &mut Search,
    partial: bool,
) -> Option<usize> {
    match *extent {
        Extent::Match => Some(opener.end),
        Extent::Nested { open, close } => balance(bytes, open, close, search, partial),
        Extent::Until { before, group, after, place } => {
            let (skipped, len) = *search.group.get_or_insert_with(|| {
                let found = group.and_then(|group| group.find(bytes, origin, opener.clone()));
                found.map_or((0, 0), |found| (found.start - opener.start, found.len()))
            });
            let closer = Closer([before, &bytes[opener.start + skipped..][..len], after]);
            match place {
                CloserPlace::Anywhere => closer.find(bytes, search),
                CloserPlace::Line => closer.find_line(bytes, search, partial, b""),
                CloserPlace::IndentedLine => closer.find_line(bytes, search, partial, b" \t"),
            }
        }
    }
}

fn balance(
    bytes: &[u8],
    open: &[u8],
    close: &[u8],
    search: &mut Search,
    partial: bool,
) -> Option<usize> {
    while search.depth > 0 {
        search.at = find_either(bytes, search.at, open[0], close[0]);
        let rest = &bytes[search.at..];
        let cut_short = |mark: &[u8]| partial && rest.len() < mark.len() && mark.starts_with(rest);
        if rest.starts_with(close) {
            (search.at, search.depth) = (search.at + close.len(), search.depth - 1);
        } else if rest.is_empty() || cut_short(close) || cut_short(open) {
            return None;
        } else if rest.starts_with(open) {
            (search.at, search.depth) = (search.at + open.len(), search.depth + 1);
        } else {
            search.at += 1;
        }
    }
    Some(search.at)
}

/// A text in three pieces. The input chooses the middle one, so a naive search could be quadratic.
struct Closer<'a>([&'a [u8]; 3]);

impl Closer<'_> {
    fn len(&self) -> usize {
        self.0.iter().map(|piece| piece.len()).sum()
    }

    fn byte(&self, index: usize) -> u8 {
        let [before, group, after] = self.0;
        match index.checked_sub(before.len()) {
            None => before[index],
            Some(index) if index < group.len() => group[index],
            Some(index) => after[index - group.len()],
        }
    }

    /// The end of the first line that is this text after some `padding`. The rest of the opener's
    /// own line is no line.
    fn find_line(
        &self,
        bytes: &[u8],
        search: &mut Search,
        partial: bool,
        padding: &[u8],
    ) -> Option<usize> {
        loop {
            let start = search.at - search.passed;
            let end = find_either(bytes, search.at, b'\n', b'\n');
            (search.at, search.passed) = (end, end - start);
            let line = match &bytes[start..end] {
                _ if end == bytes.len() && partial => return None,
                [line @ .., b'\r'] if end < bytes.len() => line,
                line => line,
            };
            if bytes[start - 1] == b'\n' && self.is_line(line, padding) {
                return Some(start + line.len());
            }
            if end == bytes.len() {
                return None;
            }
            (search.at, search.passed) = (end + 1, 0);
        }
    }

    fn is_line(&self, line: &[u8], padding: &[u8]) -> bool {
        line.len().checked_sub(self.len()).is_some_and(|margin| {
            line[..margin].iter().all(|byte| padding.contains(byte))
                && line[margin..].iter().eq(self.0.iter().copied().flatten())
        })
    }

    /// The end of the first occurrence from `at`, by Crochemore and Perrin's two-way search, which
    /// needs no table. Leaves `at` at the first offset that it has not ruled out.
    fn find(&self, bytes: &[u8], Search { at, factors, .. }: &mut Search) -> Option<usize> {
        let len = self.len();
        if len == 0 || *at + len > bytes.len() {
            return (len == 0).then_some(*at);
        }
        let (split, shift) = *factors.get_or_insert_with(|| self.factorize());
        let pivot = self.byte(split);
        loop {
            *at = find_either(bytes, (*at + split).min(bytes.len()), pivot, pivot) - split;
            let window = bytes.get(*at..*at + len)?;
            let differs = |index: &usize| window[*index] != self.byte(*index);
            match (split..len).find(differs) {
                Some(index) => *at += index - split + 1,
                None if (0..split).any(|index| differs(&index)) => *at += shift,
                None => return Some(*at + len),
            }
            if *at + len > bytes.len() {
                return None;
            }
        }
    }

    /// Where comparing starts, and how far to move on when only the part before that differs.
    fn factorize(&self) -> (usize, usize) {
        let (split, period) = self.greatest_suffix(false).max(self.greatest_suffix(true));
        let periodic = (0..split).all(|index| self.byte(index) == self.byte(index + period));
        (split, if periodic { period } else { split.max(self.len() - split) + 1 })
    }

    /// The start and period of the last suffix in dictionary order, or in the reversed alphabet's.
    fn greatest_suffix(&self, reversed: bool) -> (usize, usize) {
        let (mut best, mut rival, mut matched, mut period) = (0, 1, 0, 1);
        while rival + matched < self.len() {
            let (ours, theirs) = (self.byte(best + matched), self.byte(rival + matched));
            if ours == theirs {
                matched += 1;
                if matched == period {
                    (rival, matched) = (rival + period, 0);
                }
            } else if (theirs < ours) != reversed {
                (rival, matched) = (rival + matched + 1, 0);
                period = rival - best;
            } else {
                (best, rival, matched, period) = (rival, rival + 1, 0, 1);
            }
        }
        (best, period)
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::{Closer, Search};

    fn words(most: usize) -> impl Iterator<Item = Vec<u8>> {
        let word = |len: usize, bits: u32| (0..len).map(|n| (bits >> n & 1) as u8).collect();
        (1..=most).flat_map(move |len| (0..1 << len).map(move |bits| word(len, bits)))
    }

    #[test]
    fn two_way_search_finds_the_first_occurrence_however_the_input_grows() {
        for needle in words(5) {
            let (before, rest) = needle.split_at(needle.len() / 3);
            let (group, after) = rest.split_at(rest.len() / 2);
            let closer = Closer([before, group, after]);
            for text in words(9) {
                let first = text.windows(needle.len()).position(|window| window == needle);
                let expected = first.map(|start| start + needle.len());
                assert_eq!(closer.find(&text, &mut Search::new(0)), expected);
                let mut search = Search::new(0);
                let grown = (0..=text.len()).find_map(|len| closer.find(&text[..len], &mut search));
                assert_eq!(grown, expected);
            }
        }
    }
}
