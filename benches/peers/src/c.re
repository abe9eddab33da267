// The grammar of benches/suite/grammars/c.rs, for re2rust.

#[inline(always)]
pub fn next(yyinput: &[u8], mut yycursor: usize) -> Option<(Result<Token, ()>, usize, usize)> {
    let mut yymarker = 0;
    let mut start;
    let token = 'lex: loop {
        start = yycursor;
        /*!re2c
        re2c:api = simple;
        re2c:YYCTYPE = u8;
        re2c:yyfill:enable = 0;
        re2c:bit-vectors = 1;

        "\x00" { return None }
        * { return Some((Err(()), start, yycursor)) }

        "auto" { break 'lex Auto } "break" { break 'lex Break } "case" { break 'lex Case }
        "char" { break 'lex Char } "const" { break 'lex Const } "continue" { break 'lex Continue }
        "default" { break 'lex Default } "do" { break 'lex Do } "double" { break 'lex Double }
        "else" { break 'lex Else } "enum" { break 'lex Enum } "extern" { break 'lex Extern }
        "float" { break 'lex Float } "for" { break 'lex For } "goto" { break 'lex Goto }
        "if" { break 'lex If } "inline" { break 'lex Inline } "int" { break 'lex Int }
        "long" { break 'lex Long } "register" { break 'lex Register }
        "restrict" { break 'lex Restrict } "return" { break 'lex Return }
        "short" { break 'lex Short } "signed" { break 'lex Signed } "sizeof" { break 'lex Sizeof }
        "static" { break 'lex Static } "struct" { break 'lex Struct } "switch" { break 'lex Switch }
        "typedef" { break 'lex Typedef } "union" { break 'lex Union }
        "unsigned" { break 'lex Unsigned } "void" { break 'lex Void }
        "volatile" { break 'lex Volatile } "while" { break 'lex While }
        "_Alignas" { break 'lex Alignas } "_Alignof" { break 'lex Alignof }
        "_Atomic" { break 'lex Atomic } "_Bool" { break 'lex Bool }
        "_Complex" { break 'lex Complex } "_Generic" { break 'lex Generic }
        "_Imaginary" { break 'lex Imaginary } "_Noreturn" { break 'lex Noreturn }
        "_Static_assert" { break 'lex StaticAssert } "_Thread_local" { break 'lex ThreadLocal }
        "(" { break 'lex LParen } ")" { break 'lex RParen } "[" { break 'lex LBracket }
        "]" { break 'lex RBracket } "{" { break 'lex LBrace } "}" { break 'lex RBrace }
        "." { break 'lex Dot } "," { break 'lex Comma } ";" { break 'lex Semicolon }
        ":" { break 'lex Colon } "?" { break 'lex Question } "~" { break 'lex Tilde }
        "#" { break 'lex Hash } "##" { break 'lex HashHash } "..." { break 'lex Ellipsis }
        "->" { break 'lex Arrow } "++" { break 'lex PlusPlus } "--" { break 'lex MinusMinus }
        "&" { break 'lex Amp } "*" { break 'lex Star } "+" { break 'lex Plus }
        "-" { break 'lex Minus } "!" { break 'lex Bang } "/" { break 'lex Slash }
        "%" { break 'lex Percent } "<<" { break 'lex Shl } ">>" { break 'lex Shr }
        "<" { break 'lex Lt } ">" { break 'lex Gt } "<=" { break 'lex Le } ">=" { break 'lex Ge }
        "==" { break 'lex EqEq } "!=" { break 'lex Ne } "^" { break 'lex Caret }
        "|" { break 'lex Pipe } "&&" { break 'lex AmpAmp } "||" { break 'lex PipePipe }
        "=" { break 'lex Eq } "*=" { break 'lex StarEq } "/=" { break 'lex SlashEq }
        "%=" { break 'lex PercentEq } "+=" { break 'lex PlusEq } "-=" { break 'lex MinusEq }
        "<<=" { break 'lex ShlEq } ">>=" { break 'lex ShrEq } "&=" { break 'lex AmpEq }
        "^=" { break 'lex CaretEq } "|=" { break 'lex PipeEq }
        "$" { break 'lex Dollar }

        [ \t\r\n\v\f]+ | "\\" "\r"? "\n" | "//" [^\n\x00]* { continue 'lex }
        "/*" [^*\x00]* "*"+ ([^*/\x00] [^*\x00]* "*"+)* "/" { continue 'lex }
        [A-Za-z_] [A-Za-z0-9_]* { break 'lex Name }
        "."? [0-9] ([0-9A-Za-z_.] | [eEpP] [+-])* { break 'lex Number }
        [LuU]? ['] ([^'\\\n\x00] | "\\" [^\x00])+ ['] { break 'lex Character }
        ("u8" | [LuU])? ["] ([^"\\\n\x00] | "\\" [^\x00])* ["] { break 'lex String }
        */
    };
    Some((Ok(token), start, yycursor))
}
