// The grammar of benches/suite/grammars/json.rs, for re2rust.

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

        "{" { break 'lex LBrace } "}" { break 'lex RBrace } "[" { break 'lex LBracket }
        "]" { break 'lex RBracket } ":" { break 'lex Colon } "," { break 'lex Comma }
        "true" { break 'lex True } "false" { break 'lex False } "null" { break 'lex Null }

        [ \t\r\n]+ { continue 'lex }
        "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { break 'lex Number }
        ["] ([^"\\\x00-\x1F] | "\\" ["\\/bfnrt] | "\\u" [0-9a-fA-F]{4})* ["] { break 'lex String }
        */
    };
    Some((Ok(token), start, yycursor))
}
