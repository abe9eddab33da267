//! The comma-separated entries inside an attribute.
//!
//! Callbacks stay unparsed tokens. Parsing them would take the `full` feature of `syn`, and with it
//! seconds of every user's first build.

use std::str::FromStr;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{Attribute, Error, Ident, LitInt, Meta, Result};

/// One entry, such as `priority = 3`, `ignore(case)`, `skip " "` or a closure. It is never empty.
#[derive(Clone)]
pub struct Entry(Vec<TokenTree>);

/// The entries of an attribute, which has none if it is a bare name.
pub fn of_attribute(attribute: &Attribute) -> Result<Vec<Entry>> {
    match &attribute.meta {
        Meta::Path(_) => Ok(Vec::new()),
        Meta::List(list) => Ok(split(list.tokens.clone(), false)),
        Meta::NameValue(pair) => {
            Err(Error::new(pair.eq_token.span, "expected parentheses, not `=`"))
        }
    }
}

/// Splits at the commas that are outside all brackets, angle brackets and closures' parameters.
pub fn split(tokens: TokenStream, starts_with_type: bool) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut entry: Vec<TokenTree> = Vec::new();
    let mut nesting = Nesting { in_type: starts_with_type, ..Nesting::default() };
    for token in tokens {
        if punctuation(&token) == Some(',') && nesting.angles == 0 && !nesting.in_parameters {
            entries.extend((!entry.is_empty()).then(|| Entry::new(std::mem::take(&mut entry))));
            nesting = Nesting::default();
        } else {
            nesting.pass(&entry, &token);
            entry.push(token);
        }
    }
    entries.extend((!entry.is_empty()).then(|| Entry::new(entry)));
    entries
}

/// The brackets that are open, among those that make no group of tokens.
#[derive(Default)]
struct Nesting {
    angles: usize,
    in_parameters: bool,
    in_type: bool,
}

impl Nesting {
    fn pass(&mut self, before: &[TokenTree], token: &TokenTree) {
        let previous = before.last().and_then(punctuation);
        let awaits_operand = match before.last() {
            Some(TokenTree::Ident(word)) => {
                ["move", "return", "if", "match"].iter().any(|one| word == one)
            }
            Some(TokenTree::Punct(mark)) => mark.as_char() != '?',
            last => last.is_none(),
        };
        match token {
            TokenTree::Punct(mark) => match mark.as_char() {
                '|' if self.in_parameters => *self = Nesting::default(),
                // After another `|`, this is the second half of an "or".
                '|' => self.in_parameters = awaits_operand && previous != Some('|'),
                _ if self.in_parameters => {}
                // Between two operands `<` compares, and after another it shifts.
                '<' if self.in_type
                    || self.angles > 0
                    || (awaits_operand && previous != Some('<')) =>
                {
                    self.angles += 1;
                }
                '=' if previous == Some('<') => *self = Nesting::default(),
                '>' if previous == Some('-') => self.in_type = true,
                '>' => self.angles = self.angles.saturating_sub(1),
                ':' | '\'' => {}
                '&' | '*' if awaits_operand || before.last().is_some_and(is_as) => {}
                '=' if before.len() <= 2 => {}
                _ => self.in_type &= self.angles > 0,
            },
            TokenTree::Ident(name) if before.is_empty() => {
                self.in_type |= ["extras", "error", "source", "type"].iter().any(|one| name == one);
            }
            _ => self.in_type |= is_as(token),
        }
    }
}

fn is_as(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if word == "as")
}

fn punctuation(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

impl Entry {
    /// A macro's fragment, such as `$option:meta`, comes in an invisible group. That is opened if it
    /// is the whole entry, or the name that the entry starts with.
    fn new(mut tokens: Vec<TokenTree>) -> Self {
        while let TokenTree::Group(group) = &tokens[0] {
            let inside: Vec<TokenTree> = group.stream().into_iter().collect();
            let is_opened = inside.len() == 1 || (inside.len() > 1 && tokens.len() == 1);
            if group.delimiter() != Delimiter::None || !is_opened {
                break;
            }
            tokens.splice(..1, inside);
        }
        Entry(tokens)
    }

    pub fn span(&self) -> Span {
        self.0[0].span()
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(self.span(), message)
    }

    pub fn tokens(&self) -> TokenStream {
        self.0.iter().cloned().collect()
    }

    /// The word that the entry starts with, or an empty text.
    pub fn name(&self) -> String {
        match &self.0[0] {
            TokenTree::Ident(name) => name.to_string(),
            _ => String::new(),
        }
    }

    pub fn is_word(&self) -> bool {
        self.0.len() == 1
    }

    pub fn is_mark(&self, mark: char) -> bool {
        self.is_word() && punctuation(&self.0[0]) == Some(mark)
    }

    /// Whether it has the form `name = ...`.
    pub fn is_assignment(&self) -> bool {
        matches!(self.0[0], TokenTree::Ident(_)) && self.0.get(1).and_then(punctuation) == Some('=')
    }

    /// What follows the first word, as in `skip " "`.
    pub fn rest(&self, example: &str) -> Result<Entry> {
        match &self.0[1..] {
            [] => Err(self.expected(example)),
            rest => Ok(Entry::new(rest.to_vec())),
        }
    }

    /// What follows `name =`.
    pub fn value(&self, example: &str) -> Result<Entry> {
        match &self.0[..] {
            [_, _, value @ ..] if self.is_assignment() && !value.is_empty() => {
                Ok(Entry::new(value.to_vec()))
            }
            _ => Err(self.expected(example)),
        }
    }

    /// The `T` after `name =`.
    pub fn parse_value<T: Parse>(&self, example: &str) -> Result<T> {
        let value = self.value(example)?;
        syn::parse2(value.tokens()).map_err(|_| Error::new(value.span(), expected(example)))
    }

    /// The unsigned number after `name =`.
    pub fn number<N: FromStr>(&self, example: &str) -> Result<N> {
        let literal: LitInt = self.parse_value(example)?;
        let message = || format!("this number is out of range\nhelp: {}", expected(example));
        literal.base10_digits().parse().map_err(|_| Error::new(literal.span(), message()))
    }

    /// What is inside `name(...)`.
    pub fn arguments(&self) -> Option<TokenStream> {
        match &self.0[..] {
            [TokenTree::Ident(_), TokenTree::Group(group)]
                if group.delimiter() == Delimiter::Parenthesis =>
            {
                Some(group.stream())
            }
            _ => None,
        }
    }

    /// The names inside `name(...)`, of which there is at least one.
    pub fn words(&self, example: &str) -> Result<Vec<Ident>> {
        let words = self.arguments().and_then(words);
        words.filter(|words| !words.is_empty()).ok_or_else(|| self.expected(example))
    }

    /// The entries in `[A, B]`, of which there is at least one, or else the entry itself.
    pub fn one_or_list(&self, example: &str) -> Result<Vec<Entry>> {
        let members = match &self.0[..] {
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Bracket => {
                split(list.stream(), false)
            }
            _ => vec![self.clone()],
        };
        Some(members).filter(|members| !members.is_empty()).ok_or_else(|| self.expected(example))
    }

    /// The name that the entry is.
    pub fn word(&self, example: &str) -> Result<Ident> {
        syn::parse2(self.tokens()).map_err(|_| self.expected(example))
    }

    pub fn expected(&self, example: &str) -> Error {
        self.error(expected(example))
    }
}

fn expected(example: &str) -> String {
    format!("expected something like `{example}`")
}

fn words(tokens: TokenStream) -> Option<Vec<Ident>> {
    split(tokens, false).iter().map(|entry| syn::parse2(entry.tokens()).ok()).collect()
}

/// The message for a name that is not among `known`. `kind` is "option", "mode" or the like.
pub fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    match closest(name, known) {
        Some(meant) => format!("unknown {kind} `{name}`\nhelp: did you mean `{meant}`?"),
        None => format!("unknown {kind} `{name}`\nhelp: expected one of `{}`", known.join("`, `")),
    }
}

/// The known name that `name` most likely misspells.
pub fn closest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let near =
        |known: &&'a str| (edit_distance(&name.to_lowercase(), &known.to_lowercase()), *known);
    let (distance, meant) = known.iter().map(near).min()?;
    (distance <= 2.max(name.len() / 3) && distance < meant.len()).then_some(meant)
}

fn edit_distance(one: &str, other: &str) -> usize {
    let mut row: Vec<usize> = (0..=other.chars().count()).collect();
    for ours in one.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, theirs) in other.chars().enumerate() {
            let replaced = diagonal + usize::from(ours != theirs);
            diagonal = row[index + 1];
            row[index + 1] = replaced.min(diagonal + 1).min(row[index] + 1);
        }
    }
    row[row.len() - 1]
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_comma_inside_a_callback_or_a_type_ends_no_entry() {
        for entry in [
            "callback = |lex: &mut Lexer<'a, T<'a>>| lex.slice()",
            "callback = move |lex: &mut Lexer<'a, T<'a>>| 1",
            "move |mut lex: &mut Lexer<'_, T>,| 1",
            "|_| -> Result<u8, E<u8, u8>> { todo!() }",
            "<A as B<C, D>>::read",
            "|lex| <Result<A, B>>::Ok(1)",
            "|lex| read::<A, B<C, D>>(lex)",
            "|lex| lex.extras as Wide<A, B>",
            "|lex| lex.extras as *const Wide<A, B>",
            "|lex| lex.extras as u8 + lex.a < 3",
            "|lex| lex.extras as u8 <= 3 && b < 2",
            "|lex| lex.a < 3",
            "|lex| lex.a << 3 <= 4",
            "|lex| lex.a || lex.b | lex.c",
            "|lex| get::<u8>(lex)? | 1",
            "extras = &'s HashMap<A, fn(A) -> B<C, D>>",
            "extras = &'s mut dyn Fn(A) -> B<C, D>",
            "type T = Result<A, B>",
        ] {
            let tokens = format!("{entry}, priority = 3, {entry}").parse().unwrap();
            let entries = super::split(tokens, false);
            assert_eq!((entries.len(), entries[1].name().as_str()), (3, "priority"), "{entry}");
        }
    }
}
