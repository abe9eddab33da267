//! The example's Python, with layout, beside logos, for which each line break is simply a token.

#[path = "../../examples/tokenize/python.rs"]
mod example;

use super::{entrant, Entrant};

pub fn entrants(text: &'static str) -> [Entrant; 2] {
    use example::Token::{self, Dedent, Indent, Newline};
    let flat = &by_logos::grammars::python::CONTENDER;
    let line_break = (flat.list)("\n")[0].0;
    [entrant!(Token, text, Newline | Indent | Dedent), Entrant::of(flat, text, Some(line_break))]
}
