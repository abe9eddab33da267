//! Python 3.11 with Unicode names. Each line break is a token, and indentation is skipped.

grammar! {
    #[lexer(subpattern digits = r"[0-9](_?[0-9])*")]
    #[lexer(subpattern prefix = r"([rRuUbBfF]|[bBfF][rR]|[rR][bBfF])?")]
    #[lexer(skip r"[ \t\x0C]+")]
    #[lexer(skip r"\\\r?\n")]
    #[lexer(skip(r"#[^\n]*", allow_greedy = true))]
    pub enum Token {
        #[token("False")] False, #[token("None")] None, #[token("True")] True, #[token("and")] And,
        #[token("as")] As, #[token("assert")] Assert, #[token("async")] Async,
        #[token("await")] Await, #[token("break")] Break, #[token("class")] Class,
        #[token("continue")] Continue, #[token("def")] Def, #[token("del")] Del,
        #[token("elif")] Elif, #[token("else")] Else, #[token("except")] Except,
        #[token("finally")] Finally, #[token("for")] For, #[token("from")] From,
        #[token("global")] Global, #[token("if")] If, #[token("import")] Import, #[token("in")] In,
        #[token("is")] Is, #[token("lambda")] Lambda, #[token("nonlocal")] Nonlocal,
        #[token("not")] Not, #[token("or")] Or, #[token("pass")] Pass, #[token("raise")] Raise,
        #[token("return")] Return, #[token("try")] Try, #[token("while")] While,
        #[token("with")] With, #[token("yield")] Yield,

        #[token("(")] LParen, #[token(")")] RParen, #[token("[")] LBracket, #[token("]")] RBracket,
        #[token("{")] LBrace, #[token("}")] RBrace, #[token(".")] Dot, #[token(",")] Comma,
        #[token(";")] Semicolon, #[token(":")] Colon, #[token("~")] Tilde, #[token("@")] At,
        #[token("->")] Arrow, #[token("...")] Ellipsis, #[token(":=")] ColonEq, #[token("&")] Amp,
        #[token("*")] Star, #[token("+")] Plus, #[token("-")] Minus, #[token("/")] Slash,
        #[token("%")] Percent, #[token("**")] StarStar, #[token("//")] SlashSlash,
        #[token("<<")] Shl, #[token(">>")] Shr, #[token("<")] Lt, #[token(">")] Gt,
        #[token("<=")] Le, #[token(">=")] Ge, #[token("==")] EqEq, #[token("!=")] Ne,
        #[token("^")] Caret, #[token("|")] Pipe, #[token("=")] Eq, #[token("**=")] StarStarEq,
        #[token("//=")] SlashSlashEq, #[token("@=")] AtEq, #[token("*=")] StarEq,
        #[token("/=")] SlashEq, #[token("%=")] PercentEq, #[token("+=")] PlusEq,
        #[token("-=")] MinusEq, #[token("<<=")] ShlEq, #[token(">>=")] ShrEq, #[token("&=")] AmpEq,
        #[token("^=")] CaretEq, #[token("|=")] PipeEq,

        #[regex(r"\r?\n")]
        Newline,
        #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
        Name,
        #[regex(r"0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
        #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
        Number,
        #[regex(r"(?&prefix)'([^'\\\n]|\\(?s:.))*'")]
        #[regex(r#"(?&prefix)"([^"\\\n]|\\(?s:.))*""#)]
        #[regex(r"(?&prefix)'''('{0,2}([^'\\]|\\(?s:.)))*'''")]
        #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|\\(?s:.)))*""""#)]
        String,
    }

    fn code(token: Token) -> u64 {
        token as u64
    }

    fn role(token: Token) -> Role {
        match token {
            Token::LParen | Token::LBracket | Token::LBrace => Role::Open,
            Token::RParen | Token::RBracket | Token::RBrace => Role::Close,
            Token::Name => Role::Name,
            Token::Number | Token::String => Role::Literal,
            Token::Newline | Token::Comma => Role::Separator,
            _ => Role::Other,
        }
    }
}
