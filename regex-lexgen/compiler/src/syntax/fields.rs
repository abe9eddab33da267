//! A variant's fields, and the group of each pattern that fills each of them.

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{Fields, GenericArgument, PathArguments, Type};

use super::list::closest;
use super::{Generics, Reader, Variant};
use crate::grammar::{Extent, Part, Pattern, Role, Rule};
use crate::groups::{self, Group};

pub const SHAPE_IN_LOGOS: &str = "a token has no field, or one without a name\n\
    help: put the values in a tuple, as in `Pair((u8, u8))`, or derive `Lexer`, which fills \
    named fields from the pattern's groups";
const BY_CALLBACK: &str = ", or add a callback that gives the whole token";

/// A field that has a name, or is not its variant's only one.
pub struct Member {
    /// Its name or its place.
    pub name: syn::Member,
    pub declared: TokenStream,
    /// The `T` of a field that is an `Option<T>`.
    pub inside_option: Option<TokenStream>,
}

/// What a callback does for a variant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CallbackGives {
    /// It runs once the token has been made.
    Verdict,
    /// The one field.
    Field,
    /// A tuple of all fields.
    Tuple,
    Token,
}

impl Member {
    /// The name of its group, or else its place.
    pub fn label(&self) -> String {
        match &self.name {
            syn::Member::Named(name) => name.unraw().to_string(),
            syn::Member::Unnamed(place) => place.index.to_string(),
        }
    }

    fn part(&self, group: Option<&Group>) -> Part {
        let field_type = self.inside_option.as_ref().unwrap_or(&self.declared).to_string();
        Part { name: self.label(), field_type, group: group.map(|group| group.number) }
    }
}

impl Variant {
    pub fn is_unit(&self) -> bool {
        self.field.is_none() && self.members.is_none()
    }

    pub fn field_types(&self) -> impl Iterator<Item = &TokenStream> {
        self.field.iter().chain(self.members.iter().flatten().map(|field| &field.declared))
    }

    /// The fields that groups fill in a rule with or without a callback.
    pub fn filled_members(&self, has_callback: bool) -> Option<&[Member]> {
        let is_filled = !has_callback || self.callback_gives == CallbackGives::Verdict;
        self.members.as_deref().filter(|_| is_filled)
    }
}

pub(super) fn read(fields: &Fields, generics: &Generics) -> Vec<Member> {
    let read = |(field, name): (&syn::Field, syn::Member)| {
        let declared = generics.concrete(&field.ty);
        let inside_option = syn::parse2(declared.clone()).ok().as_ref().and_then(inside_option);
        Member { name, declared, inside_option }
    };
    fields.iter().zip(fields.members()).map(read).collect()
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
    pub(super) fn assign_parts(&mut self, fields: &[Member], first_rule: usize) -> CallbackGives {
        let mut rules: Vec<usize> = (first_rule..self.grammar.rules.len()).collect();
        rules.retain(|&rule| self.grammar.rules[rule].role != Role::Skip);
        let names_group = |&rule: &usize| {
            let pattern = self.grammar.rules[rule].pattern.iter();
            let pattern = pattern.filter(|pattern| pattern.back_reference.is_none());
            pattern.flat_map(groups::list).any(|group| group.name.is_some())
        };
        let gives = match fields.first().map(|first| &first.name) {
            None => return CallbackGives::Verdict,
            Some(syn::Member::Unnamed(_)) => CallbackGives::Tuple,
            Some(_) if rules.iter().any(names_group) => CallbackGives::Verdict,
            Some(_) => CallbackGives::Token,
        };
        if gives != CallbackGives::Verdict {
            rules.retain(|&rule| !self.grammar.rules[rule].has_callback);
        }
        match gives {
            CallbackGives::Tuple => rules.iter().for_each(|&rule| self.fill_in_order(fields, rule)),
            _ => self.fill_by_name(fields, &rules),
        }
        gives
    }

    fn fill_in_order(&mut self, fields: &[Member], rule: usize) {
        let Some(groups) = self.pattern_with_parts(rule).map(groups::list) else { return };
        let (span, variant) = (self.actions[rule].span, &self.grammar.rules[rule].name);
        if groups.len() != fields.len() {
            let (wanted, found) = (fields.len(), groups.len());
            let message = format!(
                "the {wanted} fields of `{variant}` take the pattern's groups in order, but it has \
                 {found}\n\
                 help: put each field's part in `(...)` and any other in `(?:...)`, or add a \
                 callback that gives a tuple"
            );
            return self.fail(span, message);
        }
        for (field, group) in fields.iter().zip(&groups) {
            if group.is_optional && field.inside_option.is_none() {
                self.fail(span, may_be_absent(&group.number.to_string()));
            }
            self.grammar.rules[rule].parts.push(field.part(Some(group)));
        }
    }

    fn fill_by_name(&mut self, fields: &[Member], rules: &[usize]) {
        let mut lists = Vec::new();
        for &rule in rules {
            let Some(pattern) = self.pattern_with_parts(rule) else { continue };
            let mut named = groups::list(pattern);
            named.retain(|group| group.name.is_some());
            lists.push((rule, named));
        }
        let is_anywhere =
            |field: &Member| lists.iter().any(|(_, groups)| group_of(field, groups).is_some());
        let has_groups = lists.iter().any(|(_, groups)| !groups.is_empty());
        for (rule, groups) in &lists {
            let (span, variant) =
                (self.actions[*rule].span, self.grammar.rules[*rule].name.clone());
            let mut spare: Vec<&str> =
                groups.iter().filter_map(|one| one.name.as_deref()).collect();
            spare.retain(|name| fields.iter().all(|field| field.label() != *name));
            for field in fields {
                let (name, group) = (field.label(), group_of(field, groups));
                let is_optional = field.inside_option.is_some();
                let fault = match group {
                    Some(group) if group.is_optional && !is_optional => {
                        Some(may_be_absent(&format!("`{name}`")))
                    }
                    None if !has_groups => {
                        Some(no_group(&name, &variant, &mut spare) + BY_CALLBACK)
                    }
                    None if !is_anywhere(field) => Some(no_group(&name, &variant, &mut spare)),
                    None if !is_optional => Some(lacks_group(field, &variant)),
                    _ => None,
                };
                fault.into_iter().for_each(|message| self.fail(span, message));
                self.grammar.rules[*rule].parts.push(field.part(group));
            }
            self.spare_groups.extend(spare.iter().map(|&name| (*rule, name.to_owned())));
        }
    }

    /// The pattern of a rule whose token is that pattern's match. Other rules are refused.
    fn pattern_with_parts(&mut self, index: usize) -> Option<&Pattern> {
        let rule = &self.grammar.rules[index];
        let message = match (rule.role, &rule.extent) {
            _ if rule.back_reference().is_some() => {
                "the groups of a pattern with a `\\k` cannot fill fields\n\
                 help: give the variant one field without a name, and split the text in a callback"
            }
            (Role::Token, Extent::Match) => return self.grammar.rules[index].pattern.as_ref(),
            (Role::Token, _) => {
                "this token goes on past its pattern, so its groups cannot fill the fields\n\
                 help: name no group, and add a callback that splits the text"
            }
            _ => {
                "this token can be empty, so it has no groups to fill the fields\n\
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

fn group_of<'a>(field: &Member, groups: &'a [Group]) -> Option<&'a Group> {
    let name = Some(field.label());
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

fn lacks_group(field: &Member, variant: &str) -> String {
    let name = field.label();
    format!(
        "the field `{name}` has a group in another pattern of `{variant}`, but none in this one\n\
         help: add `(?<{name}>...)`, or put the field's type in an `Option<...>`"
    )
}

fn may_be_absent(group: &str) -> String {
    format!(
        "the group {group} may take no part in a match, but its field is no `Option`\n\
         help: put the field's type in an `Option<...>`, or move the `?`, `*` or `|` into the group"
    )
}
