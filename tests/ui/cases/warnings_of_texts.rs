use regex_lexgen::Lexer;

#[derive(Lexer)]
enum NotPatterns {
    #[regex("<<([A-Z]+)", until = r"\n$1\n")]
    Escapes,
    #[regex("<<-([A-Z]+)", until = "\n[ \t]*$1\n")]
    Class,
    #[regex("<<~([A-Z]+)", until_line = " *$1")]
    Repeat,
    #[nested(r"/\*", "*/")]
    Opener,
    #[token("[0-9]+")]
    Token,
    #[token("<script>", ignore(case), until = "</script>")]
    Caseless,
}

#[derive(Lexer)]
enum PlainTexts {
    #[regex(r"\\begin\{([a-z]+)\}", until = r"\end{$1}")]
    Environment,
    #[nested(r"\(", r"\)")]
    Formula,
    #[token("<?", until = "?>")]
    Instruction,
    #[token("/*", until = "\n */")]
    Comment,
    #[regex(r"\[(=*)\[", until = "]$1]")]
    Long,
    #[token("[]")]
    #[token(".*")]
    #[token(r"\d")]
    Operator,
}

#[derive(Lexer)]
#[lexer(skip r"--[^\n]*", skip(r"--\[(=*)\[", until = "]$1]"))]
enum Outrun {
    #[regex("[a-z{}]+")]
    Word,
    #[nested("{{", "}}")]
    Field,
}

#[derive(Lexer)]
#[lexer(skip(r"--[^\n]*", except = r#"(?:--\[(=*)\[)(?s:.*)"#), skip(r"--\[(=*)\[", until = "]$1]"))]
enum NotOutrun {
    #[regex("[a-z]+")]
    Word,
    #[nested("begin", "end")]
    Block,
    #[nested("/*", "*/")]
    Comment,
    #[regex(r"/\*\*(?s:.*?)\*/")]
    Documentation,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex("(?-u)'[^']*'")]
    #[regex(b"#.*")]
    #[regex(r"(?u)<.>")]
    #[regex(r"\w+")]
    AsMeant,
}

// Only a failed build has its messages compared.
const _: () = panic!("the warnings above are no errors");

fn main() {}
