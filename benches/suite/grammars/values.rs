//! C once more, with fields and callbacks: names borrow their text, numbers are parsed, strings lose
//! their quotes, and a skip counts lines.

grammar! {
    #[lexer(extras = usize)]
    #[lexer(skip r"[ \t\r\x0B\x0C]+")]
    #[lexer(skip(r"\\?\n", |lex| lex.extras += 1))]
    #[lexer(skip(r"//[^\n]*", allow_greedy = true))]
    #[lexer(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    pub enum Token<'a> {
        #[token("if")] If, #[token("else")] Else, #[token("for")] For, #[token("while")] While,
        #[token("return")] Return, #[token("struct")] Struct, #[token("static")] Static,

        #[regex(r"[(\[{]")]
        Open,
        #[regex(r"[)\]}]")]
        Close,
        #[regex(r"[;,]")]
        Separator,
        #[regex(r"[-+*/%&|^!=<>]=?|->|\+\+|--|<<=?|>>=?|&&|\|\||[.~?:#]")]
        Operator(&'a str),
        #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
        Name(&'a str),
        #[regex(r"[0-9]+", |lex| lex.slice().parse().ok())]
        #[regex(r"0[xX][0-9a-fA-F]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
        Integer(u64),
        #[regex(r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
        Float(f64),
        #[regex(r"'([^'\\\n]|\\(?s:.))+'", |lex| unquote(lex.slice()))]
        #[regex(r#""([^"\\\n]|\\(?s:.))*""#, |lex| unquote(lex.slice()))]
        Text(&'a str),
    }

    fn unquote(text: &str) -> &str {
        &text[1..text.len() - 1]
    }

    /// The kind in the low byte, and the field above it.
    fn code(token: Token) -> u64 {
        let (kind, field) = match token {
            Token::If => (0, 0),
            Token::Else => (1, 0),
            Token::For => (2, 0),
            Token::While => (3, 0),
            Token::Return => (4, 0),
            Token::Struct => (5, 0),
            Token::Static => (6, 0),
            Token::Open => (7, 0),
            Token::Close => (8, 0),
            Token::Separator => (9, 0),
            Token::Operator(text) => (10, text.len() as u64),
            Token::Name(text) => (11, text.len() as u64),
            Token::Integer(value) => (12, value),
            Token::Float(value) => (13, value.to_bits()),
            Token::Text(text) => (14, text.len() as u64),
        };
        kind | field << 8
    }

    fn role(token: Token) -> Role {
        match token {
            Token::Open => Role::Open,
            Token::Close => Role::Close,
            Token::Name(_) => Role::Name,
            Token::Integer(_) | Token::Float(_) | Token::Text(_) => Role::Literal,
            Token::Separator => Role::Separator,
            _ => Role::Other,
        }
    }
}
