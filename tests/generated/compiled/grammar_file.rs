//! A grammar file for the build script. It is no module of the tests.

use regex_lexgen::Lexer;

/// Has a name that generated code might take for a variable.
fn rule(lex: &mut Lexer<'_, Token>) -> usize {
    lex.mode_depth()
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip nested("(*", "*)"))]
pub enum Token {
    #[token("if", ignore(case))]
    If,
    #[regex(r"\p{L}+")]
    Name,
    #[regex(r"\p{L}+(?=\{)")]
    Label,
    #[token("{", rule, mode = [Main, Inner], push = Inner)]
    Open(usize),
    #[token("}", mode = Inner, pop)]
    Close,
    #[regex("<(-*)", until = "$1>", mode = Inner)]
    Raw,
    #[newline]
    Newline,
    #[indent]
    Indent,
    #[dedent]
    Dedent,
    #[eof]
    Eof,
}
