use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip " +", skip nested("(*", "*)"), extras = u8, kind_enum = TokenKind)]
pub enum Token<'a> {
    #[cfg(feature = "keywords")]
    #[token("if", ignore(case))]
    If,
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Name,
    #[regex("(?<whole>[0-9]+)(\\.(?<part>[0-9]+))?")]
    Number { whole: u8, part: Option<&'a str> },
    #[regex("<(-*)", until = "$1>")]
    Raw,
    #[cfg(windows)]
    #[token(":", after = [Name])]
    Colon,
    #[regex("#.*", trivia = true)]
    Comment,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^']+", mode = Text)]
    Chunk,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
}

pub fn tokens(text: &str) -> Vec<String> {
    Token::lexer(text).spanned().map(|item| format!("{item:?}")).collect()
}
