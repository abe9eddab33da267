//! JSON, with the rules of the `tokenize` example.

include!(concat!(env!("OUT_DIR"), "/json.rs"));

json! {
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
