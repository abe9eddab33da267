//! A rule's closer, as a constant expression.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::grammar::{CloserPlace, Extent, Rule};

/// An `rt::Extent`, for a place where `rt`, `Some` and `None` are in scope.
pub fn extent(rule: &Rule) -> TokenStream {
    let text = |bytes: &[u8]| Literal::byte_string(bytes);
    match &rule.extent {
        Extent::Match => quote!(rt::Extent::Match),
        Extent::Nested { open, close } => {
            let (open, close) = (text(open), text(close));
            quote!(rt::Extent::Nested { open: #open, close: #close })
        }
        Extent::Until { before, margins, after, place } => {
            let (before, after) = (text(before), text(after));
            let margins =
                margins.map_or(quote!(None), |(left, right)| quote!(Some((#left, #right))));
            let place = match place {
                CloserPlace::Anywhere => quote!(Anywhere),
                CloserPlace::Line => quote!(Line),
                CloserPlace::IndentedLine => quote!(IndentedLine),
            };
            quote!(rt::Extent::Until { before: #before, margins: #margins, after: #after, place: rt::CloserPlace::#place })
        }
    }
}
