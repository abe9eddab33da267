//! The flat tables and the keyword tables, as constants.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{number, Style};
use crate::grammar::{Grammar, ModeChange, Role, Rule};
use crate::plan::{FlatTables, Keyword, KeywordTable, Numbers};

/// How many bytes a readable table has in each row, unless its rows are classes.
const ROW: usize = 16;

pub fn tables(grammar: &Grammar, tables: &FlatTables, style: Style) -> TokenStream {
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
    let [byte_classes, marks, roles] =
        [&tables.byte_classes[..], &tables.marks, &tables.roles].map(Literal::byte_string);
    let (class_count, fingerprint) = (number(tables.class_count), tables.fingerprint);
    let [holds, starts] = [&[tables.holds][..], &tables.starts].map(|states| {
        let states = states.iter().map(|&state| Literal::u32_unsuffixed(state));
        quote!(#(#states),*)
    });
    let effects =
        grammar.rules.iter().enumerate().filter(|(_, rule)| rule.has_effect()).map(effect);
    let layout = option(tables.layout.map(|(newline, blocks)| {
        let blocks = option(blocks.map(|(indent, dedent)| quote!((#indent, #dedent))));
        quote!(rt::LayoutRules { newline: #newline, blocks: #blocks })
    }));
    let eof = option(tables.eof.map(|rule| quote!(#rule)));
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
            layout: #layout,
            eof: #eof,
            effects: &[#(#effects),*],
            roles: #roles,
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
fn rows(bytes: &[u8], row: usize, style: Style) -> TokenStream {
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

fn effect((index, rule): (usize, &Rule)) -> TokenStream {
    let extent = super::closers::extent(rule);
    let mode = match rule.mode_change {
        ModeChange::Stay => quote!(Stay),
        ModeChange::Pop => quote!(Pop),
        ModeChange::Push(mode) | ModeChange::Goto(mode) => {
            let mode = number(mode);
            if matches!(rule.mode_change, ModeChange::Push(_)) {
                quote!(Push(#mode))
            } else {
                quote!(Goto(#mode))
            }
        }
    };
    let (index, dropped) = (number(index), rule.role == Role::Skip && !rule.has_callback);
    quote!(rt::Effect { rule: #index, extent: #extent, mode: rt::ModeChange::#mode, dropped: #dropped })
}

pub fn keywords_name(table: &KeywordTable) -> Ident {
    format_ident!("KEYWORDS_{}", table.host)
}

pub fn keywords(grammar: &Grammar, table: &KeywordTable, style: Style) -> TokenStream {
    let slot = |keyword: &Option<Keyword>| match keyword {
        Some(Keyword { text, caseless, rule }) => {
            let (text, caseless, rule) =
                (Literal::byte_string(text), number((*caseless).into()), number(*rule));
            quote!(rt::Keyword::new(#text, #caseless, #rule))
        }
        None => quote!(rt::Keyword::NONE),
    };
    let (name, hash) = (keywords_name(table), &table.hash);
    let (seed, folds_case) = (hash.seed, hash.folds_case);
    let (shifts, slots) =
        (hash.shifts.iter().map(|&shift| number(shift.into())), hash.slots.iter().map(slot));
    let note = style.comment(|| {
        format!("The keywords among the matches of {}.", grammar.rules[table.host].name)
    });
    quote! {
        #note
        const #name: &rt::Keywords = &rt::Keywords {
            seed: #seed,
            folds_case: #folds_case,
            shifts: &[#(#shifts),*],
            slots: &[#(#slots),*],
        };
    }
}
