//! What a lexer can read. A grammar reads a `str`, or a `[u8]` if it says `utf8 = false`.
//!
//! ```
//! use regex_lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(utf8 = false)]
//! enum Token {
//!     #[token(b"\x89PNG")]
//!     Signature,
//! }
//!
//! assert_eq!(Token::lexer(b"\x89PNG").next(), Some(Ok(Token::Signature)));
//! ```

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// The input of a lexer: `str`, `[u8]`, or what dereferences to one of them.
///
/// You name this trait only in code that works for both.
///
/// ```
/// use regex_lexgen::Source;
///
/// // A token cannot end inside a character.
/// assert_eq!(("é".is_boundary(1), "é".find_boundary(1)), (false, 2));
/// assert!("é".as_bytes().is_boundary(1));
/// ```
#[allow(clippy::len_without_is_empty)] // Another method would clash with those of `str` and `[u8]`.
pub trait Source {
    /// A piece of this source.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or bytes at `offset`, if they lie inside the source.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The piece in `range`, if both ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The piece in `range`.
    ///
    /// # Safety
    ///
    /// Both ends must be boundaries, in order. The lexer itself never calls this.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[allow(unsafe_code)] // Only the signature that logos has: the body is safe.
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range lies on boundaries")
    }

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`.
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index.max(self.len()))
    }

    /// The bytes of a source that a derived lexer can have.
    #[doc(hidden)]
    fn __bytes(&self) -> &[u8] {
        &[]
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        self.deref().len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.deref().read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        self.deref().slice(range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.deref().is_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        self.deref().find_boundary(index)
    }
}

/// A fixed number of bytes, for [`Source::read`]: `u8` or `&[u8; N]`.
///
/// ```
/// use regex_lexgen::Source;
///
/// assert_eq!("abc".read::<&[u8; 2]>(1), Some(b"bc"));
/// assert_eq!("abc".read::<u8>(3), None);
/// ```
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if they are enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk at `start`.
    ///
    /// # Safety
    ///
    /// `start` must point at `SIZE` bytes that stay readable and unchanged for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[allow(unsafe_code)] // Only for sources written against logos. The lexer never calls it.
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: these are the caller's promises.
        let bytes = unsafe { core::slice::from_raw_parts(start, Self::SIZE) };
        Self::from_slice(bytes).expect("the slice has the chunk's size")
    }
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
