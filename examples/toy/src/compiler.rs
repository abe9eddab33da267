//! From a tree to bytecode. Names are resolved here.

use std::collections::HashMap;

use regex_lexgen::Span;

use crate::ast::{Block, Expression, Form, Name, Statement, Tree};
use crate::bytecode::{Instruction, Program, Value};
use crate::error::{Error, Result};

/// The span of an instruction that cannot fail.
const NOWHERE: &Span = &(0..0);

pub fn compile(tree: &Tree) -> Result<Program> {
    let mut compiler = Compiler::default();
    for (index, function) in tree.functions.iter().enumerate() {
        let Name { text, span } = &function.name;
        if compiler.functions.insert(text, (index, function.parameters.len())).is_some() {
            return Err(Error::new(span, format!("`{text}` is defined twice")));
        }
    }
    compiler.function(&[], &tree.main)?;
    let functions = tree.functions.iter();
    let entries = functions.map(|one| compiler.function(&one.parameters, &one.body));
    Ok(Program { entries: entries.collect::<Result<_>>()?, code: compiler.code })
}

#[derive(Default)]
struct Compiler<'a> {
    code: Vec<(Instruction, Span)>,
    /// Each function's number, and how many parameters it has.
    functions: HashMap<&'a str, (usize, usize)>,
    /// Those in scope, in the order of their slots.
    variables: Vec<&'a str>,
}

impl<'a> Compiler<'a> {
    /// Gives the instruction's address.
    fn emit(&mut self, instruction: Instruction, span: &Span) -> usize {
        self.code.push((instruction, span.clone()));
        self.code.len() - 1
    }

    /// Points the jump at `address` to the next instruction.
    fn land(&mut self, address: usize) {
        let here = self.code.len();
        if let Instruction::Jump(to) | Instruction::JumpUnless(to) = &mut self.code[address].0 {
            *to = here;
        }
    }

    /// Gives the function's address. One that reaches its end returns 0.
    fn function(&mut self, parameters: &[Name<'a>], body: &Block<'a>) -> Result<usize> {
        let entry = self.code.len();
        self.variables = parameters.iter().map(|name| name.text).collect();
        self.block(body)?;
        self.emit(Instruction::Push(Value::Integer(0)), NOWHERE);
        self.emit(Instruction::Return, NOWHERE);
        Ok(entry)
    }

    fn block(&mut self, block: &Block<'a>) -> Result<()> {
        let outer = self.variables.len();
        block.iter().try_for_each(|statement| self.statement(statement))?;
        self.emit(Instruction::Pop(self.variables.len() - outer), NOWHERE);
        self.variables.truncate(outer);
        Ok(())
    }

    fn statement(&mut self, statement: &Statement<'a>) -> Result<()> {
        match statement {
            Statement::Let(name, value) => {
                self.expression(value)?;
                self.variables.push(name.text);
            }
            Statement::Assign(name, value) => {
                self.consume(value, Instruction::Store(self.slot(name.text, &name.span)?))?;
            }
            Statement::If(condition, then, otherwise) => {
                let to_otherwise = self.consume(condition, Instruction::JumpUnless(0))?;
                self.block(then)?;
                let to_end = self.emit(Instruction::Jump(0), NOWHERE);
                self.land(to_otherwise);
                self.block(otherwise)?;
                self.land(to_end);
            }
            Statement::While(condition, body) => {
                let start = self.code.len();
                let to_end = self.consume(condition, Instruction::JumpUnless(0))?;
                self.block(body)?;
                self.emit(Instruction::Jump(start), NOWHERE);
                self.land(to_end);
            }
            Statement::Return(value) => _ = self.consume(value, Instruction::Return)?,
            Statement::Print(value) => _ = self.consume(value, Instruction::Print)?,
            Statement::Evaluate(value) => _ = self.consume(value, Instruction::Pop(1))?,
        }
        Ok(())
    }

    /// Emits a value, and then the instruction that takes it.
    fn consume(&mut self, value: &Expression, taker: Instruction) -> Result<usize> {
        self.expression(value)?;
        Ok(self.emit(taker, &value.span))
    }

    fn expression(&mut self, Expression { form, span }: &Expression) -> Result<()> {
        let (operands, instruction): (&[Expression], _) = match form {
            Form::Float(value) => (&[], Instruction::Push(Value::Float(*value))),
            Form::Integer(value) => (&[], Instruction::Push(Value::Integer(*value))),
            Form::Boolean(value) => (&[], Instruction::Push(Value::Boolean(*value))),
            Form::Text(text) => (&[], Instruction::Push(Value::Text(text.as_ref().into()))),
            Form::Variable(name) => (&[], Instruction::Load(self.slot(name, span)?)),
            Form::Join(parts) => (parts, Instruction::Join(parts.len())),
            Form::Binary(operator, pair) => (&pair[..], Instruction::Binary(*operator)),
            Form::Call(name, given) => (given, self.call(name, given.len(), span)?),
        };
        operands.iter().try_for_each(|operand| self.expression(operand))?;
        self.emit(instruction, span);
        Ok(())
    }

    fn slot(&self, name: &str, span: &Span) -> Result<usize> {
        let slot = self.variables.iter().rposition(|variable| *variable == name);
        slot.ok_or_else(|| Error::new(span, format!("there is no variable `{name}`")))
    }

    fn call(&self, name: &str, given: usize, span: &Span) -> Result<Instruction> {
        let message = match self.functions.get(name) {
            Some(&(function, arguments)) if arguments == given => {
                return Ok(Instruction::Call { function, arguments });
            }
            Some((_, wanted)) => format!("`{name}` takes {wanted} argument(s), not {given}"),
            None => format!("there is no function `{name}`"),
        };
        Err(Error::new(span, message))
    }
}
