//! Runs bytecode.

use std::io::Write;

use crate::ast::Operator;
use crate::bytecode::{Instruction, Program, Value};
use crate::error::{Error, Result};

const MAX_CALLS: usize = 100_000;

#[derive(Clone, Copy)]
struct Frame {
    /// The address of the next instruction.
    next: usize,
    /// Where the function's variables start on the stack.
    base: usize,
}

pub fn run(program: &Program, out: &mut impl Write) -> Result<()> {
    let (mut stack, mut callers) = (Vec::new(), Vec::new());
    let mut frame = Frame { next: 0, base: 0 };
    loop {
        let (instruction, span) = &program.code[frame.next];
        let fail = |message: &str| Error::new(span, message);
        frame.next += 1;
        match *instruction {
            Instruction::Push(ref value) => stack.push(value.clone()),
            Instruction::Pop(count) => stack.truncate(stack.len() - count),
            Instruction::Load(slot) => stack.push(stack[frame.base + slot].clone()),
            Instruction::Store(slot) => stack[frame.base + slot] = pop(&mut stack),
            Instruction::Binary(operator) => {
                let (right, left) = (pop(&mut stack), pop(&mut stack));
                stack.push(apply(operator, left, right).map_err(fail)?);
            }
            Instruction::Join(count) => {
                let parts = stack.drain(stack.len() - count..);
                let text: String = parts.map(|part| part.to_string()).collect();
                stack.push(Value::Text(text.into()));
            }
            Instruction::Jump(to) => frame.next = to,
            Instruction::JumpUnless(to) => match pop(&mut stack) {
                Value::Boolean(true) => {}
                Value::Boolean(false) => frame.next = to,
                _ => return Err(fail("a condition must be `true` or `false`")),
            },
            Instruction::Call { .. } if callers.len() == MAX_CALLS => {
                return Err(fail("too many calls are nested"));
            }
            Instruction::Call { function, arguments } => {
                callers.push(frame);
                frame = Frame { next: program.entries[function], base: stack.len() - arguments };
            }
            Instruction::Return => {
                stack.drain(frame.base..stack.len() - 1);
                let Some(caller) = callers.pop() else { return Ok(()) };
                frame = caller;
            }
            Instruction::Print => {
                let written = writeln!(out, "{}", pop(&mut stack));
                written.map_err(|error| fail(&format!("cannot print: {error}")))?;
            }
        }
    }
}

fn pop(stack: &mut Vec<Value>) -> Value {
    stack.pop().expect("the compiler pushes every operand")
}

fn apply(
    operator: Operator,
    left: Value,
    right: Value,
) -> std::result::Result<Value, &'static str> {
    use Value::{Boolean, Float, Integer};
    let number = match (operator, left, right) {
        (_, Float(left), Float(right)) => return Ok(on_floats(operator, left, right)),
        (_, Float(left), Integer(right)) => return Ok(on_floats(operator, left, right as f64)),
        (_, Integer(left), Float(right)) => return Ok(on_floats(operator, left as f64, right)),
        (Operator::Equal, left, right) => return Ok(Boolean(left == right)),
        (Operator::NotEqual, left, right) => return Ok(Boolean(left != right)),
        (Operator::Less, Integer(left), Integer(right)) => return Ok(Boolean(left < right)),
        (Operator::Greater, Integer(left), Integer(right)) => return Ok(Boolean(left > right)),
        (Operator::Divide | Operator::Remainder, _, Integer(0)) => return Err("division by zero"),
        (Operator::Add, Integer(left), Integer(right)) => left.checked_add(right),
        (Operator::Subtract, Integer(left), Integer(right)) => left.checked_sub(right),
        (Operator::Multiply, Integer(left), Integer(right)) => left.checked_mul(right),
        (Operator::Divide, Integer(left), Integer(right)) => left.checked_div(right),
        (Operator::Remainder, Integer(left), Integer(right)) => left.checked_rem(right),
        _ => return Err("this operator takes two numbers"),
    };
    number.map(Integer).ok_or("the result does not fit in 64 bits")
}

fn on_floats(operator: Operator, left: f64, right: f64) -> Value {
    match operator {
        Operator::Add => Value::Float(left + right),
        Operator::Subtract => Value::Float(left - right),
        Operator::Multiply => Value::Float(left * right),
        Operator::Divide => Value::Float(left / right),
        Operator::Remainder => Value::Float(left % right),
        Operator::Less => Value::Boolean(left < right),
        Operator::Greater => Value::Boolean(left > right),
        Operator::Equal => Value::Boolean(left == right),
        Operator::NotEqual => Value::Boolean(left != right),
    }
}
