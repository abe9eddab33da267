use regex_lexgen::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    Two(u8, u8),
}

#[derive(Lexer)]
enum Generic<T> {
    #[token("a")]
    A(T),
}

#[derive(Lexer)]
enum Lifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    #[token("b")]
    B(&'b str),
}

#[derive(Lexer)]
enum Constants<const N: usize, const STRICT: bool> {
    #[token("a")]
    A,
}

fn main() {}
