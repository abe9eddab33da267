//! In place of the search for closers, which no grammar of this file has.

#[derive(Clone, Copy)]
pub struct Extent<'a>(core::convert::Infallible, &'a ());

impl Extent<'_> {
    pub fn look_ahead(&self) -> usize { match self.0 {} }
}

#[derive(Clone, Copy)]
pub struct Search { pub at: usize }

impl Search {
    pub fn new(at: usize) -> Self { Search { at } }
}

pub fn find(extent: &Extent, _: &[u8], _: usize, _: core::ops::Range<usize>, _: &mut Search, _: bool) -> Option<usize> {
    match extent.0 {}
}
