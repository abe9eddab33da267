//! A template that is mostly text: a fallback token, beside a hand-written loop over `memchr`.

use regex_lexgen::Lexer;
use regex_lexgen_benches::{race, Options, Runner};

#[derive(Lexer, Clone, Copy)]
#[lexer(skip(" +", mode = Tag))]
enum Token {
    #[lexer(fallback)]
    Text,
    #[regex(r"\{[{%]", push = Tag)]
    Open,
    #[regex(r"[}%]\}", mode = Tag, pop)]
    Close,
    #[regex("[a-z]+", mode = Tag)]
    Name,
}

fn add(sum: u64, token: Result<Token, ()>, end: usize) -> u64 {
    sum.rotate_left(7) ^ (end as u64) << 3 ^ token.map_or(7, |token| token as u64)
}

fn by_fallback(text: &str) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0);
    while let Some(token) = lexer.next() {
        sum = add(sum, token, lexer.span().end);
    }
    sum
}

struct ByHand<'a> {
    bytes: &'a [u8],
    at: usize,
    is_in_tag: bool,
}

impl ByHand<'_> {
    fn next(&mut self) -> Option<Result<Token, ()>> {
        let bytes = self.bytes;
        while self.is_in_tag && bytes.get(self.at) == Some(&b' ') {
            self.at += 1;
        }
        let rest = &bytes[self.at..];
        let (token, len) = match (self.is_in_tag, rest) {
            (_, []) => return None,
            (false, [b'{', b'{' | b'%', ..]) => (Ok(Token::Open), 2),
            (false, _) => {
                let opens = |&at: &usize| matches!(rest.get(at + 1), Some(b'{' | b'%'));
                (Ok(Token::Text), memchr::memchr_iter(b'{', rest).find(opens).unwrap_or(rest.len()))
            }
            (true, [b'}' | b'%', b'}', ..]) => (Ok(Token::Close), 2),
            (true, [b'a'..=b'z', ..]) => {
                (Ok(Token::Name), rest.iter().take_while(|one| one.is_ascii_lowercase()).count())
            }
            (true, _) => (Err(()), 1),
        };
        self.is_in_tag ^= matches!(token, Ok(Token::Open | Token::Close));
        self.at += len;
        Some(token)
    }
}

fn by_hand(text: &str) -> u64 {
    let (mut lexer, mut sum) = (ByHand { bytes: text.as_bytes(), at: 0, is_in_tag: false }, 0);
    while let Some(token) = lexer.next() {
        sum = add(sum, token, lexer.at);
    }
    sum
}

/// Runs of text of about `mean` bytes, with a lone brace in one word of 200, and a tag after each.
fn template(len: usize, mean: usize) -> String {
    const WORDS: [&str; 6] = ["the ", "<p class=\"note\">", "</p>\n", "café ", "of ", "template "];
    const TAGS: [&str; 4] = ["{{ name }}", "{{ title }}", "{% if user %}", "{% endif %}"];
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < len {
        let end = text.len() + rng.usize(1..2 * mean);
        while text.len() < end {
            text += if rng.u8(..200) == 0 { "a { b } " } else { WORDS[rng.usize(..6)] };
        }
        text += TAGS[rng.usize(..4)];
    }
    text
}

fn main() {
    let options = Options::from_command_line();
    println!(
        "| MiB | Bytes between tags | By hand MB/s | Ours MB/s | Ratio |\n|--:|--:|--:|--:|--:|"
    );
    // The processor learns the branches of a small text by heart, as it cannot in real use.
    for (size, mean) in
        [1, 16].into_iter().flat_map(|size| [50, 200, 1000, 10_000].map(|mean| (size, mean)))
    {
        let text: &str = template(size << 20, mean).leak();
        assert_eq!(by_fallback(text), by_hand(text), "the checksums differ");
        let mut runners: [Runner; 2] = [Box::new(|| by_fallback(text)), Box::new(|| by_hand(text))];
        let speeds = race(&mut runners, text.len(), options.time_per_runner);
        let (ours, theirs) = (speeds[0], speeds[1]);
        println!("| {size} | {mean} | {theirs:.0} | {ours:.0} | {:.2} |", ours / theirs);
    }
}
