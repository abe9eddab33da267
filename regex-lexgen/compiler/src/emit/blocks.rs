//! The block engine's table, as constants.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::constants::Constant;
use super::{number, Printer};
use crate::plan::Blocks;

impl Printer<'_> {
    /// The methods `Machine::folded` and `Machine::pairs`.
    pub fn block_methods(&self, blocks: &Blocks) -> TokenStream {
        let [width, row_count, padded_len, first_plain, first_token, row_shift] = [
            blocks.width,
            blocks.rows,
            blocks.padded_len,
            blocks.first_plain,
            blocks.first_token,
            blocks.row_shift as usize,
        ]
        .map(number);
        let (byte_columns, class_columns) =
            (blocks.byte_columns.print(), blocks.class_columns.print());
        let cells = Literal::byte_string(&blocks.cells);
        let starts = blocks.starts.iter().copied().map(Literal::u32_unsuffixed);
        let rules =
            blocks.rules.iter().map(|rule| rule.map_or(quote!(rt::ERROR), |rule| self.rule(rule)));
        let (context_changes, kept) =
            (self.context_changes(&blocks.context_changes), blocks.kept());
        let keywords = if blocks.keyword_codes.is_some() { quote!(KEYWORDS) } else { quote!(&[]) };
        // Targets without atomics have no block engine, and the smallest could not hold its tables.
        let condition = quote!(#[cfg(target_has_atomic = "32")]);
        let pairs = blocks.pair_cells.map(number).map(|len| {
            quote! {
                #condition
                #[inline(always)]
                fn pairs(&self) -> Option<&rt::Pairs> {
                    static PAIRS: rt::Pairs<[rt::Shared; #len]> = rt::Pairs::unfilled();
                    Some(&PAIRS)
                }
            }
        });
        quote! {
            #condition
            #[inline(always)]
            fn folded(&self) -> Option<&rt::Folded<'_>> {
                static CELLS: rt::Cells<#padded_len> = rt::Cells::new(#cells);
                const FOLDED: &rt::Folded<'static> = &rt::Folded {
                    byte_columns: #byte_columns,
                    class_columns: #class_columns,
                    width: #width,
                    rows: #row_count,
                    cells: &CELLS.0,
                    row_shift: #row_shift,
                    starts: &[#(#starts),*],
                    rules: &[#(#rules),*],
                    context_changes: #context_changes,
                    kept: #kept,
                    first_plain: #first_plain,
                    first_token: #first_token,
                    keywords: #keywords,
                };
                Some(FOLDED)
            }
            #pairs
        }
    }
}
