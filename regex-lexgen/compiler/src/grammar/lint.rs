//! The kinds of warning.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lint {
    Shadowed,
    Greedy,
    UnicodeInBytes,
    NotAPattern,
    Outrun,
    Closer,
    HiddenIndent,
    HiddenNewline,
    UnpairedBracket,
    MissingSkips,
    EmptyMode,
    NoEffect,
    Subpattern,
    BareDot,
    OddClass,
    Possessive,
    WordBoundary,
    EscapedOperator,
    Swallowed,
    CutsName,
    TakesOperator,
    Unparsable,
    UnusedGroup,
    ByteOrderMark,
    /// Only a plain lexer has it.
    Quadratic,
}

impl Lint {
    /// Each kind with its name in `allow(...)`, in the enum's order.
    pub const NAMES: [(Lint, &'static str); 25] = [
        (Lint::Shadowed, "shadowed"),
        (Lint::Greedy, "greedy"),
        (Lint::UnicodeInBytes, "unicode_in_bytes"),
        (Lint::NotAPattern, "not_a_pattern"),
        (Lint::Outrun, "outrun"),
        (Lint::Closer, "closer"),
        (Lint::HiddenIndent, "hidden_indent"),
        (Lint::HiddenNewline, "hidden_newline"),
        (Lint::UnpairedBracket, "unpaired_bracket"),
        (Lint::MissingSkips, "missing_skips"),
        (Lint::EmptyMode, "empty_mode"),
        (Lint::NoEffect, "no_effect"),
        (Lint::Subpattern, "subpattern"),
        (Lint::BareDot, "bare_dot"),
        (Lint::OddClass, "odd_class"),
        (Lint::Possessive, "possessive"),
        (Lint::WordBoundary, "word_boundary"),
        (Lint::EscapedOperator, "escaped_operator"),
        (Lint::Swallowed, "swallowed"),
        (Lint::CutsName, "cuts_name"),
        (Lint::TakesOperator, "takes_operator"),
        (Lint::Unparsable, "unparsable"),
        (Lint::UnusedGroup, "unused_group"),
        (Lint::ByteOrderMark, "byte_order_mark"),
        (Lint::Quadratic, "quadratic"),
    ];

    /// A warning's whole text. It ends by saying how to silence it.
    pub fn message(self, complaint: &str, remedy: &str) -> String {
        let name = Self::NAMES[self as usize].1;
        format!("{complaint}\nhelp: {remedy}, or add `allow({name})` to it")
    }
}
