use regex_lexgen::Lexer;

#[derive(Lexer)]
enum Names {
    #[regex("[a-z]+")]
    Name,
    #[token("/", after = [Nmae])]
    Misspelt,
    #[token("+", after = Name, not_after = [Name])]
    Contradictory,
    #[token("-", after = [])]
    EmptyList,
}

#[derive(Lexer)]
enum NeverLast {
    #[regex("#[a-z]*", trivia = true)]
    Comment,
    #[token(" ", regex_lexgen::skip)]
    Space,
    Unused,
    #[eof]
    End,
    #[token("a", after = [Comment, Space])]
    A,
    #[token("b", after = [Unused, End])]
    B,
}

#[derive(Lexer)]
#[lexer(skip(" ", trivia = true))]
enum Assertions {
    #[token("x")]
    X,
    #[regex(r"(?<=a)(?<=b)c")]
    TwoCharacters,
    #[regex(r"\A\Bd")]
    NoBoundary,
    #[regex(r"\Ae", after = X)]
    FirstAndNotFirst,
    #[regex(r"(?<=ab)f")]
    Long,
    #[regex(r"g(?<!h)")]
    Late,
    #[regex(r"i+", except = "^ii")]
    InFilter,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(r"(?<!\w)a")]
    Wide,
}

#[derive(Lexer)]
enum Ties {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("/", after = [Open, Close])]
    Divide,
    #[token("/", not_after = Open)]
    Regex,
    #[regex("(?m:^)#")]
    Directive,
    #[regex(r"(?<=\s)#")]
    Comment,
    #[token("-", after = Close)]
    Shadowed,
    #[regex("[-+]", priority = 3)]
    Sign,
}

#[derive(Lexer)]
#[lexer(mode(Inner, inherits = Outer), mode(Outer, inherits = Inner))]
#[lexer(mode(Inner, inherits = Main), mode(Field))]
enum Inheritance {
    #[token("a", push = Inner)]
    A,
}

#[derive(Lexer)]
enum Ends {
    #[eof]
    End,
    #[eof]
    Again,
    #[eof(priority = 3)]
    Ranked,
}

#[derive(Lexer)]
enum Breaks {
    #[newline]
    Newline,
    #[regex(r"\r?\n", trivia = true)]
    Blank,
    #[regex(r"\s+", trivia = true)]
    Space,
}

fn main() {}
