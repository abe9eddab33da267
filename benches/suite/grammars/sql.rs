//! SQL with 90 caseless keywords.

grammar! {
    #[lexer(skip r"[ \t\r\n]+")]
    #[lexer(skip(r"--[^\n]*", allow_greedy = true))]
    #[lexer(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    pub enum Token {
        #[token("add", ignore(case))] Add, #[token("all", ignore(case))] All,
        #[token("alter", ignore(case))] Alter, #[token("analyze", ignore(case))] Analyze,
        #[token("and", ignore(case))] And, #[token("any", ignore(case))] Any,
        #[token("as", ignore(case))] As, #[token("asc", ignore(case))] Asc,
        #[token("begin", ignore(case))] Begin, #[token("between", ignore(case))] Between,
        #[token("by", ignore(case))] By, #[token("cascade", ignore(case))] Cascade,
        #[token("case", ignore(case))] Case, #[token("cast", ignore(case))] Cast,
        #[token("check", ignore(case))] Check, #[token("collate", ignore(case))] Collate,
        #[token("column", ignore(case))] Column, #[token("commit", ignore(case))] Commit,
        #[token("constraint", ignore(case))] Constraint, #[token("create", ignore(case))] Create,
        #[token("cross", ignore(case))] Cross, #[token("default", ignore(case))] Default,
        #[token("delete", ignore(case))] Delete, #[token("desc", ignore(case))] Desc,
        #[token("distinct", ignore(case))] Distinct, #[token("drop", ignore(case))] Drop,
        #[token("else", ignore(case))] Else, #[token("end", ignore(case))] End,
        #[token("except", ignore(case))] Except, #[token("exists", ignore(case))] Exists,
        #[token("explain", ignore(case))] Explain, #[token("false", ignore(case))] False,
        #[token("fetch", ignore(case))] Fetch, #[token("for", ignore(case))] For,
        #[token("foreign", ignore(case))] Foreign, #[token("from", ignore(case))] From,
        #[token("full", ignore(case))] Full, #[token("function", ignore(case))] Function,
        #[token("grant", ignore(case))] Grant, #[token("group", ignore(case))] Group,
        #[token("having", ignore(case))] Having, #[token("if", ignore(case))] If,
        #[token("in", ignore(case))] In, #[token("index", ignore(case))] Index,
        #[token("inner", ignore(case))] Inner, #[token("insert", ignore(case))] Insert,
        #[token("intersect", ignore(case))] Intersect, #[token("into", ignore(case))] Into,
        #[token("is", ignore(case))] Is, #[token("join", ignore(case))] Join,
        #[token("key", ignore(case))] Key, #[token("left", ignore(case))] Left,
        #[token("like", ignore(case))] Like, #[token("limit", ignore(case))] Limit,
        #[token("not", ignore(case))] Not, #[token("null", ignore(case))] Null,
        #[token("offset", ignore(case))] Offset, #[token("on", ignore(case))] On,
        #[token("or", ignore(case))] Or, #[token("order", ignore(case))] Order,
        #[token("outer", ignore(case))] Outer, #[token("over", ignore(case))] Over,
        #[token("partition", ignore(case))] Partition, #[token("primary", ignore(case))] Primary,
        #[token("references", ignore(case))] References,
        #[token("returning", ignore(case))] Returning, #[token("returns", ignore(case))] Returns,
        #[token("revoke", ignore(case))] Revoke, #[token("right", ignore(case))] Right,
        #[token("rollback", ignore(case))] Rollback, #[token("row", ignore(case))] Row,
        #[token("schema", ignore(case))] Schema, #[token("select", ignore(case))] Select,
        #[token("set", ignore(case))] Set, #[token("table", ignore(case))] Table,
        #[token("then", ignore(case))] Then, #[token("to", ignore(case))] To,
        #[token("trigger", ignore(case))] Trigger, #[token("true", ignore(case))] True,
        #[token("type", ignore(case))] Type, #[token("union", ignore(case))] Union,
        #[token("unique", ignore(case))] Unique, #[token("update", ignore(case))] Update,
        #[token("using", ignore(case))] Using, #[token("values", ignore(case))] Values,
        #[token("view", ignore(case))] View, #[token("when", ignore(case))] When,
        #[token("where", ignore(case))] Where, #[token("window", ignore(case))] Window,
        #[token("with", ignore(case))] With,

        #[token("(")] LParen, #[token(")")] RParen, #[token("[")] LBracket, #[token("]")] RBracket,
        #[token(".")] Dot, #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon,
        #[token("::")] ColonColon, #[token("*")] Star, #[token("+")] Plus, #[token("-")] Minus,
        #[token("/")] Slash, #[token("%")] Percent, #[token("=")] Eq, #[token("<")] Lt,
        #[token(">")] Gt, #[token("<=")] Le, #[token(">=")] Ge, #[token("<>")] LtGt,
        #[token("!=")] Ne, #[token("||")] PipePipe,

        #[regex(r"[!#&?@^`|~{}\\]")]
        Symbol,
        #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
        Name,
        #[regex(r#""([^"\n]|"")*""#)]
        QuotedName,
        #[regex(r"\$[0-9]+")]
        Parameter,
        // The body between two of these is mostly SQL too, so it is lexed.
        #[regex(r"\$([A-Za-z_][A-Za-z0-9_]*)?\$")]
        DollarQuote,
        #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
        Number,
        #[regex(r"'([^']|'')*'")]
        #[regex(r"[eE]'([^'\\]|''|\\(?s:.))*'")]
        String,
    }

    fn code(token: Token) -> u64 {
        token as u64
    }

    fn role(token: Token) -> Role {
        match token {
            Token::LParen | Token::LBracket => Role::Open,
            Token::RParen | Token::RBracket => Role::Close,
            Token::Name | Token::QuotedName => Role::Name,
            Token::Number | Token::String | Token::Parameter => Role::Literal,
            Token::Semicolon | Token::Comma => Role::Separator,
            _ => Role::Other,
        }
    }
}
