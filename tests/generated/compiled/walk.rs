//! Interrupts lexers with bumps, peeks, clones, resumptions, morphs, rewinds and changes of mode, none of which
//! may leave a trace of what was lexed ahead.

use regex_lexgen_oracle::{Cursor, Grammar, Last, Oracle, Pattern, Rng, Switch};

use crate::subject::Subject;

/// Between interruptions come up to `longest_run` tokens.
pub fn check(
    grammar: &Grammar,
    oracle: &mut Oracle,
    subjects: &[Subject],
    input: &[u8],
    longest_run: usize,
) {
    let mut rng = Rng::with_seed(input.len() as u64);
    let mut lexers: Vec<_> = subjects.iter().map(|subject| (subject.steer)(input)).collect();
    let (mut run, mut cursor, mut saved) = (oracle.run(input), Cursor::default(), Vec::new());
    let mut history = Vec::new();
    let (modes, indent) = (grammar.mode_count(), grammar.rule_with(&Pattern::Indent));
    // After an indent or a dedent, the manual does not say where a bump or a morph goes on.
    let mut after_text = true;
    // The first boundary from an offset on, and the length of the input at most.
    let boundary = |at: usize| {
        (at..input.len())
            .find(|&at| grammar.bytes || input[at] & 0xC0 != 0x80)
            .unwrap_or(input.len())
    };

    macro_rules! expect {
        ($method:ident, $expected:expr) => {{
            let expected = $expected;
            for (lexer, subject) in lexers.iter_mut().zip(subjects) {
                let recent = &history[history.len().saturating_sub(6)..];
                assert_eq!(
                    lexer.$method(),
                    expected,
                    "{}backend {}, after {recent:?}, which leave \"{}\"",
                    grammar.to_enum(""),
                    subject.backend,
                    input[recent.first().map_or(0, |&(_, at)| at)..]
                        .iter()
                        .take(60)
                        .copied()
                        .collect::<Vec<_>>()
                        .escape_ascii()
                );
            }
            expected
        }};
    }
    macro_rules! all {
        ($method:ident($($argument:expr)?)) => {{
            history.push((stringify!($method), cursor.at));
            lexers.iter_mut().for_each(|lexer| lexer.$method($($argument)?));
        }};
    }

    loop {
        let longest = if rng.bool() { longest_run } else { 2 };
        for _ in 0..rng.usize(..=longest) {
            let Some((kind, span)) = expect!(next, run.next(&mut cursor)) else { return };
            after_text = !span.is_empty() && (kind.is_none() || kind != indent);
        }
        match rng.u32(..11) {
            0 | 1 if after_text => {
                let furthest = if rng.u32(..8) == 0 { longest_run } else { 5 };
                let end = boundary(cursor.at + rng.usize(..furthest));
                all!(bump(end - cursor.at));
                cursor.at = end;
            }
            2 => drop(expect!(peek, run.next(&mut cursor.clone()).map(|(kind, _)| kind))),
            3 => all!(fork()),
            4 => {
                all!(save());
                saved.push((cursor.clone(), after_text));
            }
            5 if !saved.is_empty() => {
                all!(rewind());
                (cursor, after_text) = saved.pop().unwrap();
                saved.clear();
            }
            6 if after_text && cursor.at < input.len() => {
                all!(detour());
                // A morph starts in `Main`.
                cursor = Cursor {
                    at: boundary(cursor.at + 1),
                    origin: cursor.origin,
                    last: Last::Other,
                    ..Cursor::default()
                };
            }
            7 | 8 if modes > 1 => {
                let mode = rng.usize(..modes);
                let switch = [Switch::Push(mode), Switch::Pop, Switch::Goto(mode)][rng.usize(..3)];
                all!(switch(switch));
                cursor.switch(switch);
            }
            9 | 10 => all!(resume()),
            _ => {}
        }
    }
}
