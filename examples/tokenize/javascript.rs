//! The tokens of JavaScript, as acorn cuts them: a template is its backticks, its pieces of text, and
//! the tokens of its fields.
//!
//! The token before a `/` says whether it starts a regex. In a few rare places only a parser knows:
//! see "Regex or division" in `docs/recipes.md`.

use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern line = r"[^\r\n\u{2028}\u{2029}]*")]
#[lexer(subpattern code = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name = r"([$_\p{ID_Start}]|(?&code))([$\p{ID_Continue}]|(?&code))*")]
#[lexer(subpattern digits = r"[0-9][0-9_]*")]
#[lexer(subpattern escape = r"\\(?s:\r\n|.)")]
#[lexer(subpattern in_regex = r"[^/\[\\\n]|\\.|\[([^\]\\\n]|\\.)*\]")]
#[lexer(subpattern in_template = r"[^`\\$]|\$+[^`\\${]|\$*(?&escape)")]
#[lexer(skip r"[\s\u{FEFF}]+", skip r"//(?&line)", skip r"\A#!(?&line)")]
#[lexer(skip(r"/\*(?s:.)*?\*/", unfinished = error))]
#[lexer(mode(Field, inherits = Main))]
pub enum Token {
    /// `this`, `null` and the like are operands, and so is any word after a dot: they are names here.
    #[regex("await|break|case|catch|class|const|continue|debugger|default", not_after = [Dot])]
    #[regex("delete|do|else|export|extends|finally|for|function|if|import", not_after = [Dot])]
    #[regex("in|instanceof|new|return|switch|throw|try|typeof|var|void", not_after = [Dot])]
    #[regex("while|with|yield", not_after = [Dot])]
    Keyword,
    #[regex("(?&name)")]
    Name,
    #[regex("#(?&name)")]
    PrivateName,

    #[regex(r"0[xXoObB][0-9a-fA-F_]+n?|(?&digits)n")]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
    Number,
    #[regex(r#"'([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*""#)]
    String,
    #[regex(r"/(?&in_regex)+/[a-z]*", except = r"/\*.*",
        not_after = [Name, PrivateName, Number, String, Regex, Backtick, Step, RParen, RBracket])]
    Regex,

    #[token("`", push = Template)]
    #[token("`", mode = Template, pop)]
    Backtick,
    #[regex(r"(?&in_template)+", mode = Template)]
    #[regex(r"(?&in_template)*\$+(?=`|\$\{)", mode = Template)]
    Text,
    #[token("${", mode = Template, push = Field)]
    DollarBrace,
    /// Braces are counted only in a field, to find the one that ends it.
    #[token("{")]
    #[token("{", mode = Field, push = Field)]
    LBrace,
    #[token("}")]
    #[token("}", mode = Field, pop)]
    RBrace,

    #[regex(r"([-+*/%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?|[=!]=?)=?|=>|\.\.\.|[~?:,;]")]
    Operator,
    #[regex(r"\+\+|--")]
    Step,
    #[token(".")]
    #[regex(r"\?\.(?![0-9])")]
    Dot,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
}
