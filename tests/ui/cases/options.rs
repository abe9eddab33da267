use regex_lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skipp " ", extra = u8, backend = "tabel")]
#[lexer(utf8 = 0, max_states = "many", error = u8, error = u16)]
enum Token {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", ignore(cas))]
    Flag,
    #[token("c", priority = -1)]
    Negative,
    #[token("d", allow(shadow))]
    Warning,
    #[token('e')]
    Character,
    #[regex]
    Bare,
    #[token("f", priority = 1, priority = 2)]
    Twice,
}

fn main() {}
