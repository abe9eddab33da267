//! A grammar so small, for texts so short, that the processor learns every branch.

grammar! {
    #[lexer(skip r"[ \n\t]+")]
    pub enum Token {
        #[regex("[a-zA-Z_$][a-zA-Z0-9_$]*")] Name,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[token("constant")] Constant,
        #[token("continue")] Continue,
        #[token("contains")] Contains,
        #[token("of")] Of,
        #[token("otherwise")] Otherwise,
        #[token("procedure")] Procedure,
        #[token(".")] Dot,
        #[token("...")] Dots,
        #[token("(")] LParen,
        #[token(")")] RParen,
        #[token("{")] LBrace,
        #[token("}")] RBrace,
        #[token("+")] Plus,
        #[token("++")] Increment,
        #[token("=")] Assign,
        #[token("==")] Equal,
        #[token("===")] Same,
        #[token("=>")] Arrow,
    }

    fn code(token: Token) -> u64 {
        token as u64
    }

    fn role(token: Token) -> Role {
        match token {
            Token::Name => Role::Name,
            Token::Text => Role::Literal,
            _ => Role::Other,
        }
    }
}
