//! The syntax tree.

use std::borrow::Cow;

use regex_lexgen::Span;

pub struct Tree<'a> {
    pub functions: Vec<Function<'a>>,
    /// The statements outside all functions.
    pub main: Block<'a>,
}

pub struct Function<'a> {
    pub name: Name<'a>,
    pub parameters: Vec<Name<'a>>,
    pub body: Block<'a>,
}

pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub type Block<'a> = Vec<Statement<'a>>;

pub enum Statement<'a> {
    Let(Name<'a>, Expression<'a>),
    Assign(Name<'a>, Expression<'a>),
    If(Expression<'a>, Block<'a>, Block<'a>),
    While(Expression<'a>, Block<'a>),
    Return(Expression<'a>),
    Print(Expression<'a>),
    Evaluate(Expression<'a>),
}

pub struct Expression<'a> {
    pub form: Form<'a>,
    /// Where its errors point: at its operator, or else at its first token.
    pub span: Span,
}

pub enum Form<'a> {
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Text(Cow<'a, str>),
    /// A string: its texts and interpolations.
    Join(Vec<Expression<'a>>),
    Variable(&'a str),
    Call(&'a str, Vec<Expression<'a>>),
    Binary(Operator, Box<[Expression<'a>; 2]>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    Greater,
    Equal,
    NotEqual,
}
