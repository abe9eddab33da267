//! The manual's bounds on the steps for each byte, on grammars of counted repeats and cycles, and on
//! inputs that a search makes as bad as it can. Debug builds count steps.

#![cfg(debug_assertions)]

use regex_lexgen::build::grammar_file::GrammarFile;
use regex_lexgen::build::interpreter::interpret;
use regex_lexgen_compiler::analysis::Automata;
use regex_lexgen_compiler::automata::guards::{Guard, ALWAYS};
use regex_lexgen_compiler::automata::{Class, DEAD};
use regex_lexgen_compiler::grammar::Grammar;
use regex_lexgen_compiler::plan::Plan;
use regex_lexgen_oracle::random::seeds;
use regex_lexgen_oracle::Rng;

use crate::memory::allocated;

/// The ends of the tokens, and the steps that it took to find them.
type Lexed = (Vec<usize>, usize);

struct Subject(Grammar, Automata, Plan);

impl Subject {
    /// Each pattern beats those before it, and a last rule takes any one character.
    fn new(patterns: &[impl AsRef<str>]) -> Option<Self> {
        let rules = patterns.iter().enumerate().map(|(index, pattern)| {
            format!("#[regex({:?}, priority = {})] R{index},", pattern.as_ref(), index + 1)
        });
        let text = format!(
            "#[derive(Lexer)] #[lexer(max_states = 5000)]
            enum Token {{ {} #[regex(\".\", priority = 0)] Any }}",
            rules.collect::<String>()
        );
        let compiled = GrammarFile::parse("steps.rs", &text).unwrap().compile(None, None);
        let compiled = compiled.unwrap().remove(0);
        let (automata, plan) = compiled.lexer?;
        Some(Subject(compiled.definition.grammar, automata, plan))
    }

    fn lex(&self, input: &str) -> Lexed {
        let mut ends = Vec::with_capacity(input.len());
        let steps = interpret(&self.0, &self.2, input.as_bytes(), |lexeme| {
            ends.push(lexeme.span.end);
            true
        });
        (ends, steps)
    }

    /// The textbook's longest match, which remembers nothing.
    fn backtrack(&self, input: &str) -> Lexed {
        let Automata { alphabet, minimal, choices, .. } = &self.1;
        let (text, mut ends, mut steps) = (alphabet.read(input), Vec::new(), 0);
        let mut end = 0;
        while end < text.len() {
            let (mut state, start) = (minimal.starts[0], end);
            for at in start..text.len() {
                (state, steps) = (minimal.step(state, text[at]), steps + 1);
                if state == DEAD {
                    break;
                }
                let endings = minimal.accept(state).map_or(&[][..], |list| &choices[list as usize]);
                if endings.iter().any(|it| self.holds(it.guard, &text[at + 1..], &mut steps)) {
                    end = at + 1;
                }
            }
            ends.push(end);
        }
        (ends, steps)
    }

    fn holds(&self, guard: Guard, rest: &[Class], steps: &mut usize) -> bool {
        if guard == ALWAYS {
            return true;
        }
        let dfa = self.1.guards.dfa(guard);
        let mut state = dfa.starts[0];
        for &class in rest {
            if dfa.row(state).iter().all(|&target| target == state) {
                break;
            }
            (state, *steps) = (dfa.step(state, class), *steps + 1);
        }
        dfa.accept(state).is_some()
    }

    /// The most steps for each byte that the manual allows a grammar without look-ahead.
    fn bound(&self) -> usize {
        (self.1.minimal.state_count() + 32).pow(2)
    }
}

#[test]
fn a_bounded_repeat_costs_what_backtracking_does_and_allocates_nothing() {
    let cases = [
        (&["[a-z0-9.]{1,64}@[a-z0-9.]{1,255}", "[a-z]+"][..], "."),
        (&["[a-z]{1,1000}@"], "a"),
        (&["[a-z]{1,300}-*@"], "a"),
        (&["a-*[a-z]{300}=*@"], "a"),
        (&["a(?=[a-z]{1,300}@)"], "a"),
    ];
    for (patterns, period) in cases {
        let (subject, input) = (Subject::new(patterns).unwrap(), period.repeat(1200));
        let ((ends, steps), bytes) = allocated(|| subject.lex(&input));
        let (expected, plain) = subject.backtrack(&input);
        assert_eq!(ends, expected);
        assert!(steps < plain + plain / 10, "{patterns:?}: {steps} steps, not {plain}");
        let for_tables = allocated(|| subject.lex("")).1;
        assert_eq!(bytes - for_tables, size_of_val(&ends[..]), "{patterns:?}");
    }
}

#[test]
fn a_counted_cycle_costs_a_few_steps_for_each_of_its_states() {
    for pattern in ["(a{100})*b", "a(?=(a{100})*b)", "a{100}a*b", "(a{10})*b|(a{9})*c"] {
        let (subject, len) = (Subject::new(&[pattern]).unwrap(), 5000);
        let (ends, steps) = subject.lex(&"a".repeat(len));
        assert!(ends.into_iter().eq(1..=len));
        assert!(steps < 6 * 100 * len, "{pattern}: {} steps a byte", steps / len);
    }
}

fn pattern(rng: &mut Rng) -> String {
    let piece = |rng: &mut Rng| {
        let set = rng.choice(["a", "b", "[ab]", "[ac]", "[abc]", "ab"]).unwrap();
        let count = rng.choice([2, 3, 7, 20, 40]).unwrap();
        match rng.u32(..6) {
            0 => set.to_string(),
            1 => format!("(?:{set}){{1,{count}}}"),
            2 => format!("(?:{set}){{{count}}}"),
            3 => format!("(?:(?:{set}){{{count}}})*"),
            _ => format!("(?:{set})*"),
        }
    };
    let first = rng.choice(["a", "b", "[ab]", "[abc]"]).unwrap();
    let [body, rest] = [rng.usize(0..3), rng.usize(1..3)]
        .map(|pieces| (0..pieces).map(|_| piece(rng)).collect::<String>());
    match rng.u32(..6) {
        0 => format!("{first}{body}(?={rest}d)"),
        1 => format!("{first}{body}(?!{rest}c)"),
        _ => format!("{first}{body}{rest}d"),
    }
}

/// Climbs towards the period of runs of letters that `badness` rates highest.
fn worst_of(rng: &mut Rng, len: usize, badness: impl Fn(&str) -> f64) -> (f64, String) {
    let (mut runs, mut worst) =
        (vec![('a', 1), ('b', 0), ('a', 0), ('c', 0)], (0.0, String::new()));
    for _ in 0..12 {
        let mut tried = runs.clone();
        let letter = rng.choice(['a', 'a', 'b', 'b', 'c', 'd']).unwrap();
        tried[rng.usize(1..runs.len())] = (letter, rng.choice([0, 1, 2, 19, 35, 70, 200]).unwrap());
        let period = tried.iter().flat_map(|&(letter, count)| std::iter::repeat_n(letter, count));
        let input: String = period.cycle().take(len).collect();
        let rating = badness(&input);
        if rating >= worst.0 {
            (runs, worst) = (tried, (rating, input));
        }
    }
    worst
}

#[test]
fn no_search_finds_an_input_past_the_bounds() {
    let mut searched = 0;
    for seed in seeds(24) {
        let rng = &mut Rng::with_seed(seed);
        let patterns: Vec<_> = (0..rng.u32(1..4)).map(|_| pattern(rng)).collect();
        let Some(subject) = Subject::new(&patterns) else { continue };
        searched += 1;
        let (ratio, input) = worst_of(rng, 400, |input| {
            let ((ends, steps), (expected, plain)) = (subject.lex(input), subject.backtrack(input));
            assert_eq!(ends, expected, "{patterns:?} on {input}");
            steps as f64 / plain as f64
        });
        assert!(ratio <= 4.0, "{patterns:?}: {ratio:.1} times backtracking's steps on {input}");
        let (most, input) =
            worst_of(rng, 2000, |input| (subject.lex(input).1 / input.len()) as f64);
        assert!(most <= subject.bound() as f64, "{patterns:?}: {most} steps a byte on {input}");
    }
    assert!(searched >= 12, "only {searched} grammars compile");
}
