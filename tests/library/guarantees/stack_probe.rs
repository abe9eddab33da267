//! A program that `stack.rs` builds with optimization. It prints the most stack that lexing takes.

include!(env!("LEXER"));

use std::hint::black_box;

const PAINT: u8 = 0xA5;
const PAINTED: usize = 256 << 10;

/// Paints the stack below the caller, and gives the lowest address.
#[inline(never)]
fn paint() -> usize {
    black_box(&mut [PAINT; PAINTED]).as_ptr() as usize
}

#[inline(never)]
fn lex(source: &str) -> usize {
    let mut lexer = Token::lexer(source);
    lexer.nth(100);
    lexer.peek_token();
    lexer.count()
}

#[inline(never)]
fn stack_taken(source: &str) -> usize {
    let bottom = paint();
    black_box(lex(black_box(source)));
    // SAFETY: these bytes are in this thread's stack, and `paint` has had them mapped.
    let is_paint = |at: &usize| unsafe { ((bottom + at) as *const u8).read_volatile() } == PAINT;
    PAINTED - (0..PAINTED).take_while(is_paint).count()
}

fn main() {
    let code = "let größe = f (x) / 2; /* a */ { \"b\" } ?\n".repeat(1000);
    let sources = ["/*", "/* a ", "#"].map(|open| code.clone() + &open.repeat(2000) + &code[..20]);
    print!("{}", sources.iter().map(|source| stack_taken(source)).max().unwrap());
}
