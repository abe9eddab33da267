//! Grammars shaped like programming languages, on which the generator's tuning does the most.

use std::collections::BTreeSet;

use super::{catch_all, one_in, pick};
use crate::{After, Closer, Grammar, Pattern, Rng, Rule, Switch};

const NAMES: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "(?i)[a-z_][a-z0-9_]*",
    "[a-z]+",
    "[a-zA-Z]{1,9}",
    "[a-zA-Z_][a-zA-Z0-9_]*[?!]?",
    "[a-zA-Z]+(?:-[a-z]+)*",
    r"[a-zA-Z_\u{80}-\u{10FFFF}][a-zA-Z0-9_\u{80}-\u{10FFFF}]*",
    "[a-zA-Zà-ÿа-я_][a-zA-Zà-ÿа-я0-9_]*",
];
/// Over bytes these have thousands of states, which makes the tests slow.
const UNICODE_NAMES: &[&str] = &[r"[\p{XID_Start}_]\p{XID_Continue}*", r"\p{L}+"];
const NUMBERS: &[&str] =
    &["[0-9]+", r"[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?", "0x[0-9a-fA-F]+|[0-9][0-9_]*"];
const STRINGS: &[&str] =
    &[r#""(?:[^"\\]|\\.)*""#, r#""[^"\n]*""#, r#"(?:se|k)?"[^"]*""#, "'(?:[^']|'')*'", "'.'"];
const SPACES: &[&str] = &[r"[ \t\r\n]+", r"[ \n]", " +", r"\s+"];
const COMMENTS: &[&str] = &[r"//[^\n]*", r"#[^\r\n]*\n", r"/\*(?:[^*]|\*+[^*/])*\*+/", r"--[ -~]*"];
const OPERATORS: &[&str] = &[
    "+", "++", "+=", "-", "->", "/", "*", ".", "...", "<", "<<=", "=", "==", "(", ")", ";", "→",
    "!",
];

/// Words that differ in few places, many of them with letters that fold to non-ASCII ones.
fn keywords(rng: &mut Rng) -> BTreeSet<String> {
    let alphabets: [&[char]; 4] = [
        &['k', 's', 'e'],
        &['a', 'e', 'i', 'k', 'n', 's', 't', 'z'],
        &['k', 's', 'a', '_', '1'],
        &['s', 'i', 'é', 'я'],
    ];
    let letters = pick(rng, &alphabets);
    let mut words = BTreeSet::new();
    let mut word = Vec::new();
    for _ in 0..pick(rng, &[2, 8, 30, 50]) {
        if word.len() > 1 && one_in(rng, 3) {
            let place = rng.u32(1..word.len() as u32) as usize;
            word[place] = pick(rng, letters);
        } else {
            word.truncate(pick(rng, &[0, 0, 2, 8]));
            word.push(letters[rng.u32(..2) as usize]);
            word.extend(
                (0..pick(rng, &[1, 1, 2, 3, 4, 6, 7, 8, 15, 16])).map(|_| pick(rng, letters)),
            );
        }
        words.insert(word.iter().collect());
    }
    words
}

pub fn grammar(rng: &mut Rng, bytes: bool, rich: bool) -> Grammar {
    let names = if !bytes && one_in(rng, 3) { UNICODE_NAMES } else { NAMES };
    let mut rules = vec![
        Rule::regex(pick(rng, names)),
        Rule::regex(pick(rng, NUMBERS)),
        Rule::regex(pick(rng, STRINGS)),
    ];
    rules.push(Rule::regex(pick(rng, SPACES)).skipped(!one_in(rng, 4)));
    rules.push(Rule::regex(pick(rng, COMMENTS)).skipped(rng.bool()));
    rules.extend(OPERATORS.iter().filter(|_| rng.bool()).map(|&text| Rule::token(text)));
    let caseless_in_four = pick(rng, &[0, 0, 2, 4, 4]);
    for word in keywords(rng) {
        let ignore_case = rng.u32(..4) < caseless_in_four;
        rules.push(Rule { ignore_case, skip: one_in(rng, 30), ..Rule::token(word) });
    }
    if one_in(rng, 3) {
        rules.push(catch_all(bytes));
    }
    if rich {
        add_rich_rules(rng, &mut rules);
    }
    Grammar::new(rules)
}

fn add_rich_rules(rng: &mut Rng, rules: &mut Vec<Rule>) {
    let extras = [
        Rule::regex("<!(?s:.)*?!>").skipped(true),
        Rule::regex(r"[0-9]+\.(?![.a-z])"),
        Rule { priority: Some(3), ..Rule::regex(r"[a-z]+(?= *\()") },
        Rule::regex(r"@[a-z]+(?-u:\b)"),
        Rule { except: Some("%s.*".into()), ..Rule::regex("%[a-z]+") },
        Rule::new(Pattern::Nested("(*".into(), "*)".into())).skipped(rng.bool()),
        Rule { closer: Some(Closer::Text("]$1]".into())), ..Rule::regex(r"\[(=*)\[") },
    ];
    rules.extend(extras.into_iter().filter(|_| one_in(rng, 3)));
    if rng.bool() {
        let rule = |mode, switch, rule| Rule { modes: vec![mode], switch, ..rule };
        rules.extend([
            rule(0, Some(Switch::Push(1)), Rule::token("`")),
            rule(0, Some(Switch::Pop), Rule::token("}")),
            rule(1, Some(Switch::Pop), Rule::token("`")),
            rule(1, Some(Switch::Push(0)), Rule::token("${")),
            rule(1, None, Rule::regex("[^`$]+")),
        ]);
    }
}

/// A language with some of the idioms that real ones have for context.
pub fn with_idioms(rng: &mut Rng) -> Grammar {
    let mut grammar = grammar(rng, false, false);
    let rules = &mut grammar.rules;
    let after = |wanted| Some(After { wanted, variants: vec![0, 1, 2], start: false });
    for space_or_comment in &mut rules[3..5] {
        space_or_comment.trivia = !space_or_comment.skip;
    }
    if rng.bool() {
        rules.push(Rule { after: after(false), ..Rule::regex(r"/[^*/\n][^/\n]*/[a-z]*") });
    }
    if one_in(rng, 3) {
        let variant = Some(rules.len());
        rules.push(Rule { after: after(true), ..Rule::token("\n") });
        rules.push(Rule { after: after(true), variant, ..Rule::new(Pattern::Eof) });
    }
    if one_in(rng, 3) {
        rules.push(Rule::regex(r"(?m:^)%[a-z]+"));
    }
    if rng.bool() {
        add_templates(rng, &mut grammar);
    }
    if rng.bool() {
        add_tags(rng, &mut grammar);
    }
    grammar
}

fn in_mode(mode: usize, switch: Switch, text: &str) -> Rule {
    Rule { modes: vec![mode], switch: Some(switch), ..Rule::token(text) }
}

/// Templates whose fields are code, in `Main` itself or in a mode that inherits from it.
fn add_templates(rng: &mut Rng, grammar: &mut Grammar) {
    let (text, field) = (1, pick(rng, &[0, 2]));
    grammar.rules.extend([
        in_mode(0, Switch::Push(text), "`"),
        in_mode(text, Switch::Pop, "`"),
        in_mode(text, Switch::Push(field), "${"),
        in_mode(field, Switch::Push(field), "{"),
        in_mode(field, Switch::Pop, "}"),
        Rule { modes: vec![text], ..Rule::regex(pick(rng, &["[^`$]+", r"(?:[^`$]|\$[^`{$])+"])) },
    ]);
    if field != 0 {
        grammar.inherits.push((field, 0));
        grammar.rules.extend(["{", "}"].map(Rule::token));
    }
}

/// A mode that a keyword or a mark enters, with names of its own or with all of `Main`'s rules.
fn add_tags(rng: &mut Rng, grammar: &mut Grammar) {
    let tag = grammar.mode_count();
    let (enter, leave) =
        pick(rng, &[(Switch::Goto(tag), Switch::Goto(0)), (Switch::Push(tag), Switch::Pop)]);
    let rules = &mut grammar.rules;
    rules.extend([
        in_mode(0, enter, pick(rng, &["<?", "tag"])),
        in_mode(tag, leave, pick(rng, &[">", "end"])),
    ]);
    if rng.bool() {
        grammar.inherits.push((tag, 0));
    } else {
        rules[3].modes.push(tag);
        rules.push(Rule { modes: vec![tag], ..Rule::regex("[a-z:]+") });
    }
}

pub fn crowd(rng: &mut Rng) -> Grammar {
    let mut rules = vec![Rule::regex(" +").skipped(true), Rule::regex("[a-z]+")];
    let one_class_each = rng.bool();
    for index in 0..rng.u32(248..262) {
        let letter =
            |first: char, offset| char::from_u32(u32::from(first) + offset).expect("no surrogate");
        rules.push(Rule::token(match one_class_each {
            true => letter('Ā', 7 * index).to_string(),
            false => format!("{}{}", letter('A', index / 16), letter('a', index % 16)),
        }));
    }
    Grammar::new(rules)
}
