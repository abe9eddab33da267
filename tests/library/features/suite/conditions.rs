//! `not_mode`, `^` in `after`, and skips that join lines.

use regex_lexgen::{Lexer, Tokens};

#[test]
fn a_mode_drops_a_rule_that_it_inherits() {
    grammar! {
        #[lexer(skip " +", mode(Field, inherits = Main))]
        enum Token {
            #[regex("[a-z]+")] W,
            #[token(":=", not_mode = Field)] Walrus,
            #[token("f\"", push = Text)] Open,
            #[token("\"", mode = Text, pop)] Close,
            #[token("{", mode = Text, push = Field)] Begin,
            #[token(":", mode = Field, goto = Spec)] Colon,
            #[regex("[^}]+", mode = Spec)] Format,
            #[token("}", mode = [Field, Spec], pop)] End,
            #[eof(not_mode = Main)] Cut,
        }
    }
    check!(
        Token,
        "y := f\"{x:=10}\"",
        "W<y> Walrus<:=> Open<f\"> Begin<{> W<x> Colon<:> Format<=10> End<}> Close<\">"
    );
    check!(Token, "f\"{", "Open<f\"> Begin<{> Cut@3");
}

grammar! {
    #[lexer(skip " +")]
    enum Soft {
        #[token("match", after = [^, Nl, In, De])] Match,
        #[regex("[a-z]+")] W,
        #[regex("[0-9]+", |lex| lex.slice().len() == 1)] Digit,
        #[token("~", |_| regex_lexgen::Filter::<()>::Skip)] Never,
        #[regex("#[a-z]*", trivia = true)] Comment,
        #[token(":", not_after = ^)] Colon,
        #[newline] Nl,
        #[indent] In,
        #[dedent] De,
        #[eof(after = ^)] Empty,
    }
}

#[test]
fn the_start_is_a_last_token_of_its_own() {
    check!(
        Soft,
        "match x:\nmatch match",
        "Match<match> W<x> Colon<:> Nl<\n> Match<match> W<match> Nl@20"
    );
    check!(Soft, "::", "!<:> Colon<:> Nl@2");
    check!(Soft, "\n#a\n", "Comment<#a> Empty@4");
}

#[test]
fn skips_and_trivia_do_not_end_the_start_and_errors_do() {
    check!(Soft, "\u{FEFF}\r\n#a ~ match", "Comment<#a> Match<match> Nl@15");
    check!(Soft, "?match", "!<?> W<match> Nl@6");
    check!(Soft, "12match", "!<12> W<match> Nl@7");
}

#[test]
fn a_morph_does_not_bring_the_start_back() {
    grammar! {
        enum Other {
            #[token("!")] Bang,
        }
    }
    let mut other = Other::lexer("!match");
    other.next();
    assert_eq!(other.morph::<Soft>().next(), Some(Ok(Soft::W)));
    assert_eq!(Other::lexer("match").morph::<Soft>().next(), Some(Ok(Soft::Match)));

    let mut soft = Soft::lexer("1match");
    soft.next();
    assert_eq!(soft.morph::<Other>().morph::<Soft>().next(), Some(Ok(Soft::W)));
    let mut soft = Soft::lexer("#a~match");
    soft.next();
    assert_eq!(soft.morph::<Soft>().next(), Some(Ok(Soft::Match)));
}

#[test]
fn states_and_edits_know_whether_anything_has_been_given() {
    let after_one = |text| {
        let mut lexer = Soft::lexer(text);
        lexer.next();
        Lexer::<Soft>::resume(text, lexer.span().end, lexer.state()).next()
    };
    assert_eq!(after_one("#a match"), Some(Ok(Soft::Match)));
    assert_eq!(after_one("?match"), Some(Ok(Soft::W)));

    let plain = "#a ".repeat(200) + "match";
    let mut tokens = Tokens::<Soft>::new();
    tokens.lex(&plain).unwrap();
    tokens.relex(&format!("?{plain}"), 0..0, 1).unwrap();
    assert_eq!(tokens.get(201).unwrap().0, Ok(Soft::W));
    tokens.relex(&plain, 0..1, 0).unwrap();
    assert_eq!(tokens.get(200).unwrap().0, Ok(Soft::Match));
}

grammar! {
    #[lexer(skip " +", skip "#[a-z]*")]
    #[lexer(skip(r"\r?\n", after = [Plus]), skip r"\r?\n\s*(?=\.)")]
    enum Joined {
        #[regex("[a-z]+")] W,
        #[token("+")] Plus,
        #[token(".")] Dot,
        #[newline] Nl,
        #[indent] In,
        #[dedent] De,
    }
}

#[test]
fn a_skip_with_a_condition_joins_two_lines() {
    check!(Joined, "a +\n  b\n", "W<a> Plus<+> W<b> Nl<\n>");
    check!(Joined, "a + #c\r\n\r\n b\r\n c", "W<a> Plus<+> W<b> Nl<\r\n> In< > W<c> Nl@16 De@16");
    check!(Joined, "a\n  .b\n", "W<a> Dot<.> W<b> Nl<\n>");
    check!(Joined, "a\n.b +\n.c +\n", "W<a> Dot<.> W<b> Plus<+> Dot<.> W<c> Plus<+> Nl@12");
}

#[test]
fn a_blank_line_is_not_joined_so_the_next_one_keeps_its_indentation() {
    check!(Joined, "\n .a", "In< > Dot<.> W<a> Nl@4 De@4");
    check!(Joined, "a\n b\n#c\n .d", "W<a> Nl<\n> In< > W<b> Nl<\n> Dot<.> W<d> Nl@11 De@11");
    check!(Joined, "?\n .a", "!<?> Dot<.> W<a> Nl@5");
}
