//! The options of `#[logos]`, `#[token]` and `#[regex]`.

use logos::Logos;

use crate::{lex, tokens};

#[test]
fn skips_in_every_spelling() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", extras = u32, skip("\t"))]
    #[logos(skip("\n", |lex| lex.extras += 1))]
    #[logos(skip("x", callback = |lex| lex.extras += 10, priority = 9))]
    #[logos(skip("#.*", allow_greedy = true))]
    enum Token {
        #[regex("[a-z]")]
        Letter,
    }
    let mut lexer = Token::lexer("a \t\nx#b\nc");
    assert_eq!((lexer.by_ref().count(), lexer.extras), (2, 12));
}

#[test]
fn default_and_explicit_priorities() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[token("é")]
        TwoBytes,
        #[regex("[éè]", priority = 3)]
        Accent,
        #[regex("ü")]
        OneCharacter,
        #[regex("[üö]", priority = 3)]
        Umlaut,
        #[regex("[a-z]+")]
        Word,
        #[regex("(ab|cde)x?")]
        LeastBranch,
        #[regex("[c-e]{3}")]
        Counted,
        #[token("zzz", priority = 1)]
        Never,
        #[token("k", priority = 3, ignore(case))]
        Kay,
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>("é ü ab cde zzz k \u{212a}"),
        [TwoBytes, Umlaut, LeastBranch, Counted, Word, Kay, Kay]
    );
}

#[test]
fn caseless_rules_keep_their_priority() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[token("éa.", ignore(case))]
        Caseless,
        #[regex("(?i)[éè][a-z][.,]", priority = 5)]
        Lower,
        #[regex("Éa[.,]", priority = 9)]
        Higher,
        #[regex("x+y", ignore(case))]
        Pattern,
    }
    use Token::*;
    assert_eq!(tokens::<Token>("ÉA. Éa. éa, XxY"), [Caseless, Higher, Lower, Pattern]);
}

#[test]
fn a_variant_has_any_number_of_rules_and_other_attributes() {
    #[derive(Logos, Debug, PartialEq, Clone, Copy, Default)]
    #[repr(u8)]
    #[non_exhaustive]
    enum Token {
        /// Documented.
        #[token("a")]
        #[token("b")]
        #[regex("c+")]
        Many = 7,
        #[default]
        None,
        #[cfg(any())]
        #[token("d")]
        Absent,
        #[cfg_attr(all(), token("e"))]
        r#Type,
    }
    assert_eq!(
        lex::<Token>("abccde"),
        [Ok(Token::Many), Ok(Token::Many), Ok(Token::Many), Err(()), Ok(Token::Type)]
    );
    assert_eq!((Token::Many as u8, Token::default()), (7, Token::None));
}

#[test]
fn subpatterns() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern bit = "0|1")]
    #[logos(subpattern two_bits = r"(?&bit)(?&bit)")]
    #[logos(skip "_(?&bit)")]
    enum Token {
        #[regex("b(?&two_bits)+")]
        Bits,
    }
    assert_eq!(lex::<Token>("b0110_1b00"), [Ok(Token::Bits), Ok(Token::Bits)]);
}

#[test]
fn byte_sources_mix_text_and_byte_patterns() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, subpattern high = b"[\xF0-\xFF]", subpattern letter = r"\p{Greek}", skip b"\0")]
    enum Token<'a> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"\x01(?&high)+")]
        High(&'a [u8]),
        #[regex("(?&letter)(?&high)?")]
        Greek,
        #[regex(b"\x02.")]
        AnyByte,
        #[token(b"k\x80", ignore(case))]
        Caseless,
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>(b"\xCA\xFE\0\x01\xFF\xCE\xBB\xF0\x02\x80K\x80"),
        [Magic, High(b"\x01\xFF"), Greek, AnyByte, Caseless]
    );
}

#[test]
fn ascii_byte_strings_work_on_text() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = true)]
    enum Token {
        #[token(b"+")]
        Plus,
        #[regex(b"[a-z]+")]
        Word,
    }
    assert_eq!(tokens::<Token>("a+"), [Token::Word, Token::Plus]);
}

#[test]
fn assertions_at_a_tokens_end() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "[ \n]")]
    enum Token {
        #[regex("a$", priority = 9)]
        Last,
        #[regex("a(?m:$)", priority = 8)]
        EndsLine,
        #[regex(r"a(?-u:\b)", priority = 7)]
        EndsWord,
        #[token("a")]
        Inside,
    }
    use Token::*;
    assert_eq!(tokens::<Token>("aa a\na"), [Inside, EndsWord, EndsLine, Last]);
}

#[test]
fn a_byte_order_mark_is_an_error() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(lex::<Token>("\u{feff}a"), [Err(()), Ok(Token::A)]);
}

#[test]
fn the_crate_may_have_another_path() {
    mod vendored {
        pub use logos as lexing;
    }
    #[derive(vendored::lexing::Logos, Debug, PartialEq)]
    #[logos(crate = vendored::lexing)]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(tokens::<Token>("a"), [Token::A]);
}

#[test]
fn the_derive_takes_no_name() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        Error,
        #[token("b")]
        Source,
        #[token("c")]
        Extras,
    }
    struct TokenMode(u8);
    impl Token {
        fn lexer() -> TokenMode {
            TokenMode(1)
        }
    }
    assert_eq!(Token::lexer().0, 1);
    assert_eq!(tokens::<Token>("abc"), [Token::Error, Token::Source, Token::Extras]);
}

#[test]
fn a_macro_may_write_the_enum() {
    macro_rules! keywords {
        ($extras:ty, $skip:literal, $priority:literal, $callback:expr, $($name:ident = $text:expr),*) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(extras = $extras, skip $skip)]
            enum Token {
                $(#[token($text, callback = $callback, priority = $priority)] $name,)*
            }
        };
    }
    fn count(lex: &mut logos::Lexer<Token>) {
        lex.extras += 1;
    }
    keywords!(u8, " ", 3, count, If = "if", Else = "else");
    assert_eq!(tokens::<Token>("if else"), [Token::If, Token::Else]);
}

#[test]
fn an_enum_without_rules_gives_errors() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {}
    assert_eq!(lex::<Token>("ab"), [Err(()), Err(())]);
}
