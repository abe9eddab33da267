//! The toy language as an editor sees it. Unlike the compiler's tokens, these keep comments and borrow
//! nothing, since they outlive each version of the text.

use lsp_types::SemanticTokenType as Type;
use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex("fn|let|if|else|while|return|print|true|false", priority = 3)]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Integer(i64),
    #[regex("//[^\r\n]*")]
    #[nested("/*", "*/")]
    Comment,
    #[token("\"", push = InString)]
    #[token("\"", mode = InString, pop)]
    #[regex(r#"[^"{\\]+|\\[n\\"{]"#, mode = InString)]
    Text,
    #[regex("[-+*/%<>=]|[=!]=")]
    Operator,
    #[regex("[,;()]")]
    #[token("{", mode = [Main, InString], push = Main)]
    #[token("}", pop)]
    Punctuation,
}

pub const LEGEND: [Type; 6] =
    [Type::KEYWORD, Type::VARIABLE, Type::NUMBER, Type::COMMENT, Type::STRING, Type::OPERATOR];

impl Token {
    /// Its place in the legend.
    pub fn colour(self) -> Option<u32> {
        let index = regex_lexgen::Kind::of(&self).index();
        (index < LEGEND.len()).then_some(index as u32)
    }
}
