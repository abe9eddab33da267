//! The tokens of Python 3.11, with indentation. An f-string is one token.

use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern digits = r"[0-9](_?[0-9])*")]
#[lexer(subpattern prefix = r"(?i:[rubf]|[bf]r|r[bf])?")]
#[lexer(subpattern escape = r"\\(?s:\r\n|.)")]
#[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\(\r\n?|\n)")]
#[lexer(brackets(LParen, RParen))]
#[lexer(brackets(LBracket, RBracket))]
#[lexer(brackets(LBrace, RBrace))]
pub enum Token {
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,

    #[regex("False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else")]
    #[regex("except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise")]
    #[regex("return|try|while|with|yield")]
    Keyword,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,

    #[regex(r"0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
    Number,

    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'", unfinished = error)]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#, unfinished = error)]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''", unfinished = error)]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#, unfinished = error)]
    String,

    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]")]
    Operator,

    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
}
