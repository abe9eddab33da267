//! In place of the block engine, which no grammar of this file uses. There is never a queue.

use super::context::{Context, Sequel};
use super::pool::Lease;
use super::Machine;

pub const ENABLED: bool = false;

pub enum Pairs {}
pub enum Queue {}
pub enum Advice { Fill(usize), Rest(usize) }
pub struct Ready<'a> { pub base: usize, pub codes: &'a [u16], pub starts: &'a [u16], pub ends: &'a [u16] }
pub struct Folded<'a> {
    pub rules: &'a [u32],
    pub sequels: &'a [Sequel],
    pub kept: u32,
    pub first_plain: u32,
    pub first_token: u32,
}

#[derive(Clone, Copy)]
pub struct Head { pub code: u32 }

impl Head {
    pub const PAUSED: Head = Head { code: 0 };
    pub fn is_trusted(&self) -> bool { false }
    pub fn pause(&mut self) {}
}

impl Queue {
    pub fn lease(_: &impl Machine, _: usize, _: Context) -> Option<Lease<Queue>> { None }
    pub fn pop(&self, _: Head) -> (usize, usize, Head) { match *self {} }
    pub fn take_ready(&mut self, _: &Folded, _: &mut Head) -> Ready<'_> { match *self {} }
    pub fn agrees(&self, _: &Folded, _: Head, _: usize, _: Context) -> bool { match *self {} }
    pub fn seek(&mut self, _: &Folded, _: &mut Head, _: usize, _: Context) -> bool { match *self {} }
    pub fn note_break(&mut self, _: Head, _: usize) -> Option<usize> { match *self {} }
    pub fn retire(&mut self, _: &impl Machine, _: &[u8], _: usize) -> Advice { match *self {} }
    pub fn fill(&mut self, _: &impl Machine, _: (Context, usize), _: &[u8], _: usize, _: usize) -> Head { match *self {} }
}

#[inline(always)]
pub fn first_try(_: usize, _: usize) -> usize { usize::MAX }
pub fn next_try(_: usize) -> usize { usize::MAX }
