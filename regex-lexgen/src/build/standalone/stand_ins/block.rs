//! In place of the block engine, which no grammar of this file uses. It leaves all to the direct one.

use super::cursor::{Cursor, Place, Wait};
use super::Machine;

pub enum Pairs {}
pub struct Folded<'a>(core::convert::Infallible, &'a ());
pub struct Ready<'a> { pub base: usize, pub codes: &'a [u16], pub starts: &'a [u16], pub ends: &'a [u16] }
pub struct BlockEngine { pub given: usize }

impl BlockEngine {
    pub fn after(_: usize) -> Self { BlockEngine { given: 0 } }
    pub fn is_on(_: &impl Machine) -> bool { false }
    pub fn may_pay(_: &impl Machine, _: usize) -> bool { false }
    pub fn pause(&mut self) {}
    pub fn wake(&mut self, _: usize) {}
    pub fn pop_plain(&mut self, _: &impl Machine, _: &mut Place) -> Option<u32> { None }
    pub fn rests(&mut self, _: usize) -> bool { true }
    pub fn advance(&mut self, _: &impl Machine, _: &[u8], _: &mut Cursor, _: Wait) -> Option<u32> { None }
    pub fn take_ready(&mut self, _: &impl Machine, _: &mut Place) -> Option<(Ready<'_>, &[u32])> { None }
}
