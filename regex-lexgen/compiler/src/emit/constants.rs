//! The plan's plain data as constant expressions, for a place where `rt`, `Some` and `None` are in scope.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, ToTokens};

/// A table for all bytes is easier to read as a list of ranges, up to so many.
const MOST_LISTED_RANGES: usize = 24;

pub trait Constant: Sized {
    fn print(&self) -> TokenStream;

    /// Bytes have a form of their own, which costs rustc less.
    fn print_slice(items: &[Self]) -> TokenStream {
        let items = items.iter().map(Self::print);
        quote!(&[#(#items),*])
    }

    fn print_array(items: &[Self]) -> TokenStream {
        let items = items.iter().map(Self::print);
        quote!([#(#items),*])
    }
}

impl Constant for u8 {
    fn print(&self) -> TokenStream {
        Literal::u8_unsuffixed(*self).into_token_stream()
    }

    fn print_slice(bytes: &[u8]) -> TokenStream {
        Literal::byte_string(bytes).into_token_stream()
    }

    fn print_array(bytes: &[u8]) -> TokenStream {
        let is_first = |&at: &usize| at == 0 || bytes[at - 1] != bytes[at];
        let firsts: Vec<usize> = (0..bytes.len()).filter(is_first).collect();
        if bytes.len() != 256 || firsts.len() > MOST_LISTED_RANGES {
            return Self::print_slice(bytes);
        }
        let entries = firsts.iter().map(|&first| {
            let (byte, entry) = (Literal::byte_character(first as u8), bytes[first].print());
            quote!((#byte, #entry))
        });
        quote!(&rt::byte_table(&[#(#entries),*]))
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Constant for $number {
            fn print(&self) -> TokenStream {
                Literal::i128_unsuffixed(*self as i128).into_token_stream()
            }
        }
    )*};
}
numbers!(u16, u32, u64, usize, isize);

impl Constant for bool {
    fn print(&self) -> TokenStream {
        self.to_token_stream()
    }
}

impl<T: Constant> Constant for Vec<T> {
    fn print(&self) -> TokenStream {
        T::print_slice(self)
    }
}

impl<T: Constant, const LEN: usize> Constant for [T; LEN] {
    fn print(&self) -> TokenStream {
        T::print_array(self)
    }
}

impl<T: Constant> Constant for Option<T> {
    fn print(&self) -> TokenStream {
        option(self.as_ref().map(T::print))
    }
}

pub fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

impl<A: Constant, B: Constant> Constant for (A, B) {
    fn print(&self) -> TokenStream {
        let (one, other) = (self.0.print(), self.1.print());
        quote!((#one, #other))
    }
}

/// `name: value,`
pub fn field(name: &str, value: &impl Constant) -> TokenStream {
    let (name, value) = (quote::format_ident!("{name}"), value.print());
    quote!(#name: #value,)
}

macro_rules! plain_struct {
    ($planned:ident as $running:ident { $($field:ident),* }) => {
        impl Constant for crate::plan::$planned {
            fn print(&self) -> TokenStream {
                let fields = [$(field(stringify!($field), &self.$field)),*];
                let fields: TokenStream = fields.into_iter().collect();
                quote!(rt::$running { #fields })
            }
        }
    };
}
crate::each_plain_struct!(plain_struct);
