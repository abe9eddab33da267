//! Stack use does not grow with a token, or with a run of skips.

const HUGE: usize = 100_000_000;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

on_every_backend! {
    small_stack,
    {
        #[lexer(skip ";[a-z]*\n", skip(" ", regex_lexgen::skip), skip nested("(", ")"))]
        enum Token {
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
            #[token("x")] X,
        }
    },
    fn assert_one_token(source: String, token: Token, start: usize) {
        on_a_small_stack(move || {
            assert_eq!(Token::lexer(&source).spanned().collect::<Vec<_>>(), [(Ok(token), start..source.len())]);
        });
    }

    #[test]
    #[ignore = "slow without optimization"]
    fn a_token_of_100_mb() {
        let part = format!("{}\\é", "a".repeat(97));
        assert_one_token(format!("\"{}\"", part.repeat(HUGE / part.len())), Token::Text, 0);
    }

    #[test]
    #[ignore = "slow without optimization"]
    fn skips_of_100_mb() {
        let part = format!(";{}\n", "a".repeat(98));
        assert_one_token(part.repeat(HUGE / part.len()) + "x", Token::X, HUGE);
    }

    #[test]
    fn many_skips_of_every_kind() {
        assert_one_token(";\n ()".repeat(100_000) + "x", Token::X, 500_000);
    }

    #[test]
    fn many_changes_of_state_in_one_token() {
        assert_one_token(format!("\"{}\"", "\\é".repeat(200_000)), Token::Text, 0);
    }
}
