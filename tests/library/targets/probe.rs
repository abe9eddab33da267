// The start of the program that `main.rs` builds. It adds the grammars and `CHECKS`.

use regex_lexgen::__private::{from_blocks, level};
use regex_lexgen::Tokens;

/// Gives the number of tokens from the block engine and of all, or else what was wrong.
type Check = fn() -> Result<(usize, usize), String>;

macro_rules! check {
    ($grammar:ident, $file:literal, $($decode:ident)?) => {
        || {
            let (mut rest, mut counts) = (&include_bytes!($file)[..], (0, 0));
            while !rest.is_empty() {
                let (text, expected) = (list(&mut rest), list(&mut rest));
                $(let text = $decode(text);)?
                let (mut lexer, mut buffer) = ($grammar::Token::lexer(text).buffered(), Tokens::new());
                buffer.lex(text).unwrap();
                let kind = |(item, span): (Result<$grammar::Token, ()>, _)| (item.map(|token| token as usize), span);
                let mut direct = $grammar::Token::lexer(text).spanned().map(kind);
                if !agree(&mut direct, expected) || !agree(&mut lexer.by_ref().map(kind), expected) || !agree(&mut buffer.iter().map(kind), expected) {
                    return Err(format!("wrong tokens for {} bytes of {}", text.len(), $file));
                }
                counts = (counts.0 + from_blocks(&lexer), counts.1 + buffer.len());
            }
            Ok(counts)
        }
    };
}

fn utf8(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn list<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    let (len, after) = rest.split_first_chunk().unwrap();
    let list;
    (list, *rest) = after.split_at(u32::from_le_bytes(*len) as usize);
    list
}

fn agree(tokens: &mut dyn Iterator<Item = (Result<usize, ()>, std::ops::Range<usize>)>, expected: &[u8]) -> bool {
    let numbers = tokens.flat_map(|(kind, span)| [kind.unwrap_or(usize::MAX), span.start, span.end]);
    numbers.map(|number| (number as u32).to_le_bytes()).eq(expected.as_chunks().0.iter().copied())
}

fn report() -> String {
    let add = |sum: (usize, usize), check: &Check| check().map(|more| (sum.0 + more.0, sum.1 + more.1));
    match CHECKS.iter().try_fold((0, 0), add) {
        Ok((queued, all)) => format!("{:?} {queued} {all}", level()),
        Err(fault) => fault,
    }
}

/// For WebAssembly, which cannot print.
#[no_mangle]
pub extern "C" fn report_ending_in_zero() -> *const u8 {
    (report() + "\0").leak().as_ptr()
}

fn main() {
    print!("{}", report());
}
