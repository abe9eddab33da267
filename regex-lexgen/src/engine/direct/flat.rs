//! The table backend: one look-up in the flat transition table for each character.

use crate::engine::tables::{role, Tables, DEAD};
use crate::engine::{Scanned, STUCK};

/// See [`Machine::scan`](crate::engine::Machine::scan).
#[inline(always)]
pub fn scan(tables: &Tables, bytes: &[u8], mut at: usize, mode: u16) -> Scanned {
    loop {
        let start = at;
        let mut state = tables.starts[usize::from(mode)];
        while let Some((class, width)) = tables.class_at(bytes, at) {
            match tables.step(state, class) {
                DEAD => break,
                next => (state, at) = (next, at + width),
            }
        }
        let rule = match tables.choices(state).next() {
            Some((rule, look_ahead)) if look_ahead == tables.holds => rule,
            _ => STUCK,
        };
        if tables.role(rule) & role::SILENT == 0 {
            return (rule, start, at);
        }
    }
}
