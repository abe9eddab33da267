use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "[ \t", subpattern digit = "[0-9]", subpattern broken = "(a")]
enum Token {
    #[regex(r"[a-z]+\p{Nonsense}")]
    Property,
    #[regex("größe{3,1}")]
    Range,
    #[regex("(?&digit)+(?&digits)")]
    Subpattern,
    #[regex("(?&digit)+[z-a]")]
    AfterSubpattern,
    #[regex("x(?=[y)")]
    InLookAhead,
    #[regex("y+", except = "*y")]
    InExcept,
    #[regex(r"(?-u:\xFF)")]
    NotText,
    #[token(b"\xFE")]
    NotTextEither,
}

fn main() {}
