//! From tokens to a tree, by recursive descent.

use std::borrow::Cow;

use crate::ast::{Block, Expression, Form, Function, Name, Operator, Statement, Tree};
use crate::cursor::Cursor;
use crate::error::{Error, Result};
use crate::token::{Token, TokenKind as Kind};

/// This stage and the next recurse, so a larger tree could overflow the stack.
const MAX_BLOCK_DEPTH: usize = 100;
const MAX_OPERANDS: usize = 300;
/// It binds tighter than any binary operator.
const NEGATION: u8 = 4;

pub fn parse(tokens: Cursor<'_>) -> Result<Tree<'_>> {
    let mut parser = Parser { tokens, operands: 0 };
    let mut tree = Tree { functions: Vec::new(), main: Vec::new() };
    while !parser.tokens.eat(Kind::End) {
        if parser.tokens.eat(Kind::Fn) {
            tree.functions.push(parser.function()?);
        } else {
            tree.main.push(parser.statement(0)?);
        }
    }
    Ok(tree)
}

struct Parser<'a> {
    tokens: Cursor<'a>,
    /// How many the current statement has had.
    operands: usize,
}

impl<'a> Parser<'a> {
    fn function(&mut self) -> Result<Function<'a>> {
        let name = self.name()?;
        self.tokens.expect(Kind::OpenParen)?;
        Ok(Function { name, parameters: self.rest_of_list(Self::name)?, body: self.block(0)? })
    }

    fn name(&mut self) -> Result<Name<'a>> {
        let (token, span) = (self.tokens.peek(), self.tokens.span());
        self.tokens.expect(Kind::Name)?;
        let Token::Name(text) = token else { unreachable!("its kind is `Name`") };
        Ok(Name { text, span })
    }

    /// What follows a `(`.
    fn rest_of_list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.tokens.eat(Kind::CloseParen) {
            if !items.is_empty() {
                self.tokens.expect(Kind::Comma)?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn block(&mut self, depth: usize) -> Result<Block<'a>> {
        self.tokens.expect(Kind::OpenBrace)?;
        let mut statements = Vec::new();
        while !self.tokens.eat(Kind::CloseBrace) {
            if self.tokens.peek() == Token::End {
                return Err(self.tokens.unexpected("`}`"));
            }
            statements.push(self.statement(depth + 1)?);
        }
        Ok(statements)
    }

    fn statement(&mut self, depth: usize) -> Result<Statement<'a>> {
        if depth > MAX_BLOCK_DEPTH {
            return Err(Error::new(&self.tokens.span(), "this is nested too deeply"));
        }
        self.operands = 0;
        if self.tokens.eat(Kind::If) {
            let (condition, then) = (self.expression(0)?, self.block(depth)?);
            let otherwise = match self.tokens.eat(Kind::Else) {
                true if self.tokens.peek() == Token::If => vec![self.statement(depth + 1)?],
                true => self.block(depth)?,
                false => Vec::new(),
            };
            return Ok(Statement::If(condition, then, otherwise));
        }
        if self.tokens.eat(Kind::While) {
            return Ok(Statement::While(self.expression(0)?, self.block(depth)?));
        }
        let statement = if self.tokens.eat(Kind::Let) {
            let name = self.name()?;
            self.tokens.expect(Kind::Assign)?;
            Statement::Let(name, self.expression(0)?)
        } else if self.tokens.eat(Kind::Return) {
            Statement::Return(self.expression(0)?)
        } else if self.tokens.eat(Kind::Print) {
            Statement::Print(self.expression(0)?)
        } else {
            match self.expression(0)? {
                Expression { form: Form::Variable(text), span }
                    if self.tokens.eat(Kind::Assign) =>
                {
                    Statement::Assign(Name { text, span }, self.expression(0)?)
                }
                other => Statement::Evaluate(other),
            }
        };
        self.tokens.expect(Kind::Semicolon)?;
        Ok(statement)
    }

    /// An expression whose operators all bind tighter than `floor`.
    fn expression(&mut self, floor: u8) -> Result<Expression<'a>> {
        let mut left = self.operand()?;
        while let Some((operator, power)) = binary(&self.tokens.peek()).filter(|op| op.1 > floor) {
            let span = self.tokens.span();
            self.tokens.advance();
            let operands = Box::new([left, self.expression(power)?]);
            left = Expression { form: Form::Binary(operator, operands), span };
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Expression<'a>> {
        let (token, span) = (self.tokens.peek(), self.tokens.span());
        self.operands += 1;
        if self.operands > MAX_OPERANDS {
            return Err(Error::new(&span, "this expression is too long"));
        }
        let no_operand = self.tokens.unexpected("an expression");
        self.tokens.advance();
        let form = match token {
            Token::Integer(value) => Form::Integer(value),
            Token::Float(value) => Form::Float(value),
            Token::True | Token::False => Form::Boolean(token == Token::True),
            Token::Text(text) => Form::Text(text),
            Token::TextStart(text) => Form::Join(self.rest_of_string(text)?),
            Token::Name(name) if self.tokens.eat(Kind::OpenParen) => {
                Form::Call(name, self.rest_of_list(|parser| parser.expression(0))?)
            }
            Token::Name(name) => Form::Variable(name),
            Token::Minus => {
                let zero = Expression { form: Form::Integer(0), span: span.clone() };
                Form::Binary(Operator::Subtract, Box::new([zero, self.expression(NEGATION)?]))
            }
            Token::OpenParen => {
                let inner = self.expression(0)?;
                return self.tokens.expect(Kind::CloseParen).map(|()| inner);
            }
            _ => return Err(no_operand),
        };
        Ok(Expression { form, span })
    }

    /// The parts of a string whose first piece had this `text`.
    fn rest_of_string(&mut self, mut text: Cow<'a, str>) -> Result<Vec<Expression<'a>>> {
        let mut parts = Vec::new();
        loop {
            let span = self.tokens.span();
            let part = |text| Expression { form: Form::Text(text), span: span.clone() };
            parts.push(part(text));
            // Only the escape `\{` leaves a piece that starts with its brace.
            let is_escape = self.tokens.slice().starts_with('{');
            parts.push(if is_escape { part("{".into()) } else { self.expression(0)? });
            match self.tokens.peek() {
                Token::TextMiddle(next) => text = next,
                Token::TextEnd(last) => {
                    self.tokens.advance();
                    parts.push(part(last));
                    return Ok(parts);
                }
                _ => return Err(self.tokens.unexpected("`}`")),
            }
            self.tokens.advance();
        }
    }
}

/// A binary operator, and how tightly it binds.
fn binary(token: &Token) -> Option<(Operator, u8)> {
    Some(match token {
        Token::Equal => (Operator::Equal, 1),
        Token::NotEqual => (Operator::NotEqual, 1),
        Token::Less => (Operator::Less, 1),
        Token::Greater => (Operator::Greater, 1),
        Token::Plus => (Operator::Add, 2),
        Token::Minus => (Operator::Subtract, 2),
        Token::Star => (Operator::Multiply, 3),
        Token::Slash => (Operator::Divide, 3),
        Token::Percent => (Operator::Remainder, 3),
        _ => return None,
    })
}
