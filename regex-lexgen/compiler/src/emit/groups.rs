//! The tables that find a pattern's groups, as a constant expression.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::plan::GroupTables;

/// An `rt::Groups`, for a place where `rt`, `Some` and `None` are in scope.
pub fn tables(tables: &GroupTables) -> TokenStream {
    let utf8 = tables.utf8;
    let bounds = tables.bounds.iter().map(|ends| {
        let ends = ends.map(|(register, offset)| {
            let (register, offset) = (number(register), Literal::isize_unsuffixed(offset));
            quote!((#register, #offset))
        });
        quote!([#(#ends),*])
    });
    let wide_classes = tables.wide_classes.iter().map(|&(first, class)| pair(first, class));
    let states = tables.states.iter().map(|&(row, stops)| {
        let stops = stops.map(|ranges| ranges.map(|(low, high)| pair(low.into(), high.into())));
        let (row, stops) =
            (number(row), stops.map_or(quote!(None), |two| quote!(Some([#(#two),*]))));
        quote!((#row, #stops))
    });
    let byte_classes = Literal::byte_string(&tables.byte_classes);
    let [starts, cells, endings] =
        [&tables.starts, &tables.cells, &tables.endings].map(|all| array(all));
    let steps = tables.steps.iter().map(|step| array(step));
    let assignments = tables.assignments.iter().map(|assignment| array(assignment));
    quote! {
        rt::Groups {
            utf8: #utf8,
            bounds: &[#(#bounds),*],
            byte_classes: #byte_classes,
            wide_classes: &[#(#wide_classes),*],
            starts: &#starts,
            states: &[#(#states),*],
            cells: &#cells,
            endings: &#endings,
            steps: &[#(#steps),*],
            assignments: &[#(#assignments),*],
        }
    }
}

fn number(value: u32) -> Literal {
    Literal::u32_unsuffixed(value)
}

fn pair(one: u32, other: u32) -> TokenStream {
    let (one, other) = (number(one), number(other));
    quote!((#one, #other))
}

fn array(values: &[u32]) -> TokenStream {
    let values = values.iter().copied().map(number);
    quote!([#(#values),*])
}
