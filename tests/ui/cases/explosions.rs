use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(max_states = 1000)]
enum Subsets {
    #[regex("[a-z]+")]
    Innocent,
    #[regex("(a|b)*a(a|b){40}")]
    Guilty,
}

#[derive(Lexer)]
enum Repeats {
    #[token("b")]
    Innocent,
    #[regex("((a{1000}){1000}){1000}")]
    Guilty,
}

fn main() {}
