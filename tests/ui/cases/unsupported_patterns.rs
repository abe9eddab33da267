use regex_lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(?<=a)b")]
    LookBehind,
    #[regex(r#"(['"]).*\1"#)]
    BackReference,
    #[regex("c(?=d)d")]
    LookAheadInside,
    #[regex("e|f(?=g)")]
    LookAheadInBranch,
    #[regex("^h")]
    Start,
    #[regex(r"(?-u:\b)j")]
    LeadingBoundary,
}

fn main() {}
