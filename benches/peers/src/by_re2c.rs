//! The lexers that `re2rust` generates, in its fastest form: the text ends in a NUL byte, and no read
//! is checked against the end.

use regex_lexgen_benches::contender::ERROR;
use regex_lexgen_benches::fold_token;

macro_rules! generated {
    ($fold:ident, $language:ident, $file:literal) => {
        #[allow(unused, clippy::all, reason = "generated code")]
        mod $language {
            use crate::$language::by_default::Token::{self, *};

            include!(concat!(env!("OUT_DIR"), $file));
        }

        pub fn $fold(text: &str) -> u64 {
            assert!(text.ends_with('\0'), "the lexer stops only at a NUL");
            let (mut sum, mut cursor) = (0, 0);
            while let Some((token, start, end)) = $language::next(text.as_bytes(), cursor) {
                sum = fold_token(sum, token.map_or(ERROR, |t| t as u64), start, end);
                cursor = end;
            }
            sum
        }
    };
}

generated!(fold_c, c, "/re2c_c.rs");
generated!(fold_json, json, "/re2c_json.rs");
