//! Named fields.

use regex_lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip " ")]
pub enum Token<'a> {
    #[regex(r"(?<year>[0-9]+)-(?<day>[0-9é]+)(?<zone>Z|0Z?)?")]
    Date { year: &'a str, day: &'a str, zone: Option<&'a str> },
    #[regex(r"(?:(?m:^)(?<first>a+)|a)(?<rest>[aé]*)")]
    Word { first: Option<&'a str>, rest: &'a str },
}
