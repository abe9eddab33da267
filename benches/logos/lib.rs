//! logos's lexers for the benchmarks. In a crate of their own, they are not compiled again after each
//! change to ours.

macro_rules! grammar {
    ($(#[lexer $options:tt])* pub $($items:tt)*) => {
        use logos::Logos;

        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        $(#[logos $options])*
        pub $($items)*

        regex_lexgen_race::consumers!("logos");

        use self::iterate as buffered;

        fn bulk() -> Pass {
            let mut buffer = Vec::new();
            Box::new(move |source| {
                buffer.clear();
                buffer.extend(Token::lexer(source).spanned());
                regex_lexgen_race::fold_all!(buffer.iter().cloned())
            })
        }
    };
}

#[path = "../suite/grammars/mod.rs"]
pub mod grammars;
pub mod html;
