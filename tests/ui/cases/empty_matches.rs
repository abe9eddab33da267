use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum Token {
    #[regex("[0-9]*")]
    Number,
    #[token("")]
    Nothing,
    #[regex("(?=a)")]
    OnlyLookAhead,
    #[nested("/*", "")]
    Comment,
}

fn main() {}
