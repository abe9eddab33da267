//! The rules of the JavaScript example that need no context. `@@` stands for `${`.

grammar! {
    #[lexer(subpattern code = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
    #[lexer(subpattern name = r"([$_\p{ID_Start}]|(?&code))([$\p{ID_Continue}]|(?&code))*")]
    #[lexer(subpattern digits = r"[0-9][0-9_]*", subpattern escape = r"\\(?s:\r\n|.)")]
    #[lexer(skip r"[\s\u{FEFF}]+", skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    #[lexer(skip(r"//[^\r\n\u{2028}\u{2029}]*", allow_greedy = true))]
    pub enum Token {
        #[regex("await|break|case|catch|class|const|continue|debugger|default")]
        #[regex("delete|do|else|export|extends|finally|for|function|if|import")]
        #[regex("in|instanceof|new|return|switch|throw|try|typeof|var|void")]
        #[regex("while|with|yield")]
        Keyword,
        #[regex("(?&name)")]
        Name,
        #[regex("#(?&name)")]
        PrivateName,
        #[regex(r"0[xXoObB][0-9a-fA-F_]+n?|(?&digits)n")]
        #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
        Number,
        #[regex(r#"'([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*""#)]
        #[token("@@")]
        String,
        #[regex(r"([-+*/%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?|[=!]=?)=?|=>|\.\.\.|[~?:,;]")]
        Operator,
        #[regex(r"\+\+|--")]
        Step,
        #[regex(r"\??\.")]
        Dot,
        #[regex(r"[(\[{]")]
        Open,
        #[regex(r"[)\]}]")]
        Close,
    }

    fn code(token: Token) -> u64 {
        token as u64
    }

    fn role(token: Token) -> Role {
        match token {
            Token::Open => Role::Open,
            Token::Close => Role::Close,
            Token::Name => Role::Name,
            Token::Number | Token::String => Role::Literal,
            _ => Role::Other,
        }
    }
}
