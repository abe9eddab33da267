//! Enums that were written for logos 0.13 to 0.15. The expected tokens are those of 0.13.0 and 0.15.1.

use regex_lexgen::Logos;

/// Asserts the tokens of an enum, as `Kind<text>` and `!<text>`.
macro_rules! lexes {
    ({ $($grammar:tt)* } $(on $source:expr => $expected:expr),+ $(,)?) => {{
        #[derive(Logos, Debug)]
        #[logos(crate = regex_lexgen)]
        $($grammar)*
        $(
            let show = |(token, span): (Result<Token, ()>, std::ops::Range<usize>)| {
                let kind = token.map_or("!".into(), |token| format!("{token:?}"));
                format!("{kind}<{}>", AsRef::<[u8]>::as_ref($source)[span].escape_ascii())
            };
            let tokens: Vec<String> = Token::lexer($source).spanned().map(show).collect();
            assert_eq!(tokens.join(" "), $expected);
        )+
    }};
}

#[test]
fn a_repeated_negated_class_takes_any_byte() {
    lexes!({
        #[logos(source = [u8], skip " ")]
        enum Token {
            #[regex(r"//[^\n]*")] Comment,
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
            #[regex("<[^>]+>")] Tag,
        }
    }
    on b"//a\xffb" => r"Comment<//a\xffb>",
    on b"\"\xff\\n\xfe\" <a\xff>" => r#"Text<\"\xff\\n\xfe\"> Tag<<a\xff>>"#,
    on b"<\xff" => r"!<<> !<\xff>");
}

#[test]
fn a_byte_string_makes_the_source_bytes() {
    lexes!({ enum Token { #[token(b"\xCA\xFE")] Magic, #[token("a")] A } }
    on b"a\xCA\xFE" => r"A<a> Magic<\xca\xfe>");
    lexes!({ enum Token { #[regex(b"#.")] Pair } } on b"#\xFF" => r"Pair<#\xff>");
    lexes!({ #[logos(version = "0.15")] enum Token { #[token(b"a")] A } } on b"a\xFF" => r"A<a> !<\xff>");
    lexes!({ #[logos(source = str)] enum Token { #[token(b"a")] A } } on "a" => "A<a>");
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    lexes!({
        #[logos(skip " ")]
        enum Token {
            #[token("sé", ignore(ascii_case))] Word,
            #[regex("#[k-mé]+", ignore(ascii_case))] Tag,
            #[regex("[É\u{17F}\u{212A}]")] Other,
        }
    }
    on "Sé #KlMé" => r"Word<S\xc3\xa9> Tag<#KlM\xc3\xa9>",
    on "\u{17F} #k\u{212A}" => r"Other<\xc5\xbf> Tag<#k> Other<\xe2\x84\xaa>");
}

#[test]
fn an_empty_match_does_not_count() {
    lexes!({ #[logos(version = "0.15", skip " *")] enum Token { #[regex("[a-z]+")] Word } }
    on "a  b" => "Word<a> Word<b>");
}

#[test]
fn a_subpattern_takes_the_flags_of_its_user() {
    lexes!({ #[logos(source = [u8], subpattern any = ".")] enum Token { #[regex(b"#(?&any)")] Pair } }
    on b"#\xFF" => r"Pair<#\xff>");
}

#[test]
fn in_0_13_a_class_has_half_the_priority_and_is_one_byte() {
    lexes!({
        #[logos(version = "0.13", source = [u8], skip " ")]
        enum Token {
            #[token("a")] A,
            #[regex("[a-z]+")] Word,
            #[regex("[0-9][0-9]")] Two,
            #[regex("[0-9]+", priority = 3)] Number,
            #[regex("'[^']'")] Byte,
        }
    }
    on b"a b 12 '\xFF'" => r"A<a> Word<b> Number<12> Byte<\'\xff\'>");
}
