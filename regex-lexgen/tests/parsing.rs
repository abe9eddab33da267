//! What parsers get: kinds, their names, and tokens in each library's shape.

use regex_lexgen::{Kind, LexError, Lexer, Located};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", kind_enum = Sort)]
#[repr(u8)]
enum Token<'a> {
    #[token("+")]
    Plus = 7,
    #[token("\n")]
    Break,
    #[token("and")]
    #[token("&&")]
    LogicalAnd,
    #[regex("<[a-z]+>")]
    HTMLTag(&'a str),
    #[regex("[a-z]+")]
    #[lexer(name = "an \"identifier\"")]
    Ident(&'a str),
    #[eof]
    Eof,
    Error,
}

/// The user's own items, under the names that a generator might have taken.
struct TokenKind;

impl Token<'_> {
    fn kind(&self) -> TokenKind {
        TokenKind
    }
}

impl std::fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let TokenKind = self.kind();
        f.write_str("mine")
    }
}

#[test]
fn every_variant_has_a_name() {
    let names: Vec<String> = Kind::<Token>::all().map(|kind| kind.to_string()).collect();
    let expected =
        ["`+`", "`\\n`", "logical and", "html tag", "an \"identifier\"", "end of input", "error"];
    assert_eq!(names, expected);
    assert_eq!(Token::Plus.to_string(), "mine");
}

#[test]
fn a_kind_ignores_the_field_and_the_discriminant() {
    let kind = Kind::of(&Token::Ident("a"));
    assert_eq!(kind, Kind::of(&Token::Ident("b")));
    assert!(Kind::of(&Token::HTMLTag("a")) < kind);
    assert_eq!((kind.index(), kind.variant(), format!("{kind:?}").as_str()), (4, "Ident", "Ident"));
}

#[test]
fn the_named_enum_mirrors_the_kinds() {
    assert_eq!(Sort::from(&Token::Ident("a")), Sort::Ident);
    for kind in Kind::<Token>::all() {
        let sort = Sort::from(kind);
        assert_eq!(Kind::from(sort), kind);
        assert_eq!(format!("{sort} {sort:?}"), format!("{kind} {kind:?}"));
    }
}

#[test]
fn adapters_keep_spans_and_go_on_after_errors() {
    let lexer = Token::lexer("ab ? +");
    let error = LexError { error: (), span: 3..4 };
    assert_eq!(error.to_string(), "invalid token at bytes 3..4");
    assert_eq!(
        lexer.clone().triples().take(3).collect::<Vec<_>>(),
        [Ok((0, Token::Ident("ab"), 2)), Err(error.clone()), Ok((5, Token::Plus, 6))]
    );
    assert_eq!(
        lexer.clone().located().take(2).collect::<Vec<_>>(),
        [Ok(Located { token: Token::Ident("ab"), span: 0..2 }), Err(error)]
    );
    assert_eq!(
        lexer.pairs(|()| Token::Error).skip(1).collect::<Vec<_>>(),
        [(Token::Error, 3..4), (Token::Plus, 5..6), (Token::Eof, 6..6)]
    );
}
