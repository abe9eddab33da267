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
    #[regex("(?:b*)c", until = "$1")]
    VaryingLength,
    #[regex("<(-*)", until = "$2>")]
    SecondGroup,
    #[regex("<<([A-Z]+)", until_line = "$1\n")]
    BreakInLine,
    #[regex("<<-([A-Z]+)", until = "$1", indented = true)]
    IndentedText,
    #[token("=pod", until = "=end", until_line = "=cut")]
    TwoClosers,
}

fn main() {}
