//! The tokens of Go, with the semicolons that the language inserts.

use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern digits = r"[0-9][0-9_]*")]
#[lexer(subpattern hex = r"[0-9a-fA-F_]*")]
#[lexer(subpattern comment = r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(skip r"[ \t\r]+", skip r"//[^\n]*", skip(r"\n|(?&comment)", unfinished = error))]
pub enum Token {
    /// Where a statement can end, a line break is a semicolon. So are a comment with a line break
    /// in it, and the end of the file.
    #[token(";")]
    #[regex(r"\n|(?&comment)", except = r"[^\n]*",
        after = [Jump, Name, Number, Rune, String, Step, Close])]
    #[eof(after = [Jump, Name, Number, Rune, String, Step, Close])]
    Semicolon,

    #[regex("case|chan|const|default|defer|else|for|func|go|goto|if|import|interface|map")]
    #[regex("package|range|select|struct|switch|type|var")]
    Keyword,
    #[regex("break|continue|fallthrough|return")]
    Jump,
    #[regex(r"[_\pL][_\pL\p{Nd}]*")]
    Name,

    #[regex(r"0[bBoO][0-9_]+i?|0[xX](?&hex)(\.(?&hex))?([pP][+-]?(?&digits))?i?")]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?i?")]
    Number,
    #[regex(r"'([^'\\\n]|\\.[0-9a-fA-F]*)'")]
    Rune,
    #[regex(r#""([^"\\\n]|\\.)*"|`[^`]*`"#)]
    String,

    #[regex(r"([-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\.\.\.|[~.,]")]
    Operator,
    #[regex(r"\+\+|--")]
    Step,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
}
