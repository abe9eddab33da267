//! The variables that actions share, and the spans that make rustc point at the user's own code.

use proc_macro2::{Ident, Span, TokenStream};

/// The variable that holds the `&mut Lexer`.
pub fn lexer_name() -> Ident {
    Ident::new("__lexer", Span::mixed_site())
}

/// The variable that holds the number of the rule that has matched.
pub fn rule_name() -> Ident {
    Ident::new("__rule", Span::mixed_site())
}

/// Makes code whose type errors are reported at the user's `tokens`.
pub fn at(tokens: &TokenStream, code: impl FnOnce(Span) -> TokenStream) -> TokenStream {
    let first = tokens.clone().into_iter().next();
    code(first.map_or(Span::call_site(), |first| Span::call_site().located_at(first.span())))
}

/// The same path, with errors in it reported at `span`.
pub fn respan(path: &TokenStream, span: Span) -> TokenStream {
    let moved = path.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    moved.collect()
}
