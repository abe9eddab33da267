//! The grammars of `benches/suite/grammars`, for lexgen.

use regex_lexgen_benches::fold_token;

macro_rules! fold {
    ($name:ident, $lexer:ty) => {
        pub fn $name(text: &str) -> u64 {
            <$lexer>::new(text).fold(0, |sum, item| {
                let (start, token, end) = item.expect("the inputs have no error token");
                fold_token(sum, token as u64, start.byte_idx, end.byte_idx)
            })
        }
    };
}

fold!(fold_c, c::Lexer<'_, _>);
fold!(fold_json, json::Lexer<'_, _>);

mod c {
    use crate::c::by_default::Token::{self, *};

    lexgen::lexer! {
        pub Lexer -> Token;

        let letter = ['A'-'Z' 'a'-'z' '_'];
        let digit = ['0'-'9'];

        "auto" = Auto, "break" = Break, "case" = Case, "char" = Char, "const" = Const,
        "continue" = Continue, "default" = Default, "do" = Do, "double" = Double, "else" = Else,
        "enum" = Enum, "extern" = Extern, "float" = Float, "for" = For, "goto" = Goto, "if" = If,
        "inline" = Inline, "int" = Int, "long" = Long, "register" = Register, "restrict" = Restrict,
        "return" = Return, "short" = Short, "signed" = Signed, "sizeof" = Sizeof, "static" = Static,
        "struct" = Struct, "switch" = Switch, "typedef" = Typedef, "union" = Union,
        "unsigned" = Unsigned, "void" = Void, "volatile" = Volatile, "while" = While,
        "_Alignas" = Alignas, "_Alignof" = Alignof, "_Atomic" = Atomic, "_Bool" = Bool,
        "_Complex" = Complex, "_Generic" = Generic, "_Imaginary" = Imaginary,
        "_Noreturn" = Noreturn, "_Static_assert" = StaticAssert, "_Thread_local" = ThreadLocal,
        "(" = LParen, ")" = RParen, "[" = LBracket, "]" = RBracket, "{" = LBrace, "}" = RBrace,
        "." = Dot, "," = Comma, ";" = Semicolon, ":" = Colon, "?" = Question, "~" = Tilde,
        "#" = Hash, "##" = HashHash, "..." = Ellipsis, "->" = Arrow, "++" = PlusPlus,
        "--" = MinusMinus, "&" = Amp, "*" = Star, "+" = Plus, "-" = Minus, "!" = Bang, "/" = Slash,
        "%" = Percent, "<<" = Shl, ">>" = Shr, "<" = Lt, ">" = Gt, "<=" = Le, ">=" = Ge,
        "==" = EqEq, "!=" = Ne, "^" = Caret, "|" = Pipe, "&&" = AmpAmp, "||" = PipePipe, "=" = Eq,
        "*=" = StarEq, "/=" = SlashEq, "%=" = PercentEq, "+=" = PlusEq, "-=" = MinusEq,
        "<<=" = ShlEq, ">>=" = ShrEq, "&=" = AmpEq, "^=" = CaretEq, "|=" = PipeEq,
        "$" = Dollar,

        [' ' '\t' '\r' '\n' '\x0B' '\x0C']+,
        '\\' '\r'? '\n',
        "//" (_ # '\n')*,
        "/*" (_ # '*')* '*'+ ((_ # ['*' '/']) (_ # '*')* '*'+)* '/',
        $letter ($letter | $digit)* = Name,
        '.'? $digit ($digit | $letter | '.' | ['e' 'E' 'p' 'P'] ['+' '-'])* = Number,
        ['L' 'u' 'U']? '\'' ((_ # ['\'' '\\' '\n']) | '\\' _)+ '\'' = Character,
        ("u8" | ['L' 'u' 'U'])? '"' ((_ # ['"' '\\' '\n']) | '\\' _)* '"' = String,
    }
}

mod json {
    use crate::json::by_default::Token::{self, *};

    lexgen::lexer! {
        pub Lexer -> Token;

        let digit = ['0'-'9'];
        let hex = ['0'-'9' 'a'-'f' 'A'-'F'];
        let escape = '\\' (['"' '\\' '/' 'b' 'f' 'n' 'r' 't'] | 'u' $hex $hex $hex $hex);

        "{" = LBrace, "}" = RBrace, "[" = LBracket, "]" = RBracket, ":" = Colon, "," = Comma,
        "true" = True, "false" = False, "null" = Null,

        [' ' '\t' '\r' '\n']+,
        '-'? ('0' | ['1'-'9'] $digit*) ('.' $digit+)? (['e' 'E'] ['+' '-']? $digit+)? = Number,
        '"' ((_ # ['"' '\\' '\x00'-'\x1F']) | $escape)* '"' = String,
    }
}
