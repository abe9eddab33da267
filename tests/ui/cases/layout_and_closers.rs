use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum SkipsLineBreaks {
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
}

#[derive(Lexer)]
#[lexer(brackets(Open, Clsoe))]
enum Incomplete {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[indent]
    Indent,
}

#[derive(Lexer)]
enum Closers {
    #[regex("r#*'", until = "'$1")]
    NoGroup,
    #[regex("a+(b*)c", until = "$1")]
    VaryingLength,
    #[regex("<(-*)", until = "$2>")]
    SecondGroup,
}

fn main() {}
