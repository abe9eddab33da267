use regex_lexgen::{Lexer, Stream};

#[derive(Lexer)]
enum Token<'a> {
    #[regex("[a-z]+")]
    Name(&'a str),
}

// This must compile.
fn any<T: for<'s> regex_lexgen::Lexicon<'s, Source = str, Extras = (), Error = ()>>() {
    let _ = Stream::<T, _>::new(std::io::stdin()).next_token();
}

fn main() {
    Stream::<Token, _>::new(std::io::stdin());
}
