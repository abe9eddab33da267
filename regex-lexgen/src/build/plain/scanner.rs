//! The function that finds one enum's longest match: a `match` on the state, or a flat table.

use std::collections::BTreeMap;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::automata::{StateId, DEAD};
use regex_lexgen_compiler::grammar::Backend;
use regex_lexgen_compiler::Compilation;

use super::arms::{block, commented, fill, Arms, WIDTH};
use super::{indent, tags, Identifiers};

/// The enum of rules and all functions of one lexer. There are none for an enum with faults.
pub fn scanner(
    Compilation { definition, lexer, .. }: &Compilation,
    names: &Identifiers,
) -> Option<String> {
    let (grammar, (automata, _)) = (&definition.grammar, lexer.as_ref()?);
    let arms = Arms::new(&automata.alphabet, names.function("wide_class"));
    let scanner = Scanner { automata, names, arms, always_skips_bom: grammar.always_skips_bom() };
    let (step, tables) = match grammar.backend {
        Some(Backend::Table) => scanner.as_table(),
        _ => (scanner.as_match(), String::new()),
    };
    let mut pieces = vec![scanner.rule_enum(), scanner.function(&tables, &step)];
    pieces.extend(scanner.arms.wide_class_function());
    let with_parts = (0..grammar.rules.len()).filter(|&rule| !grammar.rules[rule].parts.is_empty());
    pieces.extend(with_parts.map(|rule| tags::function(grammar, automata, rule, names)));
    Some(pieces.join("\n"))
}

struct Scanner<'a> {
    automata: &'a Automata,
    names: &'a Identifiers,
    arms: Arms<'a>,
    always_skips_bom: bool,
}

impl Scanner<'_> {
    fn rule_enum(&self) -> String {
        let Identifiers { rule_enum, rules, error, mark, .. } = self.names;
        let all = self.names.distinct().map(|rule| &rules[rule]).chain([error]).chain(mark);
        let body =
            block(&format!("pub enum {rule_enum}"), &[fill(all.cloned(), ",", WIDTH)], WIDTH);
        format!("#[derive(Clone, Copy)]\n{body}\n")
    }

    /// One statement sets `state`. The other sets `rule` if that state accepts, or else goes on.
    fn function(&self, tables: &str, (next_state, rule): &(String, String)) -> String {
        let Identifiers { rule_enum, error, mark, .. } = self.names;
        let (name, start) = (self.names.function("scan"), self.automata.minimal.starts[0].0);
        let (text, members, width, bom) = match self.automata.alphabet.utf8 {
            true => ("str", "chars()", "next.len_utf8()", r"'\u{feff}'"),
            false => ("[u8]", "iter().copied()", "1", r#"b"\xEF\xBB\xBF""#),
        };
        let longest = if self.always_skips_bom { "_" } else { "None" };
        let mark = mark.as_ref().map_or(String::new(), |mark| {
            format!("\n        {longest} if start == 0 && source.starts_with({bom}) => Some(({rule_enum}::{mark}, 3)),")
        });
        let (tables, [next_state, rule]) =
            (indent(tables), [next_state, rule].map(|code| indent(&indent(code))));
        format!(
            "/// The longest match from `start` with its end, or else the text that might have become one.
pub fn {name}(source: &{text}, start: usize) -> Option<({rule_enum}, usize)> {{
{tables}    let mut rest = source.get(start..)?.{members};
    let (mut state, mut end, mut longest) = ({start}, start, None);
    loop {{
        let Some(next) = rest.next() else {{ break }};
{next_state}        if state == 0 && end > start {{ break }}
        end += {width};
{rule}        longest = Some((rule, end));
    }}
    match longest {{{mark}
        None if end > start => Some(({rule_enum}::{error}, end)),
        _ => longest,
    }}
}}\n"
        )
    }

    fn accepted(&self, state: StateId) -> Option<String> {
        let ending = self.automata.choices_at(&self.automata.minimal, state).first()?;
        Some(format!("{}::{}", self.names.rule_enum, self.names.rules[ending.rule]))
    }

    fn as_match(&self) -> (String, String) {
        let (dfa, texts) = (&self.automata.minimal, self.automata.minimal.shortest_texts());
        let (mut arms, mut accepting) = (String::new(), BTreeMap::<String, Vec<String>>::new());
        for state in dfa.live_states() {
            let dead = (0..dfa.class_count).filter(|&class| dfa.step(state, class) == DEAD);
            let edges = dfa.edges(state).into_iter().chain([(DEAD, dead.collect())]);
            let edges = edges.map(|(target, classes)| (target.0.to_string(), classes));
            let (example, next) =
                (self.arms.example(&texts, state), self.arms.choose(edges.collect()));
            arms += &commented(&format!("{} => {next},", state.0), &format!("after {example}"));
            if let Some(rule) = self.accepted(state) {
                accepting.entry(rule).or_default().push(state.0.to_string());
            }
        }
        let arm = |(rule, states): (String, Vec<String>)| {
            format!("{} => {rule},\n", fill(states.into_iter(), " |", WIDTH - 24))
        };
        let accepting = indent(&accepting.into_iter().map(arm).collect::<String>());
        (
            format!(
                "state = match state {{\n{}    _ => 0, // no match can go on\n}};",
                indent(&arms)
            ),
            format!("let rule = match state {{\n{accepting}    _ => continue,\n}};"),
        )
    }

    /// The step, and the tables that it reads.
    fn as_table(&self) -> ((String, String), String) {
        let (dfa, texts) = (&self.automata.minimal, self.automata.minimal.shortest_texts());
        let (states, classes, rule_enum) =
            (dfa.state_count(), dfa.class_count, &self.names.rule_enum);
        let cell = match states {
            ..=0x100 => "u8",
            0x101..=0x1_0000 => "u16",
            _ => "u32",
        };
        let row = |state: StateId| {
            let accepted =
                self.accepted(state).map_or("None".into(), |rule| format!("Some({rule})"));
            let targets =
                fill(dfa.row(state).iter().map(|target| target.0.to_string()), ",", WIDTH);
            let comment = match state {
                DEAD => "0: no match can go on".to_string(),
                _ => format!("{}: after {}", state.0, self.arms.example(&texts, state)),
            };
            commented(&format!("([{}],\n {accepted}),", targets.replace('\n', "\n  ")), &comment)
        };
        let rows = indent(&dfa.states().map(row).collect::<String>());
        let class =
            self.arms.choose((0..classes).map(|class| (class.to_string(), vec![class])).collect());
        (
            (
                format!("let class = {class};\nstate = TABLE[state].0[class] as usize;"),
                "let Some(rule) = TABLE[state].1 else { continue };".to_string(),
            ),
            format!(
                "// For each state, the next one after each class of characters, and the rule that it accepts.\n\
                 static TABLE: [([{cell}; {classes}], Option<{rule_enum}>); {states}] = [\n{rows}];"
            ),
        )
    }
}
