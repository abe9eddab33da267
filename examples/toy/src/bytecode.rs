//! The instructions and values of a stack machine.

use std::fmt;
use std::rc::Rc;

use regex_lexgen::Span;

use crate::ast::Operator;

pub struct Program {
    /// Each instruction with the place of its errors. The program starts at the first.
    pub code: Vec<(Instruction, Span)>,
    /// Where each function starts.
    pub entries: Vec<usize>,
}

pub enum Instruction {
    Push(Value),
    /// Drops this many values.
    Pop(usize),
    /// A variable is a slot of the stack, counted from the function's first argument.
    Load(usize),
    Store(usize),
    Binary(Operator),
    /// Makes one string of this many values.
    Join(usize),
    Jump(usize),
    JumpUnless(usize),
    Call {
        function: usize,
        arguments: usize,
    },
    Return,
    Print,
}

#[derive(Clone, PartialEq)]
pub enum Value {
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Text(Rc<str>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Integer(value) => value.fmt(f),
            Value::Float(value) => write!(f, "{value:?}"),
            Value::Boolean(value) => value.fmt(f),
            Value::Text(value) => value.fmt(f),
        }
    }
}
