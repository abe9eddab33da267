//! The files that `Generator` wrote compile and lex.

include!(concat!(env!("OUT_DIR"), "/from_file.rs"));
include!(concat!(env!("OUT_DIR"), "/sql/from_data.rs"));

#[test]
fn a_lexer_from_a_file() {
    use Token::*;
    let tokens: Result<Vec<_>, _> = Token::lexer("IF (* *) é\n a{{<-a>->}}").collect();
    let expected = [
        If,
        Name,
        Newline,
        Indent,
        Label,
        Open(1),
        Open(2),
        Raw,
        Close,
        Close,
        Newline,
        Dedent,
        Eof,
    ];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn a_lexer_from_data() {
    let tokens: Vec<_> = Sql::lexer("SELECT fromage from?").collect();
    assert_eq!(tokens, [Ok(Sql::Select), Ok(Sql::Name), Ok(Sql::From), Err(())]);
}
