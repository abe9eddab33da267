//! The tokens of Rust, as the compiler's own lexer cuts them: keywords are names, a literal includes
//! its suffix, and punctuation comes one character at a time.

use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexer(subpattern digits = r"[0-9][0-9_]*")]
#[lexer(subpattern exponent = r"[eE][+-]?_*(?&digits)")]
#[lexer(skip r"\p{Pattern_White_Space}+", skip r"//[^\n]*", skip nested("/*", "*/"))]
pub enum Token {
    #[regex(r"(r#)?(?&name)")]
    Name,

    #[regex(r"'(r#)?(?&name)")]
    Lifetime,

    /// The `xFF` of `0xFF` has the shape of a suffix, so one pattern serves every base.
    #[regex(r"(?&digits)(?&name)?")]
    Integer,

    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.(?![._\p{XID_Start}])")]
    Float,

    #[regex(r"b?'([^'\\\n]|\\(.|x..|u\{[0-9a-fA-F_]*\}))'(?&name)?")]
    Character,

    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#, unfinished = error)]
    String,

    #[regex(r#"r(#*)""#, take_suffix, until = "\"$1")]
    #[regex(r#"[bc]r(#*)""#, take_suffix, until = "\"$1")]
    RawString,

    #[regex(r"[-+*/%^!&|=<>@.,;:#$?~(){}\[\]]")]
    Punctuation,
}

#[derive(Lexer)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
}

/// `until` stops at the closing quote and hashes, so a second lexer looks for the suffix.
fn take_suffix(lexer: &mut Lexer<Token>) {
    match Suffix::lexer(lexer.remainder()).spanned().next() {
        Some((Ok(Suffix::Name), span)) if span.start == 0 => lexer.bump(span.end),
        _ => {}
    }
}
