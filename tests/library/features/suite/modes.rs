//! Modes and their stack.

grammar! {
    #[lexer(skip " ", manual_modes(Raw))]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("\"", push = Text)] Open,
        #[token("\"", mode = Text, pop)] Close,
        #[regex(r#"[^"{!]+"#, mode = Text)] Chars,
        #[token("{", mode = [Main, Text], push = Main)] Begin,
        #[token("}", pop)] End,
        #[token("!", mode = Text, goto = Main)] Leave,
        #[token("%", |lex| lex.push_mode(TokenMode::Raw))] Percent,
        #[regex("[^\n]+", |lex| { lex.pop_mode(); }, mode = Raw)] Line,
        #[token("?", |lex| lex.mode() == TokenMode::Text && lex.mode_depth() == 1, push = Text)] Probe,
    }
}

#[test]
fn rules_and_skips_apply_only_in_their_modes() {
    check!(
        Token,
        r#"a " b {c "d"} " e"#,
        r#"Name<a> Open<"> Chars< b > Begin<{> Name<c> Open<"> Chars<d> Close<"> End<}> Chars< > Close<"> Name<e>"#
    );
}

#[test]
fn a_pop_with_nothing_pushed_stays() {
    check!(Token, "}} a", "End<}> End<}> Name<a>");
}

#[test]
fn goto_leaves_the_stack_alone() {
    check!(
        Token,
        r#""{"!a}b}c"#,
        r#"Open<"> Begin<{> Open<"> Leave<!> Name<a> End<}> Name<b> End<}> Chars<c>"#
    );
}

#[test]
fn a_callback_changes_the_mode_and_sees_the_rules_change() {
    check!(Token, "% a \"\nb", "Percent<%> Line< a \"> !<\n> Name<b>");
    check!(Token, "?a", "Probe<?> Chars<a>");
}

#[test]
fn the_mode_at_the_end_shows_an_unclosed_string() {
    let mut lex = Token::lexer(r#""a{"b"#);
    assert_eq!((lex.mode(), lex.mode_depth()), (TokenMode::Main, 0));
    assert!(lex.by_ref().all(|token| token.is_ok()));
    assert_eq!((lex.mode(), lex.mode_depth()), (TokenMode::Text, 3));
}

#[test]
fn the_caller_changes_the_mode() {
    let mut lex = Token::lexer("a b c");
    lex.next();
    lex.set_mode(TokenMode::Text);
    assert_eq!((lex.next(), lex.slice(), lex.mode_depth()), (Some(Ok(Token::Chars)), " b c", 0));
}

#[test]
fn a_push_past_the_limit_is_an_error_and_loses_no_level() {
    let source = format!("\"{}}}", "{".repeat(4097));
    let mut lex = Token::lexer(&source);
    assert!(lex.by_ref().take(4096).all(|token| token.is_ok()));
    assert_eq!((lex.next(), lex.span()), (Some(Err(())), 4096..4097));
    assert!(!lex.push_mode(TokenMode::Text));
    assert_eq!((lex.mode(), lex.mode_depth()), (TokenMode::Main, 4096));
    for _ in 0..4095 {
        lex.pop_mode();
    }
    assert_eq!((lex.mode(), lex.mode_depth()), (TokenMode::Text, 1));
}

#[test]
fn a_rewind_restores_a_deep_stack_that_was_overwritten() {
    let source = format!("{}{}{}", "\"{".repeat(40), "}\"".repeat(40), "{".repeat(80));
    let mut lex = Token::lexer(&source);
    lex.nth(79);
    let checkpoint = lex.checkpoint();
    let rest: Vec<_> = lex.by_ref().collect();
    lex.rewind(checkpoint);
    assert_eq!(lex.collect::<Vec<_>>(), rest);
    assert_eq!(rest[78..80], [Ok(Token::End), Ok(Token::Close)]);
}

#[test]
fn a_skip_changes_the_mode_and_the_enum_of_modes_can_be_named() {
    grammar! {
        #[lexer(mode_enum = Place, skip("<", goto = Tag), skip(">", mode = Tag, goto = Main))]
        enum Html {
            #[regex("[^<]+")] Text,
            #[regex("[a-z]+", mode = Tag)] Name,
        }
    }
    check!(Html, "a<b1>c", "Text<a> Name<b> !<1> Text<c>");
    assert_eq!(Html::lexer("").mode(), Place::Main);
}

#[test]
fn a_change_by_hand_works_on_a_stack_that_the_modes_imply() {
    grammar! {
        enum Html {
            #[regex("[a-z]")] Text,
            #[token("<", push = Tag)] Open,
            #[regex("[a-z]", mode = Tag)] Name,
            #[token(">", mode = Tag, pop)] Close,
        }
    }
    let mut lexer = Html::lexer("<>a>a>a");
    let step = |lexer: &mut regex_lexgen::Lexer<Html>| (lexer.next().unwrap(), lexer.mode_depth());
    assert_eq!(step(&mut lexer), (Ok(Html::Open), 1));
    assert!(lexer.push_mode(HtmlMode::Tag));
    assert_eq!([step(&mut lexer), step(&mut lexer)], [(Ok(Html::Close), 1), (Ok(Html::Name), 1)]);
    assert_eq!([step(&mut lexer), step(&mut lexer)], [(Ok(Html::Close), 0), (Ok(Html::Text), 0)]);
    lexer.set_mode(HtmlMode::Tag);
    assert_eq!([step(&mut lexer), step(&mut lexer)], [(Ok(Html::Close), 0), (Ok(Html::Name), 0)]);
}
