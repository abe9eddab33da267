//! The tokens of PHP 8.2, cut as its own `token_get_all` cuts them, with short tags off.
//!
//! A file starts as HTML, in `Main`. Each kind of string is a mode, and a here-document's mode
//! remembers the word that closes it. A valid program is cut otherwise than by PHP in one place: in a
//! here-document, `\\` before an interpolation is a token of its own, and not part of the text before it.

use regex_lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern first = r"[a-zA-Z_[:^ascii:]]", subpattern letter = r"[0-9a-zA-Z_[:^ascii:]]")]
#[lexer(subpattern name = "(?&first)(?&letter)*")]
#[lexer(subpattern digits = "[0-9]+(_[0-9]+)*")]
#[lexer(subpattern based = "0[xX][[:xdigit:]]+(_[[:xdigit:]]+)*|0[bB][01]+(_[01]+)*|0[oO][0-7]+(_[0-7]+)*")]
#[lexer(subpattern space = r"[ \t\r\n]", subpattern line_end = r"\r\n?|\n")]
// In a string: a character or an escape, and what starts an interpolation.
#[lexer(subpattern piece = r"[^\\]|\\(?s:.)|\\\z", subpattern hole = r"\$(?&first)|\$\{|\{\$")]
// After a variable in a string: what starts its index or its property.
#[lexer(subpattern access = r"\[|\??->(?&first)")]
#[lexer(mode(Halting, inherits = Code))]
pub enum Token {
    #[lexer(fallback(mode = [Main, Data]))]
    Html,
    #[regex(r"<\?php([ \t]|(?&line_end)|\z)|<\?=", ignore(ascii_case), goto = Code)]
    OpenTag,
    #[regex(r"\?>(?&line_end)?", mode = Code, goto = Main)]
    #[regex(r"\?>(?&line_end)?", mode = Halting, goto = Data)]
    CloseTag,

    #[regex("(?&space)+", mode = Code, trivia = true)]
    Space,
    #[regex(r"(#|//).*?(?=[\r\n]|\?>|\z)", except = r"#\[.*", mode = Code, trivia = true)]
    #[regex(r"/\*(?s:.)*?(\*/|\z)", mode = Code, trivia = true)]
    Comment,

    #[regex(
        "abstract|and|array|as|break|callable|case|catch|class|clone|const|continue|declare|default|\
         die|do|echo|else|elseif|empty|end(declare|for|foreach|if|switch|while)|eval|exit|extends|\
         final|finally|fn|for|foreach|function|global|goto|if|implements|(include|require)(_once)?|\
         instanceof|insteadof|interface|isset|list|match|namespace|new|or|print|private|protected|\
         public|readonly|return|static|switch|throw|trait|try|unset|use|var|while|xor|yield|\
         __(class|dir|file|function|line|method|namespace|trait)__",
        ignore(ascii_case), not_after = [Arrow], mode = Code
    )]
    #[regex("yield(?&space)+from(?!(?&letter))", ignore(ascii_case), not_after = [Arrow], mode = Code)]
    #[regex("enum(?=(?&space)+(?&first))", ignore(ascii_case), not_after = [Arrow], mode = Code)]
    #[token("__halt_compiler", ignore(ascii_case), not_after = [Arrow], mode = Code, goto = Halting)]
    Keyword,
    #[regex("(?&name)", mode = [Code, Index])]
    #[regex("(?&name)", after = [Arrow], mode = [Quotes, Shell, Heredoc])]
    #[regex(r"(?<=\{)(?&name)(?=[\[}])", after = [DollarBrace], priority = 99, mode = Code)]
    #[regex("enum(?=(?&space)+(extends|implements))", ignore(ascii_case), priority = 9, mode = Code)]
    Name,
    #[regex(r"(?&name)?(\\(?&name))+", not_after = [Arrow], mode = Code)]
    QualifiedName,

    /// Inside a run of `HereText`, a backslash before an interpolation escapes it.
    #[regex(r"\$(?&name)", not_after = [HereText], mode = [Code, Index, Quotes, Shell, Heredoc])]
    #[regex(r"(?<!\\)\$(?&name)", after = [HereText], mode = Heredoc)]
    Variable,
    #[regex(r"\$\{", not_after = [HereText], mode = [Quotes, Shell, Heredoc], push = Code)]
    #[regex(r"(?<!\\)\$\{", after = [HereText], mode = Heredoc, push = Code)]
    DollarBrace,
    #[token("{", mode = Code, push = Code)]
    #[regex(r"\{(?=\$)", not_after = [HereText], mode = [Quotes, Shell, Heredoc], push = Code)]
    #[regex(r"(?<!\\)\{(?=\$)", after = [HereText], mode = Heredoc, push = Code)]
    OpenBrace,
    #[token("}", mode = Code, pop)]
    CloseBrace,
    #[regex(r"\??->", mode = Code)]
    #[regex(r"\??->(?=(?&first))", after = [Variable], mode = [Quotes, Shell, Heredoc])]
    Arrow,

    #[regex("(?&digits)|(?&based)", mode = [Code, Index])]
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?", mode = Code)]
    #[regex("(?&digits)[eE][+-]?(?&digits)", mode = Code)]
    Number,

    /// A whole string with no interpolation.
    #[regex(r"[bB]?'([^'\\]|\\(?s:.))*'", unfinished = Text, mode = Code)]
    #[regex(r#"[bB]?"([^"\\]|\\(?s:.))*""#, except = "(?&piece)*(?&hole)(?s:.*)", mode = Code)]
    String,
    #[regex(r#"[bB]?""#, mode = Code, push = Quotes)]
    #[token("\"", mode = Quotes, pop)]
    #[token("`", mode = Code, push = Shell)]
    #[token("`", mode = Shell, pop)]
    Quote,
    #[regex(r#"(?&piece)+?(?="|(?&hole)|\z)"#, except = r#"("|(?&hole))(?s:.*)"#,
        not_after = [Variable, Arrow], priority = 0, mode = Quotes)]
    #[regex(r#"(?&piece)+?(?="|(?&hole)|\z)"#, except = r#"("|(?&hole)|(?&access))(?s:.*)"#,
        after = [Variable], priority = 0, mode = Quotes)]
    #[regex(r"(?&piece)+?(?=`|(?&hole)|\z)", except = "(`|(?&hole))(?s:.*)",
        not_after = [Variable, Arrow], priority = 0, mode = Shell)]
    #[regex(r"(?&piece)+?(?=`|(?&hole)|\z)", except = "(`|(?&hole)|(?&access))(?s:.*)",
        after = [Variable], priority = 0, mode = Shell)]
    #[regex(r"(?<!\\)(\\\\)+(?=(?&hole))", mode = Heredoc)]
    Text,

    #[regex(r"[bB]?<<<[ \t]*(?<tag>(?&name))(?&line_end)", mode = Code, push = Heredoc)]
    #[regex(r#"[bB]?<<<[ \t]*"(?<tag>(?&name))"(?&line_end)"#, mode = Code, push = Heredoc)]
    #[regex(r"[bB]?<<<[ \t]*'(?<tag>(?&name))'(?&line_end)", mode = Code, push = Nowdoc)]
    HereStart,
    #[lexer(fallback(mode = [Heredoc, Nowdoc]))]
    HereText,
    #[regex(r"(?<=[\r\n])[ \t]*\k<tag>(?=[^(?&letter)])", mode = [Heredoc, Nowdoc], pop)]
    HereEnd,

    #[regex(
        r"\([ \t]*(array|binary|bool|boolean|double|float|int|integer|object|real|string|unset)[ \t]*\)",
        ignore(ascii_case), mode = Code
    )]
    Cast,
    #[regex(r"([-+*/%.&|^<>!=]|\*\*|<<|>>|\?\?|[!=]=)=?|[:?~@$,;()\[\]\\]", mode = Code)]
    #[regex(r"\+\+|--|&&|\|\||=>|::|<>|<=>|\.\.\.|#\[", mode = Code)]
    #[token("[", after = [Variable], mode = [Quotes, Shell, Heredoc], push = Index)]
    #[token("-", mode = Index)]
    #[token("]", mode = Index, pop)]
    #[token(";", mode = Halting, goto = Data)]
    Operator,
}
