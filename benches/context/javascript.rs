//! JavaScript with no context, and with its context spelt out as modes.
//!
//! Without context no lexer can read regex literals or templates. So those lexers get a copy of the
//! text in which they are respelt as strings and operators, with every token in its old place.

use regex_lexgen::Lexer;
use regex_lexgen_race::contender::Contender;

use super::example::Token as Example;
use super::{entrant, Entrant};

#[allow(clippy::module_inception)]
#[path = "../suite/grammars/javascript.rs"]
mod javascript;

const FLAT: &[Contender] = contenders!(javascript);

/// Each of the fixed tokens has a variant, and says in which mode the next token is read.
macro_rules! with_modes {
    ($($next:ident: $($name:ident $text:tt)*;)*) => {
        #[derive(Lexer, Clone, Copy)]
        #[lexer(subpattern code = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
        #[lexer(subpattern name = r"([$_\p{ID_Start}]|(?&code))([$\p{ID_Continue}]|(?&code))*")]
        #[lexer(subpattern digits = r"[0-9][0-9_]*", subpattern escape = r"\\(?s:\r\n|.)")]
        #[lexer(subpattern in_template = r"[^`\\$]|\$+[^`\\${]|\$*(?&escape)")]
        #[lexer(skip(r"[\s\u{FEFF}]+|//[^\r\n]*", mode = [Main, Divide, Member]))]
        #[lexer(skip(r"/\*(?s:.)*?\*/", mode = [Main, Divide, Member]))]
        enum Moded {
            $($(#[token($text, mode = [Main, Divide], goto = $next)] $name,)*)*
            #[regex("#?(?&name)", mode = [Main, Divide, Member], goto = Divide, priority = 1)]
            Name,
            #[regex(r"0[xXoObB][0-9a-fA-F_]+n?|(?&digits)n", mode = [Main, Divide], goto = Divide)]
            #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?", mode = [Main, Divide], goto = Divide)]
            Number,
            #[regex(r#"'([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*""#, mode = [Main, Divide], goto = Divide)]
            String,
            #[regex(r"/([^/\[\\\n]|\\.|\[([^\]\\\n]|\\.)*\])+/[a-z]*", except = r"/\*.*", goto = Divide)]
            Regex,
            #[regex("/=?", mode = Divide, goto = Main)]
            Slash,
            #[token("(", mode = [Main, Divide, Member], goto = Main)]
            LParen,
            #[token("[", mode = [Main, Divide, Member], goto = Main)]
            LBracket,
            #[token("{", mode = [Main, Divide], push = Main)]
            #[token("${", mode = Template, push = Main)]
            LBrace,
            #[token("}", mode = [Main, Divide], pop)]
            RBrace,
            #[token("`", mode = [Main, Divide], goto = Template)]
            #[token("`", mode = Template, goto = Divide)]
            Backtick,
            #[regex(r"(?&in_template)+", mode = Template)]
            #[regex(r"(?&in_template)*\$+(?=`|\$\{)", mode = Template)]
            Text,
        }
    };
}

with_modes! {
    Main: Await "await" Break "break" Case "case" Catch "catch" Class "class" Const "const"
        Continue "continue" Debugger "debugger" Default "default" Delete "delete" Do "do" Else "else"
        Export "export" Extends "extends" Finally "finally" For "for" Function "function" If "if"
        Import "import" In "in" Instanceof "instanceof" Let "let" New "new" Return "return"
        Switch "switch" Throw "throw" Try "try" Typeof "typeof" Var "var" Void "void" While "while"
        With "with" Yield "yield"
        Semicolon ";" Comma "," Colon ":" Question "?" Tilde "~" Ellipsis "..." Arrow "=>"
        Plus "+" Minus "-" Star "*" Percent "%" Amp "&" Pipe "|" Caret "^" Lt "<" Gt ">" Not "!"
        Assign "=" Power "**" Shl "<<" Shr ">>" Ushr ">>>" And "&&" Or "||" Nullish "??" Eq "=="
        Ne "!=" Same "===" NotSame "!==" Le "<=" Ge ">=" PlusEq "+=" MinusEq "-=" StarEq "*="
        PercentEq "%=" AmpEq "&=" PipeEq "|=" CaretEq "^=" PowerEq "**=" ShlEq "<<=" ShrEq ">>="
        UshrEq ">>>=" AndEq "&&=" OrEq "||=" NullishEq "??=";
    Divide: This "this" Super "super" Null "null" True "true" False "false"
        RParen ")" RBracket "]" Increment "++" Decrement "--";
    Member: Dot "." QuestionDot "?.";
}

fn respelt(text: &str) -> &'static str {
    let mut bytes = text.as_bytes().to_vec();
    for (token, span) in Example::lexer(text).spanned() {
        match (token, &mut bytes[span]) {
            (Ok(Example::Backtick | Example::Text), [only]) => *only = b',',
            (Ok(Example::DollarBrace), both) => both.fill(b'@'),
            (Ok(Example::Regex | Example::Text), [open, inside @ .., close]) => {
                (*open, *close) = (b'"', b'"');
                inside
                    .iter_mut()
                    .filter(|byte| b"\"\\\r\n".contains(byte))
                    .for_each(|byte| *byte = b' ');
                // A character of several bytes may have been cut.
                inside.iter_mut().filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b'?');
            }
            _ => {}
        }
    }
    String::from_utf8(bytes).expect("only whole tokens were replaced").leak()
}

pub fn example_beside_ours(text: &'static str) -> [Entrant; 2] {
    [entrant!(Example, text), Entrant::of(&FLAT[1], respelt(text), None)]
}

pub fn example_beside_logos(text: &'static str) -> [Entrant; 2] {
    [entrant!(Example, text), Entrant::of(&FLAT[0], respelt(text), None)]
}

pub fn modes_beside_logos(text: &'static str) -> [Entrant; 2] {
    [entrant!(Moded, text), Entrant::of(&FLAT[0], respelt(text), None)]
}
