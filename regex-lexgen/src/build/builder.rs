//! A grammar made from data. It is written out as an enum, so that it means just what one would.

use std::borrow::ToOwned;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use quote::ToTokens;
use syn::parse::{Parse, Parser};
use syn::punctuated::Punctuated;

use super::Error;

/// A token enum, built rule by rule. It needs the feature `build`.
///
/// The enum is `pub`, and derives `Clone`, `Debug` and `PartialEq`.
///
/// ```
/// use regex_lexgen::build::{Generator, Grammar, Rule};
///
/// let mut grammar = Grammar::new("Token").skip(r"\s+").regex("Name", "[a-zA-Z]+");
/// for keyword in ["Select", "From", "Where"] {
///     grammar = grammar.rule(keyword, Rule::token(keyword).ignore_case());
/// }
/// assert!(Generator::from_grammar(grammar).generate()?.contains("pub enum Token"));
/// # Ok::<(), regex_lexgen::build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Grammar {
    name: String,
    derives: Vec<String>,
    options: Vec<String>,
    skips: Vec<Rule>,
    rules: Vec<(String, Option<Rule>)>,
    fields: Vec<(String, String)>,
    names: Vec<(String, String)>,
}

impl Grammar {
    /// An enum of this name, with no variants yet. The name may have a lifetime: `Token<'a>`.
    pub fn new(name: &str) -> Self {
        Grammar {
            name: name.to_owned(),
            derives: ["Clone", "Debug", "PartialEq"].map(str::to_owned).into(),
            options: Vec::new(),
            skips: Vec::new(),
            rules: Vec::new(),
            fields: Vec::new(),
            names: Vec::new(),
        }
    }

    /// Adds a rule that matches exactly `text`.
    pub fn token(self, variant: &str, text: &str) -> Self {
        self.rule(variant, Rule::token(text))
    }

    /// Adds a rule that matches a pattern.
    pub fn regex(self, variant: &str, pattern: &str) -> Self {
        self.rule(variant, Rule::regex(pattern))
    }

    /// Adds a rule to a variant, which is made on first mention.
    pub fn rule(mut self, variant: &str, rule: Rule) -> Self {
        self.rules.push((variant.to_owned(), Some(rule)));
        self
    }

    /// Adds a variant that needs no rule of its own, such as one that `unfinished` names.
    pub fn variant(mut self, variant: &str) -> Self {
        self.rules.push((variant.to_owned(), None));
        self
    }

    /// Skips what matches a pattern.
    pub fn skip(self, pattern: &str) -> Self {
        self.skip_rule(Rule::regex(pattern))
    }

    /// Skips what a rule matches.
    pub fn skip_rule(mut self, rule: Rule) -> Self {
        self.skips.push(rule);
        self
    }

    /// Gives a variant a field of this type, or several, as in `"u32, Unit"`.
    pub fn field(mut self, variant: &str, field_type: &str) -> Self {
        self.fields.push((variant.to_owned(), field_type.to_owned()));
        self
    }

    /// Gives a variant the name that its [`Kind`](crate::Kind) has in messages.
    pub fn name(mut self, variant: &str, name: &str) -> Self {
        self.names.push((variant.to_owned(), name.to_owned()));
        self
    }

    /// Derives one more trait.
    pub fn derive(mut self, path: &str) -> Self {
        if !self.derives.iter().any(|known| known == path) {
            self.derives.push(path.to_owned());
        }
        self
    }

    /// Adds an option as `#[lexer(...)]` spells it, such as `utf8 = false`.
    pub fn option(mut self, code: &str) -> Self {
        self.options.push(code.to_owned());
        self
    }

    /// The enum as a grammar file. Each piece is parsed alone, so that none can change another.
    pub(super) fn to_source(&self) -> Result<String, Error> {
        let derives: Result<Vec<_>, _> =
            self.derives.iter().map(|path| code::<syn::Path>(path, "a trait")).collect();
        let mut source = format!("#[derive(Lexer, {})]\n", derives?.join(", "));
        for option in &self.options {
            source +=
                &format!("#[lexer({})]\n", code::<proc_macro2::TokenStream>(option, "an option")?);
        }
        for skip in &self.skips {
            source += &format!("#[lexer({})]\n", skip.as_skip()?);
        }
        source +=
            &format!("pub enum {} {{\n", code::<syn::PathSegment>(&self.name, "an enum's name")?);
        let mut variants: Vec<(&str, String)> = Vec::new();
        let mut places = std::collections::HashMap::new();
        for (name, rule) in &self.rules {
            let place = *places.entry(name).or_insert(variants.len());
            if place == variants.len() {
                variants.push((name, String::new()));
            }
            if let Some(rule) = rule {
                variants[place].1 += &format!("    {}\n", rule.as_attribute()?);
            }
        }
        if let Some((name, _)) = self.fields.iter().find(|(name, _)| !places.contains_key(name)) {
            return Err(Error::new(format!("{name:?} has a field, but no rule")));
        }
        for (variant, name) in &self.names {
            let missing = || Error::new(format!("{variant:?} has a name, but no rule"));
            let place = *places.get(variant).ok_or_else(missing)?;
            variants[place].1 += &format!("    #[lexer(name = {name:?})]\n");
        }
        for (name, attributes) in variants {
            let field = match self.fields.iter().rfind(|field| field.0 == name) {
                Some((_, field)) => types(field)?,
                None => String::new(),
            };
            source += &format!(
                "{attributes}    {}{field},\n",
                code::<syn::Ident>(name, "a variant's name")?
            );
        }
        Ok(source + "}\n")
    }
}

/// One type or several, in parentheses.
fn types(text: &str) -> Result<String, Error> {
    let parser = Punctuated::<syn::Type, syn::Token![,]>::parse_separated_nonempty;
    let parsed = parser
        .parse_str(text)
        .map_err(|error| Error::new(format!("{text:?} is not a type: {error}")))?;
    Ok(format!("({})", parsed.to_token_stream()))
}

fn code<T: Parse + ToTokens>(text: &str, what: &str) -> Result<String, Error> {
    let parsed = syn::parse_str::<T>(text)
        .map_err(|error| Error::new(format!("{text:?} is not {what}: {error}")))?;
    Ok(parsed.to_token_stream().to_string())
}

/// One rule of a [`Grammar`], with the options that its attribute would have. It needs the feature `build`.
///
/// ```
/// use regex_lexgen::build::{Generator, Grammar, Rule};
///
/// let grammar = Grammar::new("Token")
///     .skip_rule(Rule::nested("(*", "*)"))
///     .rule("Quote", Rule::token("'").option("push = Text"))
///     .rule("Text", Rule::regex("[^']*'").option("mode = Text, pop"));
/// assert!(Generator::from_grammar(grammar).generate()?.contains("enum TokenMode"));
/// # Ok::<(), regex_lexgen::build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    attribute: &'static str,
    texts: Vec<String>,
    options: Vec<String>,
}

impl Rule {
    fn new(attribute: &'static str, texts: &[&str]) -> Self {
        Rule {
            attribute,
            texts: texts.iter().map(|&text| text.to_owned()).collect(),
            options: Vec::new(),
        }
    }

    /// `#[token(text)]`
    pub fn token(text: &str) -> Self {
        Self::new("token", &[text])
    }

    /// `#[regex(pattern)]`
    pub fn regex(pattern: &str) -> Self {
        Self::new("regex", &[pattern])
    }

    /// `#[nested(open, close)]`
    pub fn nested(open: &str, close: &str) -> Self {
        Self::new("nested", &[open, close])
    }

    /// `#[lexer(fallback)]`, for the text at which no other rule matches.
    pub fn fallback() -> Self {
        Self::new("fallback", &[])
    }

    /// `#[newline]`
    pub fn newline() -> Self {
        Self::new("newline", &[])
    }

    /// `#[indent]`
    pub fn indent() -> Self {
        Self::new("indent", &[])
    }

    /// `#[dedent]`
    pub fn dedent() -> Self {
        Self::new("dedent", &[])
    }

    /// `#[eof]`
    pub fn eof() -> Self {
        Self::new("eof", &[])
    }

    /// `priority = ...`
    pub fn priority(self, priority: usize) -> Self {
        self.option(&format!("priority = {priority}"))
    }

    /// `ignore(case)`
    pub fn ignore_case(self) -> Self {
        self.option("ignore(case)")
    }

    /// `ignore(ascii_case)`
    pub fn ignore_ascii_case(self) -> Self {
        self.option("ignore(ascii_case)")
    }

    /// `except = pattern`
    pub fn except(self, pattern: &str) -> Self {
        self.option(&format!("except = {pattern:?}"))
    }

    /// `also = pattern`
    pub fn also(self, pattern: &str) -> Self {
        self.option(&format!("also = {pattern:?}"))
    }

    /// `unfinished = error`, or with the name of a variant.
    pub fn unfinished(self, gives: &str) -> Self {
        self.option(&format!("unfinished = {gives}"))
    }

    /// Adds any option as the attribute spells it, such as `push = Text`, or a callback.
    pub fn option(mut self, code: &str) -> Self {
        self.options.push(code.to_owned());
        self
    }

    fn arguments(&self, texts: &[String]) -> Result<String, Error> {
        let texts = texts.iter().map(|text| Ok(format!("{text:?}")));
        let options =
            self.options.iter().map(|option| code::<proc_macro2::TokenStream>(option, "an option"));
        Ok(texts.chain(options).collect::<Result<Vec<_>, _>>()?.join(", "))
    }

    fn as_attribute(&self) -> Result<String, Error> {
        Ok(match self.arguments(&self.texts)?.as_str() {
            arguments if self.attribute == "fallback" => format!("#[lexer(fallback({arguments}))]"),
            "" => format!("#[{}]", self.attribute),
            arguments => format!("#[{}({arguments})]", self.attribute),
        })
    }

    fn as_skip(&self) -> Result<String, Error> {
        Ok(match self.attribute {
            "nested" => format!("skip nested({})", self.arguments(&self.texts)?),
            "regex" => format!("skip({})", self.arguments(&self.texts)?),
            "token" => {
                let pattern =
                    self.texts[0].chars().map(|one| format!("\\x{{{:X}}}", u32::from(one)));
                format!("skip({})", self.arguments(&[pattern.collect()])?)
            }
            marker => return Err(Error::new(format!("`#[{marker}]` cannot be a skip"))),
        })
    }
}
