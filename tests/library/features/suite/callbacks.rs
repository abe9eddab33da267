//! Callbacks run once for each match, in order, whichever way the tokens are read.

use regex_lexgen::{Filter, Lexer, Skip, Tokens};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    TooBig,
    Stray(String),
}

fn count_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

grammar! {
    #[lexer(extras = usize, error(Fault, |lex| Fault::Stray(lex.slice().into())))]
    #[lexer(skip " ", skip("\n", count_line))]
    enum Token<'a> {
        #[regex("[a-z]+")] Word(&'a str),
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| Fault::TooBig))] Byte(u8),
        #[token("@", |lex| lex.extras)] Line(usize),
        #[regex("-+", |lex| if lex.slice().len() > 1 { Filter::Emit(()) } else { Filter::Skip })] Rule,
        #[token("'", |lex| lex.remainder().find('\'').map(|len| { lex.bump(len + 1); lex.slice() }))] Quoted(&'a str),
    }
}

#[test]
fn callbacks_make_values_skips_and_longer_tokens() {
    check_in_memory!(
        Token,
        "@\n\nab 7 - --@",
        "Line(0)<@> Word(\"ab\")<ab> Byte(7)<7> Rule<--> Line(2)<@>"
    );
    check_in_memory!(Token, "'é\n'@", "Quoted(\"'é\\n'\")<'é\n'> Line(0)<@>");
}

#[test]
fn each_failure_has_its_own_error() {
    let errors: Vec<_> = Token::lexer("256 é '").map(Result::unwrap_err).collect();
    assert_eq!(errors, [Fault::TooBig, Fault::Stray("é".into()), Fault::Stray("'".into())]);
}

#[test]
fn no_callback_runs_ahead_of_the_iterator() {
    let source = "a 1\n".repeat(20_000);
    let mut lex = Token::lexer(&source);
    for line in 0..20_000 {
        assert_eq!(
            (lex.next(), lex.next()),
            (Some(Ok(Token::Word("a"))), Some(Ok(Token::Byte(1))))
        );
        assert_eq!(lex.extras, line);
    }
}

#[test]
fn a_buffer_forgets_its_last_source() {
    let mut tokens = Tokens::<Token>::new();
    tokens.lex("a b\nc").unwrap();
    tokens.lex("@ 300").unwrap();
    assert_eq!(tokens.len(), 2);
    assert_eq!(tokens.get(0), Some((Ok(Token::Line(0)), 0..1)));
    assert_eq!(tokens.get(1), Some((Err(Fault::TooBig), 2..5)));
    assert_eq!(tokens.get(2), None);
}

#[test]
fn a_closure_may_name_the_type_of_its_parameter() {
    use regex_lexgen::Lexer;
    grammar! {
        enum Typed<'a> {
            #[regex("[a-z]+", callback = |lex: &mut Lexer<'a, Typed<'a>>| lex.slice())] Word(&'a str),
            #[regex("[0-9]+", move |lex: &mut Lexer<'a, Typed<'a>>| -> usize { lex.slice().len() }, priority = 9)]
            Digits(usize),
        }
    }
    check_in_memory!(Typed, "ab123", "Word(\"ab\")<ab> Digits(3)<123>");
}

#[test]
fn a_buffer_keeps_errors_that_compare_equal() {
    #[derive(Clone, Debug, Default)]
    struct Alike(String);
    impl PartialEq for Alike {
        fn eq(&self, _: &Self) -> bool {
            true
        }
    }
    grammar! { #[lexer(skip " ", error(Alike, |lex| Alike(lex.slice().into())))] enum Few { #[token("a")] A } }
    let mut tokens = regex_lexgen::Tokens::<Few>::new();
    tokens.lex("? ! %").unwrap();
    assert_eq!(tokens.iter().map(|(item, _)| item.unwrap_err().0).collect::<String>(), "?!%");
}
