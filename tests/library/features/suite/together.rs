//! One grammar that uses every feature at once.

use regex_lexgen_oracle::Rng;

grammar! {
    #[lexer(skip "[ \t]+", skip "#[^\r\n]*", skip nested("/*", "*/"), brackets(Open, Close))]
    enum Token {
        #[token("if", ignore(case))] If,
        #[regex("[a-zé]+", except = "r")] Name,
        #[regex(r"[a-zé]+(?= *\()")] Call,
        #[token("(")] Open,
        #[token(")")] Close,
        #[regex("r(#*)'", until = "'$1")] Raw,
        #[regex("<(?s:.)*?>")] Tag,
        #[token("\"", push = Text)] Quote,
        #[token("\"", mode = Text, pop)] Unquote,
        #[regex(r#"[^"{]+"#, mode = Text)] Chars,
        #[token("{", mode = Text, push = Main)] Begin,
        #[token("}", pop)] End,
        #[newline] Nl,
        #[indent] In,
        #[dedent] De,
        #[eof] Eof,
    }
}

#[test]
fn a_small_program() {
    check!(
        Token,
        "IF f (\n a) /*\n/**/*/\n  \"x\n{g(r#'\n'#)}\" <\n>\n  é",
        "If<IF> Call<f> Open<(> Name<a> Close<)> Nl<\n> In<  > Quote<\"> Chars<x\n> Begin<{> Call<g> Open<(> \
         Raw<r#'\n'#> Close<)> End<}> Unquote<\"> Tag<<\n>> Nl<\n> Name<é> Nl@47 De@47 Eof@47"
    );
}

fn random_source(rng: &mut Rng, pieces: usize) -> String {
    let choices = [
        "if", "a", "é", "r", " ", "  ", "\t", "\n", "\n", "\n ", "\n  ", "\r\n", "\r", "#", "(",
        ")", ")", "/* */", "/*", "*/", "r#'", "'#", "<", ">", "\"", "\"", "{", "}", "?",
        "\u{feff}",
    ];
    (0..pieces).map(|_| choices[rng.usize(..choices.len())]).collect()
}

#[test]
fn every_way_of_reading_agrees_on_random_programs() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let source = random_source(&mut rng, 25);
        let items: Vec<_> = Token::lexer(&source).spanned().collect();
        let count = |kind| items.iter().filter(|(token, _)| token.as_ref() == Ok(&kind)).count();
        assert_eq!(count(Token::In), count(Token::De), "{source:?}");
        assert!(
            items.is_sorted_by(|(_, before), (_, after)| before.end <= after.start),
            "{source:?}"
        );
        check!(Token, &source, crate::support::show(&source, &items));
    }
}

#[test]
fn a_long_program_repeats_the_tokens_of_its_part() {
    let part = "if f(a,\n b) # c\n  \"x{é}\" <>\n    r'a' /* */\nz\n";
    let mut once: Vec<_> = Token::lexer(part).spanned().collect();
    assert_eq!(once.pop(), Some((Ok(Token::Eof), part.len()..part.len())));
    let source = part.repeat(3000);
    let mut lex = Token::lexer(&source).spanned();
    for shift in (0..source.len()).step_by(part.len()) {
        for (token, span) in &once {
            assert_eq!(lex.next(), Some((token.clone(), span.start + shift..span.end + shift)));
        }
    }
    assert_eq!(lex.count(), 1);
}
