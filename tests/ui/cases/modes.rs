use regex_lexgen::Lexer;

#[derive(Lexer)]
enum Misspelt {
    #[token("\"", push = Txet)]
    Open,
    #[token("\"", mode = Text, pop)]
    Close,
}

#[derive(Lexer)]
enum Island {
    #[token("a")]
    A,
    #[token("b", mode = Left, goto = Right)]
    B,
    #[token("c", mode = Right, goto = Left)]
    C,
}

#[derive(Lexer)]
enum TwoChanges {
    #[token("a", push = Main, pop)]
    A,
}

fn main() {}
