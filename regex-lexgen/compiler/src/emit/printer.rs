//! How generated code spells what is a number to the run time.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{number, Style};
use crate::collections::Map;
use crate::grammar::{Grammar, Rule};
use crate::plan::{ContextChange, Plan};

pub struct Printer<'a> {
    pub grammar: &'a Grammar,
    pub plan: &'a Plan,
    pub style: Style,
    /// A name for each rule, in the readable style.
    rules: Vec<Ident>,
}

impl<'a> Printer<'a> {
    pub fn new(grammar: &'a Grammar, plan: &'a Plan, style: Style) -> Self {
        let mut uses = Map::default();
        let name = |rule: &Rule| {
            let nameless = if rule.gives_error() { "Unfinished" } else { "Skip" };
            let base = rule.variant.map_or(nameless, |variant| &grammar.variants[variant]);
            let mut name = base.to_owned();
            loop {
                let count = uses.entry(name.clone(), || 0);
                *count += 1;
                if *count == 1 {
                    return identifier(&name);
                }
                name = format!("{base}{count}");
            }
        };
        let named = grammar.rules.iter().filter(|_| style == Style::Readable);
        Printer { grammar, plan, style, rules: named.map(name).collect() }
    }

    /// The enums that give rules and modes their numbers.
    pub fn enums(&self) -> Option<TokenStream> {
        let (rules, modes) = (&self.rules, self.grammar.modes.iter().map(|mode| identifier(mode)));
        let allow = quote!(#[allow(dead_code, non_camel_case_types)]);
        let modes = (modes.len() > 1).then(|| quote!(#allow enum Mode { #(#modes),* }));
        (!rules.is_empty()).then(|| quote!(#allow enum Rule { #(#rules),* } #modes))
    }

    pub fn rule(&self, rule: usize) -> TokenStream {
        let number = number(rule);
        self.rules.get(rule).map_or(quote!(#number), |name| quote!(Rule::#name as u32))
    }

    /// An expression of this `width`.
    pub fn mode(&self, mode: usize, width: TokenStream) -> TokenStream {
        if self.rules.is_empty() || self.grammar.modes.len() == 1 {
            let number = number(mode);
            return quote!(#number);
        }
        let name = identifier(&self.grammar.modes[mode]);
        quote!(Mode::#name as #width)
    }

    pub fn context_changes(&self, context_changes: &[ContextChange]) -> TokenStream {
        let context_changes = context_changes.iter().map(|&change| {
            let kept = Literal::u32_unsuffixed(change.0);
            match change.mode().filter(|_| !self.rules.is_empty() && self.grammar.modes.len() > 1) {
                Some(mode) => {
                    let last = (change.1 as usize > mode).then(|| number(change.1 as usize - mode));
                    let (mode, last) = (self.mode(mode, quote!(u32)), last.iter());
                    quote!(rt::ContextChange(#kept, #mode #(| #last)*))
                }
                None => {
                    let set = Literal::u32_unsuffixed(change.1);
                    quote!(rt::ContextChange(#kept, #set))
                }
            }
        });
        quote!(&[#(#context_changes),*])
    }
}

fn identifier(name: &str) -> Ident {
    syn::parse_str(name).unwrap_or_else(|_| format_ident!("r#{name}"))
}
