//! C11, with a kind for each keyword and punctuator.

grammar! {
    #[lexer(skip r"[ \t\r\n\x0B\x0C]+")]
    #[lexer(skip r"\\\r?\n")]
    #[lexer(skip(r"//[^\n]*", allow_greedy = true))]
    #[lexer(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    pub enum Token {
        #[token("auto")] Auto, #[token("break")] Break, #[token("case")] Case,
        #[token("char")] Char, #[token("const")] Const, #[token("continue")] Continue,
        #[token("default")] Default, #[token("do")] Do, #[token("double")] Double,
        #[token("else")] Else, #[token("enum")] Enum, #[token("extern")] Extern,
        #[token("float")] Float, #[token("for")] For, #[token("goto")] Goto, #[token("if")] If,
        #[token("inline")] Inline, #[token("int")] Int, #[token("long")] Long,
        #[token("register")] Register, #[token("restrict")] Restrict, #[token("return")] Return,
        #[token("short")] Short, #[token("signed")] Signed, #[token("sizeof")] Sizeof,
        #[token("static")] Static, #[token("struct")] Struct, #[token("switch")] Switch,
        #[token("typedef")] Typedef, #[token("union")] Union, #[token("unsigned")] Unsigned,
        #[token("void")] Void, #[token("volatile")] Volatile, #[token("while")] While,
        #[token("_Alignas")] Alignas, #[token("_Alignof")] Alignof, #[token("_Atomic")] Atomic,
        #[token("_Bool")] Bool, #[token("_Complex")] Complex, #[token("_Generic")] Generic,
        #[token("_Imaginary")] Imaginary, #[token("_Noreturn")] Noreturn,
        #[token("_Static_assert")] StaticAssert, #[token("_Thread_local")] ThreadLocal,

        #[token("(")] LParen, #[token(")")] RParen, #[token("[")] LBracket, #[token("]")] RBracket,
        #[token("{")] LBrace, #[token("}")] RBrace, #[token(".")] Dot, #[token(",")] Comma,
        #[token(";")] Semicolon, #[token(":")] Colon, #[token("?")] Question, #[token("~")] Tilde,
        #[token("#")] Hash, #[token("##")] HashHash, #[token("...")] Ellipsis, #[token("->")] Arrow,
        #[token("++")] PlusPlus, #[token("--")] MinusMinus, #[token("&")] Amp, #[token("*")] Star,
        #[token("+")] Plus, #[token("-")] Minus, #[token("!")] Bang, #[token("/")] Slash,
        #[token("%")] Percent, #[token("<<")] Shl, #[token(">>")] Shr, #[token("<")] Lt,
        #[token(">")] Gt, #[token("<=")] Le, #[token(">=")] Ge, #[token("==")] EqEq,
        #[token("!=")] Ne, #[token("^")] Caret, #[token("|")] Pipe, #[token("&&")] AmpAmp,
        #[token("||")] PipePipe, #[token("=")] Eq, #[token("*=")] StarEq, #[token("/=")] SlashEq,
        #[token("%=")] PercentEq, #[token("+=")] PlusEq, #[token("-=")] MinusEq,
        #[token("<<=")] ShlEq, #[token(">>=")] ShrEq, #[token("&=")] AmpEq, #[token("^=")] CaretEq,
        #[token("|=")] PipeEq,
        #[token("$")] Dollar,

        #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
        Name,
        #[regex(r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*")]
        Number,
        #[regex(r"[LuU]?'([^'\\\n]|\\(?s:.))+'")]
        Character,
        #[regex(r#"(u8|[LuU])?"([^"\\\n]|\\(?s:.))*""#)]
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
            Token::Number | Token::Character | Token::String => Role::Literal,
            Token::Semicolon | Token::Comma => Role::Separator,
            _ => Role::Other,
        }
    }
}
