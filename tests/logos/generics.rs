//! Lifetimes and type parameters on the enum.

use std::borrow::Cow;

use logos::{Lexer, Logos};

use crate::{lex, tokens};

#[test]
fn the_one_lifetime_is_the_sources() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("[0-9]+", |lex| Cow::Borrowed(lex.slice()))]
        Digits(Cow<'text, str>),
    }
    assert_eq!(tokens::<Token>("a1"), [Token::Word("a"), Token::Digits("1".into())]);
}

#[test]
fn extras_and_errors_may_borrow_from_the_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>, error(Option<&'s str>, |lex| Some(lex.slice())))]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras.push(lex.slice()))]
        Word,
    }
    let mut lexer = Token::lexer("a?b");
    assert_eq!(
        lexer.by_ref().collect::<Vec<_>>(),
        [Ok(Token::Word), Err(Some("?")), Ok(Token::Word)]
    );
    assert_eq!(lexer.extras, ["a", "b"]);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Option<&'s str>)]
    enum Borrowing<'s> {
        #[regex("[a-z]", |lex| lex.extras.replace(lex.slice()))]
        Previous(&'s str),
    }
    assert_eq!(lex::<Borrowing>("ab"), [Err(()), Ok(Borrowing::Previous("a"))]);
}

#[test]
fn type_parameters_get_concrete_types() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type Text = &str, type Number = u64)]
    enum Token<Text, Number> {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Digits(Number),
    }
    assert_eq!(tokens::<Token<_, _>>("a1"), [Token::Word("a"), Token::Digits(1)]);
}

#[test]
fn a_type_parameter_may_stand_inside_a_field() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type T = &'a str)]
    enum Token<'a, T> {
        #[regex("[a-z]+", |lex| vec![lex.slice()])]
        List(Vec<T>),
        #[token("1")]
        One(&'a str),
    }
    assert_eq!(tokens::<Token<_>>("a1"), [Token::List(vec!["a"]), Token::One("1")]);
}

#[test]
fn one_of_several_lifetimes_is_named_as_the_sources() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'text, extras = &'names [&'names str])]
    enum Token<'names, 'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[token("$", |lex| lex.extras[0])]
        Name(&'names str),
    }
    let items: Vec<_> = Token::lexer_with_extras("a$", &["first"]).collect();
    assert_eq!(items, [Ok(Token::Word("a")), Ok(Token::Name("first"))]);
}

#[test]
fn fields_may_differ_only_in_their_lifetimes_and_need_not_be_clone() {
    #[derive(Debug, PartialEq)]
    struct Unique;
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'a> {
        #[token("a")]
        Borrowed(&'a str),
        #[token("b", |_| Unique)]
        Owned(Unique),
        Inserted(&'static str),
    }
    assert_eq!(tokens::<Token>("ab"), [Token::Borrowed("a"), Token::Owned(Unique)]);
    assert_ne!(Token::Inserted("a"), Token::Borrowed("a"));
}

#[test]
fn a_token_may_outlive_its_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'s str)]
    enum Token<'s> {
        #[token("$", |lex| lex.extras)]
        Name(&'s str),
    }
    let token = Lexer::<Token>::with_extras(&String::from("$"), "name").next();
    assert_eq!(token, Some(Ok(Token::Name("name"))));
}

#[test]
fn a_path_may_end_in_the_name_of_a_type_parameter() {
    mod ast {
        #[derive(Debug, PartialEq)]
        pub struct Number;
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type Number = u8)]
    enum Token<Number> {
        #[token("1", |_| 1)]
        Own(Number),
        #[token("n", |_| ast::Number)]
        Other(ast::Number),
    }
    assert_eq!(tokens::<Token<_>>("1n"), [Token::Own(1), Token::Other(ast::Number)]);
}
