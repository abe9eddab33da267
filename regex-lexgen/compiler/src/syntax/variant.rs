//! A variant's field and attributes, and the markers for layout and the end of the input.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Attribute, Fields, Ident};

use super::conditions::{Conditions, OPTIONS};
use super::list::{self, unknown};
use super::rule::Form;
use super::{Action, CallbackGives, Dialect, Generics, Reader, Variant};
use crate::grammar::{Flags, Pattern, Role, Rule};

/// The run time has a bit for each, to give none twice.
const MOST_EOFS: usize = 8;

const ERROR_VARIANT: &str =
    "errors are no variant: each item is a `Result`, and unmatched text is \
    its `Err`\n\
    help: remove `#[error]`, and move any pattern that only skips to the enum's `skip \"...\"`";

const MARKERS: [(&str, Role); 4] = [
    ("newline", Role::Newline),
    ("indent", Role::Indent),
    ("dedent", Role::Dedent),
    ("eof", Role::Eof),
];

impl Reader {
    /// The name of an attribute that the derive reads on variants.
    pub(super) fn rule_attribute<'a>(&self, attribute: &'a Attribute) -> Option<&'a Ident> {
        let known = self.dialect.variant_attributes();
        attribute.path().get_ident().filter(|name| known.contains(&name.to_string().as_str()))
    }

    pub(super) fn read_variant(
        &mut self,
        index: usize,
        item: &syn::Variant,
        generics: &Generics,
    ) -> Variant {
        let mut members = None;
        let field = match &item.fields {
            Fields::Unit => None,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Some(generics.concrete(&fields.unnamed[0].ty))
            }
            fields if self.dialect == Dialect::Lexer => {
                members = Some(super::fields::read(fields, generics));
                None
            }
            fields => {
                self.fail(fields.span(), super::fields::SHAPE_IN_LOGOS);
                None
            }
        };
        let owner = (index, item.ident.to_string());
        let first_rule = self.grammar.rules.len();
        let mut markers = Vec::new();
        let name = match self.dialect {
            Dialect::Lexer => self.read_name(item),
            Dialect::Logos => super::names::default_name(item),
        };
        self.display_names.push(name);
        for attribute in &item.attrs {
            // With arguments, it may be another derive's.
            let is_ours =
                self.dialect == Dialect::Logos || attribute.meta.require_path_only().is_ok();
            if attribute.path().is_ident("error") && is_ours {
                self.fail(attribute.path().span(), ERROR_VARIANT);
            }
            self.read_fallbacks(attribute, &owner);
            let Some(name) = self.rule_attribute(attribute) else { continue };
            let form = match name.to_string().as_str() {
                "token" => Form::Token,
                "regex" => Form::Regex,
                "nested" => Form::Nested,
                other => {
                    let marker = MARKERS.iter().find(|marker| marker.0 == other);
                    markers.extend(marker.map(|marker| (attribute, marker.1)));
                    continue;
                }
            };
            if let Some(entries) = self.note(list::of_attribute(attribute)) {
                self.read_rule(form, Some(&owner), name.span(), entries);
            }
        }
        for (attribute, role) in markers {
            self.read_marker(attribute, role, &owner, first_rule);
        }
        self.note_field_type(&item.fields, first_rule);
        let callback_gives = match (&members, &field) {
            (Some(fields), _) => self.assign_parts(fields, first_rule),
            (_, Some(_)) => CallbackGives::Field,
            _ => CallbackGives::Verdict,
        };
        Variant { name: item.ident.clone(), field, members, callback_gives }
    }

    fn read_marker(
        &mut self,
        attribute: &Attribute,
        role: Role,
        owner: &(usize, String),
        first_rule: usize,
    ) {
        let span = attribute.path().span();
        if role == Role::Eof {
            return self.read_eof(attribute, owner);
        }
        if attribute.meta.require_path_only().is_err() {
            self.fail(span, "this attribute takes no options");
        }
        if self.grammar.rule_with(role).is_some() {
            return self.fail(span, "only one variant can have this attribute");
        }
        let is_own = |rule: &&mut Rule| !rule.trivia && rule.role != Role::Eof;
        let mut own_rules = self.grammar.rules[first_rule..].iter_mut().filter(is_own).peekable();
        if role == Role::Newline && own_rules.peek().is_some() {
            return own_rules.for_each(|rule| rule.role = role);
        }
        let flags = Flags { utf8: self.grammar.utf8, ..Flags::default() };
        let pattern = Pattern::parse(r"\r?\n|\r", flags).ok().filter(|_| role == Role::Newline);
        self.add_marker(role, pattern, owner, span);
    }

    fn read_eof(&mut self, attribute: &Attribute, owner: &(usize, String)) {
        let span = attribute.path().span();
        let (faults_before, mut conditions) = (self.diagnostics.len(), Conditions::default());
        for entry in self.note(list::of_attribute(attribute)).unwrap_or_default() {
            let outcome = match entry.name().as_str() {
                name if OPTIONS.contains(&name) => self.read_condition(&entry, &mut conditions),
                name => Err(entry.error(unknown("option of `#[eof]`", name, OPTIONS))),
            };
            self.note(outcome);
        }
        if self.diagnostics.len() > faults_before {
            return;
        }
        if conditions.is_empty() && std::mem::replace(&mut self.has_plain_eof, true) {
            let advice = "help: give this one a condition, as in `#[eof(after = [Name])]`";
            return self.fail(span, format!("only one `#[eof]` can have no condition\n{advice}"));
        }
        if self.grammar.rules.iter().filter(|rule| rule.role == Role::Eof).count() == MOST_EOFS {
            return self.fail(span, format!("a grammar can have at most {MOST_EOFS} `#[eof]`"));
        }
        self.add_marker(Role::Eof, None, owner, span);
        self.apply_conditions(&conditions);
    }

    fn add_marker(
        &mut self,
        role: Role,
        pattern: Option<Pattern>,
        owner: &(usize, String),
        span: Span,
    ) {
        let variant = Some(owner.0);
        // A newline outranks a skip that takes `\r` as space, and a rule that takes any character.
        let priority = u32::MAX as usize;
        self.grammar.rules.push(Rule { role, variant, priority, ..Rule::new(&owner.1, pattern) });
        self.actions.push(Action { variant, callback: None, span });
    }

    pub(super) fn check_markers(&mut self) {
        let roles = [Role::Newline, Role::Indent, Role::Dedent];
        let [newline, indent, dedent] = roles.map(|role| self.grammar.rule_with(role));
        if let Some(rule) = indent.or(dedent).filter(|_| newline.and(indent).and(dedent).is_none())
        {
            let message =
                "indentation needs three variants: `#[newline]`, `#[indent]` and `#[dedent]`";
            self.fail(self.actions[rule].span, message);
        }
    }

    pub(super) fn assign_brackets(&mut self, pairs: &[(Ident, Ident)]) {
        for (open, close) in pairs {
            if self.grammar.rule_with(Role::Newline).is_none() {
                self.fail(open.span(), "brackets suspend layout, but no variant has `#[newline]`");
            }
            for (variant, role) in [(open, Role::OpeningBracket), (close, Role::ClosingBracket)] {
                let Some(index) = self.note(self.variant_number(variant)) else { continue };
                let is_own = |rule: &&mut Rule| {
                    rule.variant == Some(index) && !rule.trivia && rule.role != Role::Eof
                };
                let mut rules = self.grammar.rules.iter_mut().filter(is_own);
                if !rules.all(|rule| {
                    [Role::Token, role].contains(&std::mem::replace(&mut rule.role, role))
                }) {
                    self.fail(
                        variant.span(),
                        format!("`{variant}` already has another part in layout"),
                    );
                }
            }
        }
    }
}
