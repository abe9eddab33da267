//! The toy language as an editor sees it. Unlike the compiler's tokens, these keep comments and borrow
//! nothing, since they outlive each version of the text.

use lsp_types::SemanticTokenType as Type;
use regex_lexgen::{Diagnostic, Lexer, values};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Diagnostic, skip r"\s+")]
#[lexer(subpattern text = r#"([^"{\\]|\\[^{]|\\u\{[^"{}\\]*\}?)*"#)]
#[lexer(subpattern resume = r"\}|(?<=\\)\{", mode(Field, inherits = Main))]
pub enum Token {
    #[regex("fn|let|if|else|while|return|print|true|false", priority = 3)]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9][0-9a-zA-Z_]*", values::integer)]
    Integer(i64),
    #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9]+)?", values::float)]
    Float(f64),
    #[regex("//[^\r\n]*")]
    #[nested("/*", "*/")]
    Comment,
    #[regex(r#""(?&text)""#, values::string, unfinished = error)]
    #[lexer(name = "a string")]
    Text(String),
    #[regex(r#""(?&text)\{"#, values::string, push = Field)]
    #[regex(r#""(?&text)\\(?=\{)"#, values::string, push = Field)]
    #[lexer(name = "a string")]
    TextStart(String),
    #[regex(r"(?&resume)(?&text)\{", values::string, mode = Field)]
    #[regex(r"(?&resume)(?&text)\\(?=\{)", values::string, mode = Field)]
    #[lexer(name = "`}`")]
    TextMiddle(String),
    #[regex(r#"(?&resume)(?&text)""#, values::string, mode = Field, pop)]
    #[lexer(name = "`}`")]
    TextEnd(String),
    #[regex("[-+*/%<>=]|[=!]=")]
    Operator,
    #[regex("[,;()]")]
    #[regex("[{}]", not_mode = Field)]
    Punctuation,
}

pub const LEGEND: [Type; 6] =
    [Type::KEYWORD, Type::VARIABLE, Type::NUMBER, Type::COMMENT, Type::STRING, Type::OPERATOR];

impl Token {
    /// Its place in the legend.
    pub fn colour(self) -> Option<u32> {
        Some(match self {
            Token::Keyword => 0,
            Token::Name => 1,
            Token::Integer(_) | Token::Float(_) => 2,
            Token::Comment => 3,
            Token::Text(_) | Token::TextStart(_) | Token::TextMiddle(_) | Token::TextEnd(_) => 4,
            Token::Operator => 5,
            Token::Punctuation => return None,
        })
    }
}
