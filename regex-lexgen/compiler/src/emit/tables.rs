//! The flat tables and the keyword tables, as constants.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{closers, number, Style};
use crate::grammar::{Extent, Grammar};
use crate::plan::{ContextTables, Keyword, KeywordTable, Numbers, Plan, Sequel};

/// How many bytes a readable table has in each row, unless its rows are classes.
const ROW: usize = 16;

pub fn tables(grammar: &Grammar, plan: &Plan, style: Style) -> TokenStream {
    let tables = &plan.tables;
    let Grammar { utf8, skips_bom, .. } = grammar;
    let numbers = |numbers: &Numbers, row: usize| {
        let (width, bytes) = (number(numbers.width.into()), rows(&numbers.bytes, row, style));
        quote!(rt::Numbers { width: #width, bytes: #bytes })
    };
    let next = numbers(&tables.next, tables.marks.len() * usize::from(tables.next.width));
    let [accepts, choices] = [&tables.accepts, &tables.choices].map(|table| numbers(table, ROW));
    let wide_trie = option(tables.wide_trie.as_ref().map(|levels| {
        let levels = levels.iter().map(|level| numbers(level, 4 * ROW));
        quote!([#(#levels),*])
    }));
    let [byte_classes, marks] = [&tables.byte_classes[..], &tables.marks].map(Literal::byte_string);
    let (class_count, fingerprint) = (number(tables.class_count), tables.fingerprint);
    let [holds, starts] = [&[tables.holds][..], &tables.starts].map(|states| {
        let states = states.iter().map(|&state| Literal::u32_unsuffixed(state));
        quote!(#(#states),*)
    });
    let context = context(grammar, &plan.context);
    let note =
        style.comment(|| "The minimal automaton, with a row of `next` for each class.".into());
    quote! {
        #note
        const TABLES: &rt::Tables<'static> = &rt::Tables {
            utf8: #utf8,
            skips_bom: #skips_bom,
            class_count: #class_count,
            starts: &[#starts],
            holds: #holds,
            #context
            marks: #marks,
            fingerprint: #fingerprint,
            accepts: #accepts,
            choices: #choices,
            next: #next,
            byte_classes: #byte_classes,
            wide_trie: #wide_trie,
        };
    }
}

/// A byte string, which the readable style cuts into rows if they come out even.
pub fn rows(bytes: &[u8], row: usize, style: Style) -> TokenStream {
    if style == Style::Compact || bytes.len() <= row || !bytes.len().is_multiple_of(row) {
        let bytes = Literal::byte_string(bytes);
        return quote!(#bytes);
    }
    let rows = bytes.chunks(row).map(Literal::byte_string);
    quote!(const { &[#(*#rows),*] }.as_flattened())
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// The fields of `Tables` that say what came before a token, and what each rule does.
fn context(grammar: &Grammar, context: &ContextTables) -> TokenStream {
    let ContextTables { is_simple, keeps_last_but_one, .. } = context;
    let [modes, lasts] = [context.modes, context.lasts].map(number);
    let [behind_of_class, roles] = [&context.behind_of_class, &context.roles]
        .map(|numbers| numbers.iter().copied().map(Literal::u16_unsuffixed));
    let sequels = sequels(&context.sequels);
    let stacks = context.implied_stacks.iter().map(|stack| quote!(&[#(#stack),*]));
    let with_closer =
        grammar.rules.iter().enumerate().filter(|(_, rule)| rule.extent != Extent::Match);
    let closers = with_closer.map(|(index, rule)| {
        let (index, extent) = (number(index), closers::extent(rule));
        quote!((#index, #extent))
    });
    let layout = option(context.layout.as_ref().map(|layout| {
        let (newline, strict_tabs) = (layout.newline, grammar.strict_tabs);
        let blocks = option(layout.blocks.map(|(indent, dedent)| quote!((#indent, #dedent))));
        let spare_breaks = layout.spare_breaks.iter().map(|rule| option(rule.map(|rule| quote!(#rule))));
        quote!(rt::LayoutRules { newline: #newline, blocks: #blocks, strict_tabs: #strict_tabs, spare_breaks: &[#(#spare_breaks),*] })
    }));
    let eof = context.eof.iter().map(|rules| {
        let rules = rules.iter().map(|(rule, bit)| quote!((#rule, #bit)));
        quote!(&[#(#rules),*])
    });
    quote! {
        modes: #modes,
        lasts: #lasts,
        behind_of_class: &[#(#behind_of_class),*],
        roles: &[#(#roles),*],
        sequels: #sequels,
        implied_stacks: &[#(#stacks),*],
        is_simple: #is_simple,
        keeps_last_but_one: #keeps_last_but_one,
        closers: &[#(#closers),*],
        layout: #layout,
        eof: &[#(#eof),*],
    }
}

pub fn sequels(sequels: &[Sequel]) -> TokenStream {
    let sequels = sequels.iter().map(|&Sequel(kept, set)| {
        let [kept, set] = [kept, set].map(Literal::u32_unsuffixed);
        quote!(rt::Sequel(#kept, #set))
    });
    quote!(&[#(#sequels),*])
}

/// The constant `KEYWORDS`, if anything looks keywords up.
pub fn keywords(grammar: &Grammar, plan: &Plan, style: Style) -> Option<TokenStream> {
    let blocks = plan.blocks.as_ref().ok().filter(|blocks| blocks.keyword_codes.is_some());
    if plan.keywords.is_empty() || (plan.match_loop.is_none() && blocks.is_none()) {
        return None;
    }
    let slot = |keyword: &Option<Keyword>| match keyword {
        Some(Keyword { text, caseless, rule }) => {
            let code = blocks.map_or(0, |blocks| blocks.code_of_keyword(*rule));
            let text = Literal::byte_string(text);
            let [caseless, rule, code] = [(*caseless).into(), *rule, code.into()].map(number);
            quote!(rt::Keyword::new(#text, #caseless, #rule, #code))
        }
        None => quote!(rt::Keyword::NONE),
    };
    let table = |KeywordTable { host, hash }: &KeywordTable| {
        let (host, seed, folds_case) = (number(*host), hash.seed, hash.folds_case);
        let (shifts, slots) =
            (hash.shifts.iter().map(|&shift| number(shift.into())), hash.slots.iter().map(slot));
        quote! {
            rt::Keywords {
                host: #host,
                seed: #seed,
                folds_case: #folds_case,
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
    Some(quote! {
        #note
        const KEYWORDS: &[rt::Keywords<'static>] = &[#(#tables),*];
    })
}
