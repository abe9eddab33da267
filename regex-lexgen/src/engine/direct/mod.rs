//! The direct engine. The table backend is [`flat`]; the match backend is generated code, which
//! calls [`self_loop`] and [`keywords`].

pub mod flat;
pub mod keywords;
pub mod self_loop;

use super::tables::{char_width, Tables, BOM};
use super::{Scanned, END, ERROR, IS_TUNED, STUCK};

pub const WINDOW: usize = 16;
/// The match backend falls back by itself over no more bytes than this.
pub const MOST_UNREAD: usize = 8;

/// The bytes from `at`, if there are so many.
#[inline(always)]
fn window<const LEN: usize>(bytes: &[u8], at: usize) -> Option<&[u8; LEN]> {
    // As one more way to `None`, the test for overflow would take four instructions and not one.
    assert!(at <= usize::MAX - LEN);
    bytes.get(at..at + LEN)?.first_chunk()
}

/// The byte at `at`. Unlike `get`, this is no call in a debug build.
#[inline(always)]
pub fn peek(bytes: &[u8], at: usize) -> Option<u8> {
    if at < bytes.len() {
        Some(bytes[at])
    } else {
        None
    }
}

/// The offset after a lone space at `at`, with a visible ASCII character behind it. Or else `at`.
#[inline(always)]
pub fn past_a_space(bytes: &[u8], at: usize) -> usize {
    if IS_TUNED && peek(bytes, at) == Some(b' ') && matches!(peek(bytes, at + 1), Some(0x21..=0x7F))
    {
        // This keeps it a branch. Else the next byte could not be read before these two.
        core::hint::black_box(());
        return at + 1;
    }
    at
}

/// The answer when the automaton has stopped at `at`, and no rule has matched since `start`.
#[inline(always)]
pub fn error(tables: &Tables, bytes: &[u8], start: usize, at: usize) -> Scanned {
    match bytes.get(start) {
        None => (END, at, at),
        Some(&lead @ 0x80..) if tables.utf8 => {
            let may_be_skipped = tables.skips_bom && start == 0 && lead == BOM[0];
            (if may_be_skipped { STUCK } else { ERROR }, start, at.max(start + char_width(lead)))
        }
        Some(_) => (ERROR, start, at.max(start + 1)),
    }
}
