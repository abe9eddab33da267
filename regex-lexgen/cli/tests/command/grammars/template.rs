//! Look-ahead, lazy repeats, modes and closers.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \r\n]+", skip nested("(*", "*)"), skip("~", goto = Text))]
pub enum Token {
    #[regex(r"[a-cé😀]+", except = "cc.*")]
    Name,
    #[regex(r"[a-cé😀]+(?= *\()")]
    Call,
    #[regex(r"[0-9]+\.(?![.a-c])")]
    Float,
    #[regex(r"[0-9]+(?-u:\b)")]
    Int,
    #[regex(r"#[^\n]*(?m:$)")]
    Remark,
    #[regex(r"<(?s:.)*?>>")]
    Lazy,
    #[nested("/*", "*/")]
    Comment,
    #[regex(r"\[(=*)\[", until = "]$1]")]
    Raw,
    #[token(".")]
    #[token("(")]
    #[token("</script>")]
    Mark,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"[^"{~]+"#, mode = Text)]
    Chunk,
    #[token("{", mode = Text, push = Main)]
    Open,
    #[token("}", pop)]
    Close,
    #[eof]
    End,
}
