//! The flat tables and the keyword tables, as constants.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::constants::{field, option, Constant};
use super::{closers, number, Printer};
use crate::grammar::{Extent, Grammar};
use crate::plan::{Keyword, KeywordTable, KEYWORD_HASH};

impl Printer<'_> {
    /// The constant `TABLES`.
    pub fn tables(&self) -> TokenStream {
        let Printer { grammar, plan, style, .. } = self;
        let Grammar { utf8, skips_bom, .. } = grammar;
        let always_skips_bom = grammar.always_skips_bom();
        macro_rules! print_fields {
            ($($part:ident { $($field:ident),* })*) => {
                [$($(field(stringify!($field), &plan.$part.$field),)*)*]
            };
        }
        let plain = crate::with_plain_tables!(print_fields);
        let context = self.context();
        let note =
            style.comment(|| "The minimal automaton, with a row of `next` for each class.".into());
        quote! {
            #note
            const TABLES: &rt::Tables<'static> = &rt::Tables {
                utf8: #utf8,
                skips_bom: #skips_bom,
                always_skips_bom: #always_skips_bom,
                #context
                #(#plain)*
            };
        }
    }

    /// The fields of `Tables` that say what each rule does.
    fn context(&self) -> TokenStream {
        let (grammar, context) = (self.grammar, &self.plan.context);
        let rule = |rule: u32| self.rule(rule as usize);
        let roles = context.roles.print();
        let context_changes = self.context_changes(&context.context_changes);
        let stacks = context.implied_stacks.iter().map(|stack| {
            let modes = stack.iter().map(|&mode| self.mode(mode.into(), quote!(u16)));
            quote!(&[#(#modes),*])
        });
        let with_closer =
            grammar.rules.iter().enumerate().filter(|(_, rule)| rule.extent != Extent::Match);
        let closers = with_closer.map(|(index, rule)| {
            let unclosed =
                grammar.unfinished_of(index).map_or(quote!(rt::ERROR), |rule| self.rule(rule));
            let (index, extent) =
                (self.rule(index), closers::extent(rule, &self.plan.parts[index]));
            quote!((#index, #extent, #unclosed))
        });
        let layout = option(context.layout.as_ref().map(|layout| {
        let (newline, strict_tabs) = (rule(layout.newline), grammar.strict_tabs);
        let blocks = option(layout.blocks.map(|(indent, dedent)| { let (indent, dedent) = (rule(indent), rule(dedent)); quote!((#indent, #dedent)) }));
        let spare_breaks = layout.spare_breaks.iter().map(|spare| option(spare.map(rule)));
        quote!(rt::LayoutRules { newline: #newline, blocks: #blocks, strict_tabs: #strict_tabs, spare_breaks: &[#(#spare_breaks),*] })
    }));
        let eof = context.eof.iter().map(|rules| {
            let rules = rules.iter().map(|&(eof, bit)| {
                let eof = rule(eof);
                quote!((#eof, #bit))
            });
            quote!(&[#(#rules),*])
        });
        let stops = self.plan.fallback_stops.print();
        let back_references = option(self.plan.back_references.first().map(|_| {
            let openers = self.plan.openers.iter().map(|(rule, name, group)| {
                let (rule, name, group) = (self.rule(*rule), name.print(), closers::finder(group));
                quote!((#rule, #name, #group))
            });
            let rules = self.plan.back_references.print();
            quote!(rt::BackReferences(#rules, &[#(#openers),*]))
        }));
        quote! {
            roles: #roles,
            context_changes: #context_changes,
            implied_stacks: &[#(#stacks),*],
            closers: &[#(#closers),*],
            fallback_stops: #stops,
            back_references: #back_references,
            layout: #layout,
            eof: &[#(#eof),*],
        }
    }

    /// The constant `KEYWORDS`, if anything looks keywords up.
    pub fn keywords(&self) -> Option<TokenStream> {
        let Printer { grammar, plan, style, .. } = self;
        let blocks = plan.blocks.as_ref().ok().filter(|blocks| blocks.keyword_codes.is_some());
        if plan.keywords.is_empty() || (plan.match_loop.is_none() && blocks.is_none()) {
            return None;
        }
        let slot = |keyword: &Option<Keyword>| match keyword {
            Some(Keyword { text, caseless, rule }) => {
                let code = blocks.map_or(0, |blocks| blocks.code_of_keyword(*rule));
                let text = Literal::byte_string(text);
                let ([caseless, code], rule) =
                    ([(*caseless).into(), code.into()].map(number), self.rule(*rule));
                quote!(rt::Keyword::new(#text, #caseless, #rule, #code))
            }
            None => quote!(rt::Keyword::NONE),
        };
        let table = |KeywordTable { host, hash, .. }: &KeywordTable| {
            let (host, seed, folded_bits) = (self.rule(*host), hash.seed, hash.folded_bits);
            let (shifts, slots) = (
                hash.shifts.iter().map(|&shift| number(shift.into())),
                hash.slots.iter().map(slot),
            );
            quote! {
                rt::Keywords {
                    host: #host,
                    seed: #seed,
                    hash: keyword_hash,
                    folded_bits: #folded_bits,
                    shifts: &[#(#shifts),*],
                    slots: &[#(#slots),*],
                }
            }
        };
        let tables = plan.keywords.iter().map(table);
        let note = style.comment(|| {
            let hosts: Vec<&str> =
                plan.keywords.iter().map(|table| &*grammar.rules[table.host].name).collect();
            format!("The keywords among the matches of {}.", hosts.join(", and of "))
        });
        let hash: TokenStream = KEYWORD_HASH.parse().expect("it has been compiled");
        Some(quote! {
            #[inline(always)]
            #hash
            #note
            const KEYWORDS: &[rt::Keywords<'static>] = &[#(#tables),*];
        })
    }
}
