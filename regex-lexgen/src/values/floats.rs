//! Floating-point numbers with `_` between their digits.
//!
//! The standard library does the rounding. It gets a copy without the `_`, which must fit the stack.

use core::str::{from_utf8, FromStr};

/// The room for a copy of an ordinary number.
const SHORT: usize = 48;
/// No point halfway between two `f64` has more significant digits than this. Of the later digits,
/// it only matters whether one is not zero.
const SIGNIFICANT: usize = 768;

#[inline(always)]
pub fn read<N: FromStr>(text: &str) -> Option<N> {
    text.parse().ok().or_else(|| read_separated(text.as_bytes()))
}

fn read_separated<N: FromStr>(text: &[u8]) -> Option<N> {
    let (mut copy, mut len) = ([0; SHORT], 0);
    for (at, &byte) in text.iter().enumerate() {
        if byte != b'_' {
            copy[len.min(SHORT - 1)] = byte;
            len += 1;
        } else if !(is_in_digits(text.get(at.wrapping_sub(1))) && is_in_digits(text.get(at + 1))) {
            return None;
        }
    }
    match copy.get(..len) {
        Some(copy) => from_utf8(copy).ok()?.parse().ok(),
        None => read_long(text),
    }
}

#[inline]
fn is_in_digits(neighbour: Option<&u8>) -> bool {
    matches!(neighbour, Some(b'0'..=b'9' | b'_'))
}

/// Respells the number as `+0.DIGITSe+EXPONENT`, which has a bounded length.
#[cold]
fn read_long<N: FromStr>(text: &[u8]) -> Option<N> {
    let (sign, unsigned) = split_sign(text);
    let (mantissa, exponent) = split_at(unsigned, b"eE");
    let (whole, fraction) = split_at(mantissa, b".");
    let (whole, fraction) = (digits(whole)?, digits(fraction.unwrap_or_default())?);
    let all = whole.clone().chain(fraction);
    all.clone().next()?;
    let zeros = all.clone().take_while(|&digit| digit == b'0').count();
    let power = exponent.map_or(Some(0), read_exponent)?;
    let power = power.saturating_add(whole.count() as i64 - zeros as i64).clamp(-999, 999);

    let significant = all.clone().skip(zeros).take(SIGNIFICANT);
    let rest = all.skip(zeros + SIGNIFICANT).find(|&digit| digit != b'0');
    let power_sign = if power < 0 { b'-' } else { b'+' };
    let power = [100, 10, 1].map(|unit| b'0' + (power.abs() / unit % 10) as u8);
    let (head, tail) = ([sign, b'0', b'.'], [b'e', power_sign, power[0], power[1], power[2]]);
    let spelling = head.iter().copied().chain(significant).chain(rest).chain(tail);
    let mut copy = [0; SIGNIFICANT + 9];
    let len = copy.iter_mut().zip(spelling).map(|(room, byte)| *room = byte).count();
    from_utf8(&copy[..len]).ok()?.parse().ok()
}

fn read_exponent(text: &[u8]) -> Option<i64> {
    let (sign, unsigned) = split_sign(text);
    let append =
        |value: i64, digit: u8| value.saturating_mul(10).saturating_add((digit - b'0').into());
    let magnitude = digits(unsigned).filter(|_| !unsigned.is_empty())?.fold(0, append);
    Some(if sign == b'-' { -magnitude } else { magnitude })
}

fn split_sign(text: &[u8]) -> (u8, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign, rest),
        _ => (b'+', text),
    }
}

/// What stands before the first of the `marks`, and after it.
fn split_at<'a>(text: &'a [u8], marks: &[u8]) -> (&'a [u8], Option<&'a [u8]>) {
    let mut parts = text.splitn(2, |byte| marks.contains(byte));
    (parts.next().unwrap_or_default(), parts.next())
}

/// The digits of a text that has nothing else but `_`.
fn digits(text: &[u8]) -> Option<impl Iterator<Item = u8> + Clone + '_> {
    let digits = text.iter().copied().filter(|&byte| byte != b'_');
    digits.clone().all(|byte| byte.is_ascii_digit()).then_some(digits)
}
