//! A rule's closer, as a constant expression.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::constants::{option, Constant};
use super::number;
use crate::grammar::{CloserPlace, Extent, Rule};
use crate::plan::GroupTables;

/// An `rt::Extent`, for a place where `rt`, `Some` and `None` are in scope.
pub fn extent(rule: &Rule, group: &GroupTables) -> TokenStream {
    let text = |bytes: &[u8]| Literal::byte_string(bytes);
    match &rule.extent {
        Extent::Match => quote!(rt::Extent::Match),
        Extent::Nested { open, close } => {
            let (open, close) = (text(open), text(close));
            quote!(rt::Extent::Nested { open: #open, close: #close })
        }
        Extent::Until { before, repeats_group, after, place } => {
            let (before, after) = (text(before), text(after));
            let group = if *repeats_group { Some(finder(group)) } else { None };
            let group = option(group);
            let place = match place {
                CloserPlace::Anywhere => quote!(Anywhere),
                CloserPlace::Line => quote!(Line),
                CloserPlace::IndentedLine => quote!(IndentedLine),
            };
            quote!(rt::Extent::Until { before: #before, group: #group, after: #after, place: rt::CloserPlace::#place })
        }
    }
}

/// A `&dyn rt::OpenerGroup`, for the same place.
pub fn finder(tables: &GroupTables) -> TokenStream {
    let (registers, tables) = (number(tables.registers), tables.print());
    quote! {
        &|__bytes: &[u8], __origin: usize, __opener: ::core::ops::Range<usize>| {
            const GROUPS: &rt::Groups<'static> = &#tables;
            let mut __registers = [0; #registers];
            GROUPS.run(__bytes, __origin, __opener, &mut __registers);
            GROUPS.get(0, &__registers)
        }
    }
}
