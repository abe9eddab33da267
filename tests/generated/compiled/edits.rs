//! `Tokens::relex` beside a fresh lex, over a chain of random edits.

use regex_lexgen::Relexed;
use regex_lexgen_oracle::{assert_same, Grammar, Rng};

use crate::subject::{Edit, Subject};

pub fn check(
    grammar: &Grammar,
    subjects: &[Subject],
    input: &[u8],
    piece: impl FnMut() -> Vec<u8>,
) {
    let edits = chain(grammar, input, piece);
    let fresh: Vec<_> = edits.iter().map(|(text, ..)| (subjects[0].spanned)(text)).collect();
    for subject in subjects {
        let mut old = (subject.spanned)(input);
        let results = (subject.edited)(input, &edits);
        for (((text, lost, gained), (relexed, new)), fresh) in edits.iter().zip(results).zip(&fresh)
        {
            let about = || {
                format!("{}backend {}, {lost:?} to {gained}", grammar.to_enum(""), subject.backend)
            };
            assert_same(&new, fresh, text, about);
            let Relexed { removed, inserted } = relexed;
            assert_eq!(old[..removed.start], new[..inserted.start], "{}", about());
            let moved = |at: usize| at + gained - lost.len();
            let rest = old[removed.end..]
                .iter()
                .map(|(kind, span)| (*kind, moved(span.start)..moved(span.end)));
            assert!(rest.eq(new[inserted.end..].iter().cloned()), "{}", about());
            old = new;
        }
    }
}

/// Most edits are small and near the last one, as in an editor.
fn chain(grammar: &Grammar, input: &[u8], mut piece: impl FnMut() -> Vec<u8>) -> Vec<Edit> {
    let boundary = |text: &[u8], at: usize| {
        (at..text.len()).find(|&at| grammar.bytes || text[at] & 0xC0 != 0x80).unwrap_or(text.len())
    };
    let (mut rng, mut text, mut at) = (Rng::with_seed(input.len() as u64), input.to_vec(), 0);
    let edit = |_| {
        at = match rng.u32(..8) {
            0 => 0,
            1 => text.len(),
            2..5 => rng.usize(..=text.len()),
            _ => at + rng.usize(..3),
        };
        let start = boundary(&text, at);
        let removed = start..boundary(&text, start + rng.choice([0, 0, 1, 1, 3, 150]).unwrap());
        let mut inserted = piece();
        inserted.truncate(boundary(&inserted, rng.choice([0, 1, 1, 2, 99]).unwrap()));
        text.splice(removed.clone(), inserted.iter().copied());
        (text.clone(), removed, inserted.len())
    };
    (0..30).map(edit).collect()
}
