//! A variant's named fields, and the group of each pattern that fills each of them.

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{FieldsNamed, GenericArgument, Ident, PathArguments, Type};

use super::list::closest;
use super::{Dialect, Generics, Reader, Variant};
use crate::grammar::{Extent, Part, Pattern, Role, Rule};
use crate::groups::{self, Group};

pub struct NamedField {
    pub name: Ident,
    pub declared: TokenStream,
    /// The `T` of a field that is an `Option<T>`.
    pub inside_option: Option<TokenStream>,
}

impl NamedField {
    /// The name of its group.
    pub fn group(&self) -> String {
        self.name.unraw().to_string()
    }
}

impl Variant {
    pub fn is_unit(&self) -> bool {
        self.field.is_none() && self.named_fields.is_none()
    }

    pub fn field_types(&self) -> impl Iterator<Item = &TokenStream> {
        self.field.iter().chain(self.named_fields.iter().flatten().map(|field| &field.declared))
    }
}

pub(super) fn read(fields: &FieldsNamed, generics: &Generics) -> Vec<NamedField> {
    let read = |field: &syn::Field| {
        let declared = generics.concrete(&field.ty);
        let inside_option = syn::parse2(declared.clone()).ok().as_ref().and_then(inside_option);
        Some(NamedField { name: field.ident.clone()?, declared, inside_option })
    };
    fields.named.iter().filter_map(read).collect()
}

/// The message for fields that the derive cannot fill.
pub(super) fn wrong_shape(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Lexer => {
            "a token has no field, one without a name, or named fields\n\
             help: name the fields after groups of the pattern, as in `Pair { x: u8, y: u8 }` with \
             `(?<x>...)` and `(?<y>...)`"
        }
        Dialect::Logos => {
            "a token has no field, or one without a name\n\
             help: put the values in a tuple, as in `Pair((u8, u8))`, or derive `Lexer`, which fills \
             named fields from the pattern's groups"
        }
    }
}

fn inside_option(declared: &Type) -> Option<TokenStream> {
    let last = match declared {
        Type::Group(group) => return inside_option(&group.elem),
        Type::Paren(paren) => return inside_option(&paren.elem),
        Type::Path(named) => named.path.segments.last().filter(|last| last.ident == "Option")?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(generics) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = generics.args.first()? else { return None };
    Some(quote::quote!(#inner))
}

impl Reader {
    /// Gives its parts to each rule from `first_rule` on, which all belong to one variant.
    pub(super) fn assign_parts(&mut self, fields: &[NamedField], first_rule: usize) {
        let mut lists = Vec::new();
        for rule in first_rule..self.grammar.rules.len() {
            let Some(pattern) = self.pattern_with_parts(rule) else { continue };
            let mut named = groups::list(pattern);
            named.retain(|group| group.name.is_some());
            lists.push((rule, named));
        }
        let is_anywhere =
            |field: &NamedField| lists.iter().any(|(_, groups)| group_of(field, groups).is_some());
        for (rule, groups) in &lists {
            let (span, variant) =
                (self.actions[*rule].span, self.grammar.rules[*rule].name.clone());
            let mut spare: Vec<&str> =
                groups.iter().filter_map(|one| one.name.as_deref()).collect();
            spare.retain(|name| fields.iter().all(|field| field.group() != *name));
            for field in fields {
                let (name, group) = (field.group(), group_of(field, groups));
                let is_optional = field.inside_option.is_some();
                let fault = match group {
                    Some(group) if group.is_optional && !is_optional => Some(may_be_absent(field)),
                    None if !is_anywhere(field) => Some(no_group(&name, &variant, &mut spare)),
                    None if !is_optional => Some(lacks_group(field, &variant)),
                    _ => None,
                };
                fault.into_iter().for_each(|message| self.fail(span, message));
                let field_type =
                    field.inside_option.as_ref().unwrap_or(&field.declared).to_string();
                let part = Part { name, field_type, group: group.map(|group| group.number) };
                self.grammar.rules[*rule].parts.push(part);
            }
            self.spare_groups.extend(spare.iter().map(|&name| (*rule, name.to_owned())));
        }
    }

    /// The pattern of a rule whose token is that pattern's match. Other rules are refused.
    fn pattern_with_parts(&mut self, index: usize) -> Option<&Pattern> {
        let rule = &self.grammar.rules[index];
        let message = match (rule.role, &rule.extent) {
            (Role::Skip, _) => return None,
            _ if rule.back_reference().is_some() => {
                "the groups of a pattern with a `\\k` cannot fill fields\n\
                 help: give the variant one field without a name, and split the text in a callback"
            }
            (Role::Token, Extent::Match) => return self.grammar.rules[index].pattern.as_ref(),
            (Role::Token, _) => {
                "this token goes on past its pattern, so its groups cannot fill named fields\n\
                 help: give the variant one field without a name, and split the text in a callback"
            }
            _ => {
                "this token can be empty, so it has no groups to fill named fields\n\
                 help: remove the fields"
            }
        };
        self.fail(self.actions[index].span, message);
        None
    }

    /// A named group is for a field, or for a `\k`.
    pub(super) fn check_spare_groups(&mut self) {
        for (rule, group) in std::mem::take(&mut self.spare_groups) {
            let rules = &self.grammar.rules;
            if rules.iter().filter_map(Rule::back_reference).all(|one| one.name != group) {
                let message = format!(
                    "no field of `{}` takes the group `{group}`\n\
                     help: add a field `{group}`, or write the group as `(?:...)`",
                    rules[rule].name
                );
                self.fail(self.actions[rule].span, message);
            }
        }
    }
}

fn group_of<'a>(field: &NamedField, groups: &'a [Group]) -> Option<&'a Group> {
    let name = Some(field.group());
    groups.iter().find(|group| group.name == name)
}

/// A spare group with nearly this name is taken off the list, so that one slip gives one message.
fn no_group(field: &str, variant: &str, spare: &mut Vec<&str>) -> String {
    let advice = match closest(field, spare).map(str::to_owned) {
        Some(similar) => {
            spare.retain(|name| *name != similar);
            format!("give the group `{similar}` and the field the same name")
        }
        None => format!("write its part of the pattern as `(?<{field}>...)`, or remove the field"),
    };
    format!("the field `{field}` of `{variant}` has no group in this pattern\nhelp: {advice}")
}

fn lacks_group(field: &NamedField, variant: &str) -> String {
    let name = field.group();
    format!(
        "the field `{name}` has a group in another pattern of `{variant}`, but none in this one\n\
         help: add `(?<{name}>...)`, or put the field's type in an `Option<...>`"
    )
}

fn may_be_absent(field: &NamedField) -> String {
    let name = field.group();
    format!(
        "the group `{name}` may take no part in a match, but its field is no `Option`\n\
         help: put the field's type in an `Option<...>`, or move the `?`, `*` or `|` into the group"
    )
}
