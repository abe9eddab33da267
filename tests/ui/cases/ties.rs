use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "[ \n]")]
enum Token {
    #[regex("[a-z]+[0-9]")]
    Name,
    #[regex("[x-z0-9][0-9]+")]
    Code,
    #[token("\n")]
    Newline,
    #[regex("@(?=a+b)")]
    First,
    #[regex("@(?=aa)")]
    Second,
}

fn main() {}
