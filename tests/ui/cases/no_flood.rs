use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(extras = u32)]
enum Token<'a> {
    #[regex("[a-z")]
    Name(&'a str),
    #[regex("[0-9]+", number, push = Unit)]
    Number(u32),
    #[token("m", mode = Unit, pop)]
    Meters,
}

fn number<'a>(lex: &mut Lexer<'a, Token<'a>>) -> u32 {
    lex.extras
}

fn main() {
    let mut lex = Token::lexer("1m");
    lex.set_mode(TokenMode::Unit);
    for (token, span) in lex.spanned() {
        println!("{token:?} {span:?}");
    }
}
