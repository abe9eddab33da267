//! Sets of characters, or of bytes, as sorted ranges.

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// Inclusive ranges in order, which neither overlap nor touch. Surrogates are never members.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub fn single(member: u32) -> Self {
        CharSet(vec![(member, member)])
    }

    /// Every character, or without `utf8` every byte.
    pub fn all(utf8: bool) -> Self {
        Self::from_ranges([(0, if utf8 { char::MAX.into() } else { 0xFF })])
    }

    /// The union of inclusive ranges in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut pieces = Vec::new();
        for (low, high) in ranges {
            if low < SURROGATES.0 {
                pieces.push((low, high.min(SURROGATES.0 - 1)));
            }
            if high > SURROGATES.1 {
                pieces.push((low.max(SURROGATES.1 + 1), high));
            }
        }
        pieces.sort_unstable();
        pieces.dedup_by(|next, last| {
            let joins = next.0 <= last.1 + 1;
            if joins {
                last.1 = last.1.max(next.1);
            }
            joins
        });
        CharSet(pieces)
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn first(&self) -> Option<u32> {
        self.0.first().map(|range| range.0)
    }

    pub fn last(&self) -> Option<u32> {
        self.0.last().map(|range| range.1)
    }

    pub fn members(&self) -> impl Iterator<Item = u32> + '_ {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn contains(&self, member: u32) -> bool {
        let index = self.0.partition_point(|range| range.1 < member);
        self.0.get(index).is_some_and(|range| range.0 <= member)
    }

    /// The members of [`all`](Self::all) that are not in this set.
    pub fn complement(&self, utf8: bool) -> Self {
        let end = if utf8 { u32::from(char::MAX) + 1 } else { 0x100 };
        let gap_starts = [0].into_iter().chain(self.0.iter().map(|range| range.1 + 1));
        let gap_ends = self.0.iter().map(|range| range.0).chain([end]);
        let gaps = gap_starts.zip(gap_ends).filter(|(start, end)| start < end);
        Self::from_ranges(gaps.map(|(start, end)| (start, end - 1)))
    }
}
