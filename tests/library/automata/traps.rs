//! The warnings for beginners' traps. Each remedy is pasted in from its message.

use regex_lexgen::Lexer;

use crate::pipeline::grammars;
use crate::source::Compiled;

/// An enum's options and variants.
type Source<'a> = (&'a str, &'a str);

/// The pieces of code in a message's help, without its `allow(...)`.
fn snippets(message: &str) -> Vec<&str> {
    let help = message.split_once("\nhelp: ").expect(message).1;
    help.split('`').skip(1).step_by(2).filter(|code| !code.starts_with("allow(")).collect()
}

/// `trapped` gets one message, which shows `text`, and none under `allow(name)`. In `mended`, `$0`
/// and `$1` stand for the code in its help. That must get no message, and is given back.
#[track_caller]
fn mend(trapped: Source, name: &str, text: &str, mended: Source) -> Compiled {
    let compiled = Compiled::of(trapped.0, trapped.1);
    let message = compiled.says(text).messages()[0];
    if !compiled.is_refused() {
        assert!(message.contains(&format!("`allow({name})`")), "{message}");
        Compiled::of(&format!("allow({name}), {}", trapped.0), trapped.1).quietly();
    }
    let paste = |template: &str| {
        let numbered = snippets(message).into_iter().enumerate();
        numbered.fold(template.to_owned(), |done, (at, code)| done.replace(&format!("${at}"), code))
    };
    assert!(format!("{mended:?}").contains('$'), "nothing is pasted");
    let mended = Compiled::of(&paste(mended.0), &paste(mended.1));
    mended.quietly();
    mended
}

/// The same for one rule `A`, whose help says what to write in place of what. Gives its pattern's
/// tokens before and after.
#[track_caller]
fn respell(options: &str, literal: &str, name: &str, text: &str) -> [Compiled; 2] {
    let variants = format!("#[regex({literal})] A");
    let trapped = Compiled::of(options, &variants);
    let code = snippets(trapped.says(text).messages()[0]);
    let swap =
        |done: String, (at, pair): (usize, &[&str])| done.replace(pair[1], &format!("${}", 2 * at));
    let template = code.chunks(2).enumerate().fold(variants.clone(), swap);
    let mended = mend((options, &variants), name, text, (options, &template));
    [trapped, mended]
}

fn takes(compiled: &Compiled, text: &[u8]) -> bool {
    matches!(&compiled.lexemes(text)[..], [one] if one.rule.is_some() && one.span.len() == text.len())
}

const BYTES: &str = "utf8 = false";

#[test]
fn marks_that_take_too_much() {
    for (literal, name, shown, wrong, right) in [
        (r#""[0-9]+.[0-9]+""#, "bare_dot", "0+0", "1+2", "1.2"),
        (r#"r"\d+(.\d+)?([eE]\d+)?""#, "bare_dot", "0+0", "1+2", "1.2e3"),
        (r#""x|.[0-9]+""#, "bare_dot", "+0", "+2", ".2"),
        (r#""[a-z]+.[a-z]+""#, "bare_dot", "a+a", "a b", "a.b"),
        (r#""[A-z]""#, "odd_class", "[", "^", "Z"),
        (r##""#[0-9A-f]{2}""##, "odd_class", "#aG", "#_0", "#aF"),
        (r#""[_[0-z]]+""#, "odd_class", ":", "a=", "a_1Z"),
    ] {
        let [trapped, mended] = respell("", literal, name, &format!("takes {shown:?}"));
        assert!(
            takes(&trapped, shown.as_bytes()) && takes(&trapped, wrong.as_bytes()),
            "{literal}"
        );
        assert!(!takes(&mended, wrong.as_bytes()) && takes(&mended, right.as_bytes()), "{literal}");
    }
    let [trapped, mended] =
        respell(BYTES, r#"b"\x01\x2e""#, "escaped_operator", r#"takes b"\x01a""#);
    assert!(takes(&trapped, b"\x01a") && !takes(&mended, b"\x01a") && takes(&mended, b"\x01."));
}

#[test]
fn marks_that_take_too_little() {
    for (options, literal, name, shown, right) in [
        ("", r#""[:digit:]+""#, "odd_class", r#""0""#, &b"12"[..]),
        ("", r#""[:alpha:_]x""#, "odd_class", r#""Ax""#, b"bx"),
        ("", r#"r"\<[a-z]+\>""#, "word_boundary", r#""<a>""#, b"<ab>"),
        ("", r#"r"[a-z]\>""#, "word_boundary", r#""a>""#, b"a>"),
        (BYTES, r#"b"\xAA\x2B\x01""#, "escaped_operator", r#"b"\xaa+\x01""#, b"\xAA\x2B\x01"),
        (
            BYTES,
            r#"b"\x01\x7C\x02\x3F\x03""#,
            "escaped_operator",
            r#"b"\x01|\x02?\x03""#,
            b"\x01|\x02?\x03",
        ),
        (BYTES, r#"b"RIFF.{4}""#, "bare_dot", r#"b"RIFF"#, b"RIFF\0\n\xFF\0"),
        (BYTES, r#""(?-u)P..""#, "bare_dot", r#"b"P"#, b"P\n\n"),
        (BYTES, r#"b"\x02.""#, "bare_dot", r#"b"\x02\n""#, b"\x02\n"),
    ] {
        let [trapped, mended] = respell(options, literal, name, &format!("so {shown}"));
        assert!(!takes(&trapped, right) && takes(&mended, right), "{literal}");
    }
}

#[test]
fn a_misspelt_number_gets_one_warning() {
    Compiled::of("", r#"#[regex("[0-9]+.[0-9]+")] A(f64)"#).says("allow(bare_dot)");
    Compiled::of("", r#"#[regex("[:digit:]+")] A(u8)"#).says("allow(odd_class)");
}

#[test]
fn no_repeat_is_possessive() {
    for (literal, shown) in [(r#""a++""#, "a"), (r#""x[a-z]*+""#, "x"), (r#""a{1,2}+b""#, "ab")] {
        let [_, mended] = respell("", literal, "possessive", &format!("{shown:?}"));
        assert!(takes(&mended, shown.as_bytes()));
    }
}

#[test]
fn a_hexadecimal_escape_is_a_character_in_bytes_too() {
    for pattern in [r"\xFF\xD8", r"\xff[\x80-\xff]"] {
        let [trapped, mended] = ["", "$0"].map(|flag| format!("#[regex(r\"{flag}{pattern}\")] A"));
        let mended = mend(
            (BYTES, &trapped),
            "unicode_in_bytes",
            "is the character U+00FF",
            (BYTES, &mended),
        );
        assert!(takes(&mended, b"\xFF\xD8"));
    }
}

#[test]
fn a_greedy_repeat_runs_past_its_closer() {
    for (pattern, mended, shown) in [
        (r#""\".*\"""#, r#""\".$0\"""#, r#"takes all of "\"\" x \"\"""#),
        (r#"r"(?<s>'(\\.|.)+')|x""#, r#"r"(?<s>'(\\.|.)$0')|x""#, r#""'a' x 'a'""#),
        (r#"r"/\*[^\n]*\*/""#, r#"r"/\*[^\n]$0\*/""#, r#""/**/ x /**/""#),
    ] {
        let [trapped, mended] = [pattern, mended].map(|literal| format!("#[regex({literal})] A"));
        let mended = mend(("", &trapped), "greedy", shown, ("", &mended));
        assert_eq!(mended.lex(r#""a""b"'a''b'/*a*//*b*/"#).matches("A<").count(), 2);
    }
}

#[test]
fn a_skip_takes_a_token_inside_a_longer_match() {
    for (skip, narrowed, token) in [
        (r#"r"\s+""#, "$0", r#"token("\n""#),
        (r#""[ \t\r\n]+""#, "$0", r#"regex(r"\r?\n""#),
        (r#"r"(\s|#[a-z]*)+""#, r#"r"(\s|#[a-z]*)+", $0"#, r#"token("\n""#),
    ] {
        let (skip, narrowed) = (format!("skip({skip})"), format!("skip({narrowed})"));
        for (priority, shown) in [("", r#"both match "\n""#), (", priority = 3", r#"all of " \n""#)]
        {
            let variants = format!(r#"#[{token}{priority})] Nl, #[regex("[a-z]+")] W"#);
            let mended = mend((&skip, &variants), "swallowed", shown, (&narrowed, &variants));
            assert_eq!(mended.lex("a \nb\n\nc"), "W<a> Nl<\n> W<b> Nl<\n> Nl<\n> W<c>");
        }
    }
}

#[test]
fn a_phrase_cuts_a_name() {
    for rule in [r#"regex(r"order\s+by")"#, r#"token("order by")"#, r#"regex("(?i)order +by|x y")"#]
    {
        let variants = |rule: &str| format!(r#"#[{rule}] By, #[regex("[a-zA-Z]+")] W"#);
        let [trapped, mended] = [rule, "regex($1)"].map(variants);
        let mended =
            mend(("skip \" \"", &trapped), "cuts_name", "cuts the name", ("skip \" \"", &mended));
        assert_eq!(mended.lex("order bytes order by"), "W<order> W<bytes> By<order by>");
    }
}

#[test]
fn a_phrase_in_any_case_cuts_a_name_of_one_case() {
    for (names, text) in [("[a-z]+", "order bytes"), ("[A-Z]+", "ORDER BYTES")] {
        let [trapped, mended] = [r#""order +by""#, "$1"]
            .map(|phrase| format!("#[regex({phrase}, ignore(case))] By, #[regex({names:?})] W"));
        let mended =
            mend(("skip \" \"", &trapped), "cuts_name", "cuts the name", ("skip \" \"", &mended));
        assert_eq!(mended.lex(text), format!("W<{}>", text.replace(' ', "> W<")));
    }
}

#[test]
fn a_number_takes_the_operator_before_it() {
    let rest = r#"#[token("-")] Minus, #[regex("[a-z]+")] W, #[token(")")] Close"#;
    for (own, signed, second) in [
        ("", r#""-?[0-9]+""#, "$1"),
        ("", r#"r"(-|\+)?(0|[1-9][0-9]*)""#, "$1"),
        (r#"#[regex("[0-9]+")]"#, r#""-[0-9]+""#, ""),
    ] {
        let trapped = format!("{own} #[regex({signed})] N, {rest}");
        let mended = format!("{own} #[regex({signed}, $0)] {second} N, {rest}");
        let mended =
            mend(("skip \" \"", &trapped), "takes_operator", r#""1-1""#, ("skip \" \"", &mended));
        let tokens = "N<-1> Minus<-> N<1> W<n> Minus<-> N<1> W<f> N<2> Close<)> Minus<-> N<-3>";
        assert_eq!(mended.lex("-1-1 n-1 f 2)--3"), tokens);
    }
}

#[test]
fn a_signed_number_may_be_a_variant_of_its_own() {
    let variants = r#"#[regex("-[0-9]+", $0)] Below, #[regex("[0-9]+")] N, #[token("-")] Minus"#;
    let mended = mend(("", &variants.replace(", $0", "")), "takes_operator", "1-1", ("", variants));
    assert_eq!(mended.lex("-1-1-1"), "Below<-1> Minus<-> N<1> Minus<-> N<1>");
}

#[test]
fn only_named_fields_take_groups() {
    let rule = r#"#[regex("@(?<name>[a-z]+)(?<mark>!)?")]"#;
    let trapped = format!("{rule} At(&'static str)");
    mend(("", &trapped), "unused_group", r#"all of "@a""#, ("", &format!("{rule} $0")));
}

#[test]
fn a_field_holds_a_byte_order_mark() {
    for variants in [
        r#"#[regex(r"[^=\n]+")] Key(String), #[token("=")] Is"#,
        r#"#[regex(r"(?<key>[^=\n]+)(?==)")] Key { key: String }, #[token("=")] Is"#,
    ] {
        let compiled = Compiled::of("", variants);
        let attribute = snippets(compiled.says(r#""\u{feff}k""#).messages()[0])[0];
        let mended =
            Compiled::new(&format!("#[derive(Lexer)] {attribute} enum T {{ {variants} }}"));
        assert_eq!(mended.quietly().lex("\u{FEFF}k="), "Key<k> Is<=>");
    }
}

/// Each rule gets a warning that shows the text, and has the code that its remedy gives. An enum
/// with that code is then compiled, and must read the input.
macro_rules! mended_fields {
    ($([$($options:tt)*] $pattern:tt $trapped:tt, $shown:expr => $field:ty $(| $callback:expr)?, $input:expr => $value:expr;)*) => {$({
        let variant = format!("#[regex({})] A{}", stringify!($pattern), stringify!($trapped));
        let compiled = Compiled::of(stringify!($($options)*), &variant);
        let message = compiled.says(&format!("{:?} matches", $shown)).messages()[0];
        let code = [$(stringify!($callback),)? stringify!($field)][0].replace([' ', '\n'], "");
        assert!(snippets(message).iter().any(|snippet| snippet.replace(' ', "") == code), "{message}");

        #[derive(Lexer, Debug, PartialEq)]
        #[lexer($($options)*)]
        enum Mended {
            #[regex($pattern $(, $callback)?)]
            A($field),
        }
        assert_eq!(Mended::lexer($input).collect::<Vec<_>>(), [Ok(Mended::A($value))]);
        assert!(Mended::lexer($shown).all(|item| item.is_ok()));
    })*};
}

#[test]
fn a_field_does_not_parse() {
    mended_fields! {
        [] "0x(?<v>[0-9a-f]+)" { v: u64 }, "0xa" => u64 | regex_lexgen::values::integer, "0x10" => 16;
        [] "0b(?<v>[01]+)" { v: u8 }, "0b10" => u8 | regex_lexgen::values::integer, "0b11" => 3;
        [] "[0-9][0-9_]*" (u64), "0_0" => u64 | regex_lexgen::values::integer, "1_000" => 1000;
        [] "0o[0-7]+" (u64), "0o0" => u64 | regex_lexgen::values::integer, "0o17" => 15;
        [error = u8] "0o[0-7]+" (i8), "0o0" => i8 | |lex| regex_lexgen::values::integer(lex).ok(), "0o17" => 15;
        [] r"[0-9][0-9_]*\.[0-9]+" (f32), "0_0.0" => f32 | regex_lexgen::values::float, "1_0.5" => 10.5;
        [] "'.'" (char), "'a'" => char | regex_lexgen::values::character, "'é'" => 'é';
        [] "(?i)true|false" (bool), "TRUE" => bool | |lex| lex.slice().eq_ignore_ascii_case("true"), "True" => true;
        [] "-?[0-9]+" (u32), "-0" => i32, "-7" => -7;
        [] "[0-9]+px" (u32), "0px" => String, "12px" => "12px".into();
    }
    let two = r##"#[regex("#(?<r>[0-9a-f]{2})(?<g>[0-9]?)")] A { r: u8, g: u8 }"##;
    let mended = two.replace("u8", "$0");
    mend(("", two), "unparsable", r##""#0a" matches, but its group `r`"##, ("", &mended));
}

#[test]
fn an_operator_is_no_pattern() {
    for text in ["+", "||", "(", "**", "/*", "$", "[", "?", "\\"] {
        let compiled = Compiled::of("", &format!("#[regex({text:?})] A"));
        let message = compiled.says("#[token(").messages()[0];
        let mended = Compiled::of("", &format!("{} A", snippets(message).last().unwrap()));
        assert!(takes(mended.quietly(), text.as_bytes()));
    }
    for pattern in [".*", "[0-9]*", "(a"] {
        let compiled = Compiled::of("", &format!("#[regex({pattern:?})] A"));
        assert!(compiled.is_refused() && !compiled.messages()[0].contains("#[token"));
    }
}

/// The oracle's grammars allow all warnings, so no other test takes them through the checks.
#[test]
fn the_checks_take_any_grammar_and_only_warn() {
    let units = regex::Regex::new(r"(R[0-9]+) = [0-9]+,\n").unwrap();
    let mut warned = 0;
    for (seed, grammar) in grammars(6).filter(|(_, grammar)| grammar.rules.len() < 16) {
        let field = ["(u8)", "(f64)", "(char)", "(bool)", "(String)"][seed as usize % 5];
        let allowing =
            units.replace_all(&grammar.to_enum(""), format!("${{1}}{field},\n")).into_owned();
        let [quiet, checked] =
            [&allowing, &allowing.replace("allow(warnings), ", "")].map(|text| Compiled::new(text));
        assert_eq!(quiet.is_refused(), checked.is_refused(), "{allowing}");
        warned +=
            usize::from(checked.messages().iter().any(|one| one.contains("allow(unparsable)")));
    }
    assert!(warned > 0);
}

#[test]
fn good_grammars_get_no_warning() {
    const NAME: &str = r#"#[regex("[a-z]+")] W"#;
    for (options, variants) in [
        ("", r#"#[regex("[0-9]{1,30}")] A(u8), #[regex(r"[+-][0-9]+")] B(i8)"#),
        ("", r#"#[regex(r"\d+")] A(u8), #[regex(r"\d*\.\d+([eE][+-]?\d+)?|inf|NaN")] B(f64)"#),
        ("", r#"#[regex("[0-9_]+", except = ".*_.*")] A(u8), #[regex("true|false")] B(bool)"#),
        (
            "",
            r#"#[regex("[0-9]+|-")] A(u8), #[token("-", priority = 9)] B, #[regex("[a-zé]")] C(char)"#,
        ),
        ("", r#"#[regex("0x[0-9a-f]+", hex)] A(u8), #[regex("0o[0-7]+")] B(Octal)"#),
        ("", r#"#[regex(r"(?<h>\d+):(?<m>[0-5][0-9])?")] A { h: u8, m: Option<u8> }"#),
        (
            "",
            r#"#[regex("@([a-z]+)")] A(String), #[regex("(?<all>x+)")] B(String), #[regex("!(?<n>y)")] C"#,
        ),
        ("", r#"#[regex(r"\[(?<level>=*)\[", until = "]$1]")] A(String)"#),
        (
            "",
            r##"#[regex("//.*")] A, #[regex(r"#.*\r?\n")] B, #[regex(r"<.*>(?m:$)")] C, #[regex("'.*?'")] D"##,
        ),
        ("", r#"#[regex(r"[a-z].*\S")] A, #[regex(r"[0-9].*\.txt")] B"#),
        ("", r#"#[regex(r"'.'|\\.[0-9]+|[0-9]+\.[0-9]+|x[0-9]+[.][0-9]|y[0-9].*")] A"#),
        ("", r#"#[regex(r"[ -~]|[[:digit:]]x|[:;]y|([0-9a-f]{2}+)z|(a+)+b|c\++|[\x41-\x7A]!")] A"#),
        (
            "",
            r#"#[regex(r"\b{start}if\b{end}|\\<|\xE9")] A, #[token("\x2B")] B, #[regex("[\x2B\x2A]=")] C"#,
        ),
        (
            BYTES,
            r##"#[regex(b"#.*|'.'|(?s:a.{4})|b[^\n]{4}|\\x2B|\xFF")] A, #[regex(r"x(?-u:\xFF)\w")] B"##,
        ),
        (
            BYTES,
            r#"#[regex(r"(?u)\xE9.{2}")] A, #[regex(r"(?-u)\xFF\xD8")] B, #[token(b"\xAA\x2B")] C"#,
        ),
        (r#"skip r"[ \t]+", skip "\n""#, &format!(r#"#[token("\n", after = [W])] End, {NAME}"#)),
        (r#"skip r"\s", skip "//.*""#, r#"#[token("\n", priority = 3)] Nl, #[token(",")] Comma"#),
        (
            "",
            &format!(
                r#"#[token("if")] A, #[regex(r"end +if(?-u:\b)")] B, #[regex("x [a-z]+")] C, {NAME}"#
            ),
        ),
        ("", &format!(r##"#[regex("# *if")] A, #[regex("is not(?![a-z])")] B, {NAME}"##)),
        ("", r#"#[token("order by")] A, #[regex("-?[0-9]+")] Number"#),
        ("", r#"#[regex("-?[0-9]+", priority = 3)] Number, #[regex("[-+a-z]+")] Symbol"#),
        ("", r#"#[regex("-?[0-9]+")] Number, #[regex(".", priority = 0)] Stray(String)"#),
        ("", r#"#[regex("[^<]+")] Text, #[regex("<[^>]*>")] Tag(String)"#),
        (r#"skip "\u{FEFF}""#, r#"#[regex(r"[^=\u{FEFF}]+")] Key(String)"#),
        ("", r#"#[regex(r"[^'\\]+")] InString(String), #[regex(r"\\.")] Escape"#),
        ("skip_bom = false", r#"#[regex("[^=]+")] Key(String)"#),
    ] {
        assert_eq!(Compiled::of(options, variants).messages(), [""; 0], "{variants}");
    }
    Compiled::new(r#"#[derive(Logos)] enum T { #[regex("[A-z]+.[0-9]+")] A }"#).quietly();
}
