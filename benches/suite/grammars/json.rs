//! JSON.

grammar! {
    #[lexer(skip r"[ \t\r\n]+")]
    pub enum Token {
        #[token("{")] LBrace, #[token("}")] RBrace, #[token("[")] LBracket, #[token("]")] RBracket,
        #[token(":")] Colon, #[token(",")] Comma,
        #[token("true")] True, #[token("false")] False, #[token("null")] Null,

        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
        String,
    }

    fn code(token: Token) -> u64 {
        token as u64
    }

    fn role(token: Token) -> Role {
        match token {
            Token::LBracket | Token::LBrace => Role::Open,
            Token::RBracket | Token::RBrace => Role::Close,
            Token::String => Role::Name,
            Token::Number | Token::True | Token::False | Token::Null => Role::Literal,
            Token::Comma => Role::Separator,
            _ => Role::Other,
        }
    }
}
