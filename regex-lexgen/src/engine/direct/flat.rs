//! The table backend: one look-up in the flat transition table for each character.

use crate::engine::context::Before;
use crate::engine::tables::{mark, role, Tables, DEAD};
use crate::engine::{Caution, Scanned, STUCK};

/// See [`Machine::scan`](crate::engine::Machine::scan).
#[inline(always)]
pub fn scan(
    tables: &Tables,
    bytes: &[u8],
    mut at: usize,
    before: Before,
    caution: &Caution,
) -> Scanned {
    loop {
        let start = at;
        let mut state = tables.start(before, bytes, at);
        let mut has_matched = false;
        loop {
            let Some((class, width)) = tables.class_at(bytes, at) else {
                if caution.partial() {
                    return (STUCK, start, at);
                }
                break;
            };
            match tables.step(state, class) {
                DEAD => break,
                next => (state, at) = (next, at + width),
            }
            if caution.wary {
                let marks = tables.marks[state as usize];
                has_matched |= marks & (mark::ACCEPTS | mark::ASKS) != 0;
                if has_matched && marks != mark::ACCEPTS {
                    return (STUCK, start, at);
                }
            }
        }
        let rule = match tables.choices(state).next() {
            Some((rule, look_ahead)) if look_ahead == tables.holds => rule,
            _ if at == start => return super::error(tables, bytes, start, at),
            _ => STUCK,
        };
        if tables.role(rule) & role::SILENT == 0 {
            return (rule, start, at);
        }
    }
}
