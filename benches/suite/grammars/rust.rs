//! Rust, as far as plain patterns go: comments do not nest, a raw string has at most one `#`, and
//! names are ASCII.

grammar! {
    #[lexer(skip r"[ \t\r\n]+")]
    #[lexer(skip(r"//[^\n]*", allow_greedy = true))]
    #[lexer(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    pub enum Token {
        #[token("as")] As, #[token("async")] Async, #[token("await")] Await,
        #[token("break")] Break, #[token("const")] Const, #[token("continue")] Continue,
        #[token("crate")] Crate, #[token("dyn")] Dyn, #[token("else")] Else, #[token("enum")] Enum,
        #[token("extern")] Extern, #[token("false")] False, #[token("fn")] Fn, #[token("for")] For,
        #[token("if")] If, #[token("impl")] Impl, #[token("in")] In, #[token("let")] Let,
        #[token("loop")] Loop, #[token("match")] Match, #[token("mod")] Mod, #[token("move")] Move,
        #[token("mut")] Mut, #[token("pub")] Pub, #[token("ref")] Ref, #[token("return")] Return,
        #[token("self")] SelfValue, #[token("Self")] SelfType, #[token("static")] Static,
        #[token("struct")] Struct, #[token("super")] Super, #[token("trait")] Trait,
        #[token("true")] True, #[token("type")] Type, #[token("unsafe")] Unsafe,
        #[token("use")] Use, #[token("where")] Where, #[token("while")] While,

        #[token("(")] LParen, #[token(")")] RParen, #[token("[")] LBracket, #[token("]")] RBracket,
        #[token("{")] LBrace, #[token("}")] RBrace, #[token(".")] Dot, #[token(",")] Comma,
        #[token(";")] Semicolon, #[token(":")] Colon, #[token("?")] Question, #[token("~")] Tilde,
        #[token("#")] Hash, #[token("@")] At, #[token("$")] Dollar, #[token("::")] ColonColon,
        #[token("->")] Arrow, #[token("=>")] FatArrow, #[token("..")] DotDot,
        #[token("..=")] DotDotEq, #[token("...")] Ellipsis, #[token("&")] Amp, #[token("*")] Star,
        #[token("+")] Plus, #[token("-")] Minus, #[token("!")] Bang, #[token("/")] Slash,
        #[token("%")] Percent, #[token("<<")] Shl, #[token(">>")] Shr, #[token("<")] Lt,
        #[token(">")] Gt, #[token("<=")] Le, #[token(">=")] Ge, #[token("==")] EqEq,
        #[token("!=")] Ne, #[token("^")] Caret, #[token("|")] Pipe, #[token("&&")] AmpAmp,
        #[token("||")] PipePipe, #[token("=")] Eq, #[token("*=")] StarEq, #[token("/=")] SlashEq,
        #[token("%=")] PercentEq, #[token("+=")] PlusEq, #[token("-=")] MinusEq,
        #[token("<<=")] ShlEq, #[token(">>=")] ShrEq, #[token("&=")] AmpEq, #[token("^=")] CaretEq,
        #[token("|=")] PipeEq,

        #[regex(r"(r#)?[A-Za-z_][A-Za-z0-9_]*")]
        Name,
        #[regex(r"'[A-Za-z_][A-Za-z0-9_]*")]
        Lifetime,
        #[regex(r"[0-9][0-9A-Za-z_]*")]
        Integer,
        #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?(f32|f64)?")]
        Float,
        #[regex(r"b?'([^'\\\n]|\\[^\nxu]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'")]
        Character,
        #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*""#)]
        #[regex(r##"[bc]?r("[^"]*"|#"[^"]*"+([^"#][^"]*"+)*#)"##)]
        String,
    }

    fn code(token: Token) -> u64 {
        token as u64
    }

    fn role(token: Token) -> Role {
        match token {
            Token::LParen | Token::LBracket | Token::LBrace => Role::Open,
            Token::RParen | Token::RBracket | Token::RBrace => Role::Close,
            Token::Name | Token::Lifetime => Role::Name,
            Token::Integer | Token::Float | Token::Character | Token::String => Role::Literal,
            Token::Semicolon | Token::Comma => Role::Separator,
            _ => Role::Other,
        }
    }
}
