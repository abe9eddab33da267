//! What a plain lexer cannot do: the features that need the run time, and linear time.

use std::collections::HashSet;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use regex_lexgen_compiler::automata::guards::ALWAYS;
use regex_lexgen_compiler::grammar::{After, CloserPlace, Extent, Lint, ModeChange, Role, Rule};
use regex_lexgen_compiler::syntax::{Diagnostic, Level};
use regex_lexgen_compiler::Compilation;
use syn::visit::Visit;
use syn::Item;

use super::quadratic;

/// All that a plain lexer's module can export.
const EXPORTS: [&str; 8] =
    ["Lexer", "Lexicon", "Logos", "Span", "Filter", "FilterResult", "Skip", "skip"];

fn refusal(subject: &str, feature: &str) -> String {
    format!(
        "{subject} uses {feature}, which needs the run time, and a plain lexer has none\n\
         help: standalone output has every feature, and also needs no crate"
    )
}

/// Adds the errors and warnings that only a plain lexer has. After an error there is no lexer.
pub fn check(compilation: &mut Compilation) {
    let Compilation { definition, lexer: Some((automata, plan)), diagnostics } = compilation else {
        return;
    };
    let grammar = &definition.grammar;
    let guarded = automata.choices.iter().flatten().filter(|ending| ending.guard != ALWAYS);
    let guarded: HashSet<usize> = guarded.map(|ending| ending.rule).collect();
    let mut refusals: Vec<(&str, String, Span)> = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let asserts = guarded.contains(&index) || plan.parts[index].starts.len() > 1;
        let new = features(rule, asserts).filter(|new| refusals.iter().all(|old| old.0 != *new));
        let new: Vec<_> =
            new.map(|new| (new, rule.title(), definition.actions[index].span)).collect();
        refusals.extend(new);
    }
    let whole = format!("`{}`", grammar.name);
    refusals.extend(
        definition.kind_enum.iter().map(|name| ("`kind_enum`", whole.clone(), name.span())),
    );
    let error = |(feature, subject, span): (&str, String, Span)| Diagnostic {
        level: Level::Error,
        span,
        message: refusal(&subject, feature),
    };
    if !refusals.is_empty() {
        diagnostics.extend(refusals.into_iter().map(error));
        compilation.lexer = None;
        return;
    }
    let is_allowed = |rule: usize| grammar.rules[rule].allowed.contains(&Lint::Quadratic);
    if let Some((rule, period)) = quadratic::witness(automata, &is_allowed) {
        let message = format!(
            "a plain lexer takes quadratic time on {} repeated: from each copy, {} reads to the end \
             of the input in vain\n\
             help: standalone output takes linear time; if all input is trusted, add `allow(quadratic)`",
            automata.alphabet.quote(&period),
            grammar.rules[rule].title(),
        );
        diagnostics.push(Diagnostic {
            level: Level::Warning,
            span: definition.actions[rule].span,
            message,
        });
    }
}

/// The rule's features that need the run time. `asserts` is whether the text after it matters.
fn features(rule: &Rule, asserts: bool) -> impl Iterator<Item = &'static str> {
    let looks_behind = rule.pattern.as_ref().is_some_and(|pattern| pattern.looks_behind);
    let has_modes = rule.modes != [0] || rule.mode_change != ModeChange::Stay;
    let closer = match rule.extent {
        Extent::Match => None,
        Extent::Nested { .. } => Some("`nested`"),
        Extent::Until { place: CloserPlace::Anywhere, .. } => Some("`until`"),
        Extent::Until { .. } => Some("`until_line`"),
    };
    let role = match rule.role {
        Role::Newline => Some("layout (`#[newline]`)"),
        Role::Indent | Role::Dedent => Some("indentation (`#[indent]`, `#[dedent]`)"),
        Role::Eof => Some("`#[eof]`"),
        _ => None,
    };
    let after = match rule.after {
        After::Anything => None,
        After::OneOf(_) => Some("`after`"),
        After::NoneOf(_) => Some("`not_after`"),
    };
    let others = [
        rule.is_fallback.then_some("`fallback`"),
        rule.back_reference().map(|_| "a back-reference (`\\k`)"),
        has_modes.then_some("a mode (`mode`, `push`, `pop`, `goto`)"),
        looks_behind.then_some("a look-behind or a leading assertion"),
        asserts.then_some("a look-ahead or a final assertion"),
    ];
    [closer, role, after].into_iter().chain(others).flatten()
}

/// Refuses a file that takes from this crate a name that only the run time has.
pub fn check_imports(
    items: &[Item],
    module: &Ident,
    imported: &HashSet<String>,
) -> syn::Result<()> {
    let root = syn::parse_file(include_str!("../../lib.rs"))?;
    let (mut exported, mut own) = (Declared::default(), Declared::default());
    root.items
        .iter()
        .filter(|item| matches!(item, Item::Use(_)))
        .for_each(|item| exported.visit_item(item));
    exported.0.push("values".to_string());
    let module = module.to_string();
    let is_ours = |item: &Item| {
        matches!(item, Item::Use(_)) && item.to_token_stream().to_string().contains(&module)
    };
    // After a glob, every word of the file counts as imported.
    items.iter().filter(|item| !is_ours(item)).for_each(|item| own.visit_item(item));
    let is_missing = |name: &&String| {
        imported.contains(*name) && !EXPORTS.contains(&name.as_str()) && !own.0.contains(name)
    };
    match exported.0.iter().find(is_missing) {
        Some(name) => {
            Err(syn::Error::new(Span::call_site(), refusal("the file", &format!("`{name}`"))))
        }
        None => Ok(()),
    }
}

/// The names that items bring in: imports, modules, types and variants.
#[derive(Default)]
struct Declared(Vec<String>);

impl Visit<'_> for Declared {
    fn visit_use_name(&mut self, import: &syn::UseName) {
        self.0.push(import.ident.to_string());
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.0.push(item.ident.to_string());
        syn::visit::visit_item_mod(self, item);
    }

    fn visit_item_struct(&mut self, item: &syn::ItemStruct) {
        self.0.push(item.ident.to_string());
    }

    fn visit_impl_item_type(&mut self, item: &syn::ImplItemType) {
        self.0.push(item.ident.to_string());
    }

    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        let names = item.variants.iter().map(|variant| &variant.ident).chain([&item.ident]);
        self.0.extend(names.map(ToString::to_string));
    }
}
