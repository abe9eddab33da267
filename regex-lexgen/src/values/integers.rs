//! Integers in four bases.
//!
//! Reading only says whether there is a value. Why there is none is worked out afterwards.

use crate::diagnostic::Cause;

/// A primitive integer.
#[diagnostic::on_unimplemented(
    message = "`values::integer` cannot make a `{Self}`",
    note = "it makes the primitive integers, such as `u8` and `i64`; `values::float` makes `f32` and `f64`"
)]
pub trait Integer: Sized {
    const NAME: &'static &'static str;

    fn with_sign(is_negative: bool, magnitude: u128) -> Option<Self>;
}

macro_rules! integers {
    ($($name:ident)*) => {$(
        impl Integer for $name {
            const NAME: &'static &'static str = &stringify!($name);

            #[inline(always)]
            fn with_sign(is_negative: bool, magnitude: u128) -> Option<Self> {
                match is_negative {
                    true => Self::try_from(0i128.checked_sub_unsigned(magnitude)?).ok(),
                    false => Self::try_from(magnitude).ok(),
                }
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Each byte's value as a digit. With a table, hexadecimal digits take no branch.
const DIGITS: [u8; 256] = {
    let (mut table, mut byte) = ([u8::MAX; 256], 0);
    while byte < table.len() {
        if let Some(digit) = (byte as u8 as char).to_digit(16) {
            table[byte] = digit as u8;
        }
        byte += 1;
    }
    table
};

#[inline(always)]
pub fn read<N: Integer>(text: &[u8]) -> Option<N> {
    // Most numbers are a few digits and nothing else.
    let short = match text {
        [b'0', b'x', digits @ ..] if (1..=16).contains(&digits.len()) => fit(digits.iter(), 16),
        _ if (1..=19).contains(&text.len()) => fit(text.iter(), 10),
        _ => None,
    };
    match short {
        Some(value) => N::with_sign(false, value.into()),
        None => read_any(text),
    }
}

/// The value of digits that are too few to overflow.
#[inline(always)]
fn fit<'a>(mut digits: impl Iterator<Item = &'a u8>, base: u8) -> Option<u64> {
    digits.try_fold(0, |value, &byte| Some(value * u64::from(base) + u64::from(digit(byte, base)?)))
}

#[inline(always)]
fn digit(byte: u8, base: u8) -> Option<u8> {
    let value = if base <= 10 { byte.wrapping_sub(b'0') } else { DIGITS[usize::from(byte)] };
    (value < base).then_some(value)
}

#[inline]
fn read_any<N: Integer>(text: &[u8]) -> Option<N> {
    let (is_negative, base, digits) = split(text);
    if digits.is_empty() || has_stray_separator(base, digits) {
        return None;
    }
    let fits_64_bits = digits.len() <= if base == 16 { 16 } else { 19 };
    let mut digits = digits.iter().filter(|&&byte| byte != b'_');
    let append = |value: u128, &byte: &u8| {
        value.checked_mul(base.into())?.checked_add(digit(byte, base)?.into())
    };
    let magnitude =
        if fits_64_bits { fit(digits, base)?.into() } else { digits.try_fold(0, append)? };
    N::with_sign(is_negative, magnitude)
}

/// A prefix such as `0x` counts as a digit before `_`.
#[inline(always)]
fn has_stray_separator(base: u8, digits: &[u8]) -> bool {
    matches!((base, digits), (_, [.., b'_']) | (10, [b'_', ..]))
}

/// Whether the number is negative, its base, and its digits.
#[inline(always)]
fn split(text: &[u8]) -> (bool, u8, &[u8]) {
    let (is_negative, unsigned) = match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    };
    match unsigned {
        [b'0', b'x' | b'X', digits @ ..] => (is_negative, 16, digits),
        [b'0', b'o' | b'O', digits @ ..] => (is_negative, 8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (is_negative, 2, digits),
        digits => (is_negative, 10, digits),
    }
}

/// Why [`read`] gave no value.
#[cold]
pub fn explain<N: Integer>(text: &[u8]) -> Cause {
    let (is_negative, base, digits) = split(text);
    let is_stray = |&byte: &u8| byte != b'_' && digit(byte, base).is_none();
    if let Some(at) = digits.iter().position(is_stray) {
        let found = digits[at..].utf8_chunks().next().and_then(|run| run.valid().chars().next());
        Cause::Digit(found.unwrap_or(char::REPLACEMENT_CHARACTER), base)
    } else if digits.iter().all(|&byte| byte == b'_') {
        Cause::Malformed(&"a number without digits")
    } else if has_stray_separator(base, digits) {
        Cause::Malformed(&"a `_` that is not between digits")
    } else if is_negative {
        Cause::TooSmall(N::NAME)
    } else {
        Cause::TooLarge(N::NAME)
    }
}
