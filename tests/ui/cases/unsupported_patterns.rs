use regex_lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r#"(['"]).*\1"#)]
    BackReference,
    #[regex("c(?=d)d")]
    LookAheadInside,
    #[regex("e|f(?=g)")]
    LookAheadInBranch,
}

fn main() {}
