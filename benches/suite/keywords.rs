//! Our lexer for SQL with 900 keywords, beside our own with 90.

pub use regex_lexgen_benches::corpus::postgres_tests as load;

use super::grammars::sql;
use super::Case;

pub const GROUP: &str = "900 keywords";
pub const NAME: &str = "SQL, beside ours with 90, fold";

/// logos would take minutes to compile this grammar.
macro_rules! our_grammar {
    ($($items:tt)*) => {
        our_contender!(many, "ours", $($items)*);
    };
}

include!(concat!(env!("OUT_DIR"), "/sql900.rs"));

pub fn case(text: &'static str) -> Case {
    let (few, many) = (&sql::by_default::CONTENDER, &many::CONTENDER);
    let [ours, theirs] = [many, few].map(|one| (one.list)(text).into_iter().map(|(_, span)| span));
    assert!(ours.eq(theirs), "{NAME}: the spans differ");
    let [few, many] = [few.fold, many.fold];
    Case {
        group: GROUP,
        name: NAME.to_owned(),
        bytes: text.len(),
        runners: vec![
            ("90 keywords", Box::new(move || few(text))),
            ("ours", Box::new(move || many(text))),
        ],
    }
}
