//! The cases that both `cargo bench --bench ratios` and the criterion benchmark time: a kind of work,
//! on an input, by a peer and by us. No case is timed before its lexers have given the same tokens.

#[macro_use]
mod ours;
#[allow(dead_code)] // `context` times the JavaScript.
mod grammars;
mod inputs;
mod keywords;
mod rustc;

use regex_lexgen_benches::corpus::Found;
use regex_lexgen_benches::Runner;

use inputs::{Input, INPUTS};
use regex_lexgen_benches::contender::{Contender, Listed, ERROR};

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    Branch,
    Switch,
    Iterate,
    Fold,
    Buffered,
    Bulk,
    Lines,
    Collect,
    Files,
}

impl Work {
    fn name(self) -> &'static str {
        match self {
            Work::Fold => "fold",
            Work::Branch => "branch",
            Work::Switch => "switch",
            Work::Iterate => "iterate",
            Work::Buffered => "buffered",
            Work::Bulk => "Tokens",
            Work::Lines => "lines",
            Work::Collect => "collect",
            Work::Files => "small files",
        }
    }
}

pub struct Case {
    /// The cases of one group are averaged together.
    pub group: &'static str,
    pub name: String,
    pub bytes: usize,
    /// The peer first, then ours.
    pub runners: Vec<(&'static str, Runner)>,
}

/// Hands over each case whose `group/name` is selected. Returns a line for each missing input.
pub fn for_each_case(selects: impl Fn(&str) -> bool, mut visit: impl FnMut(Case)) -> Vec<String> {
    let mut missing = Vec::new();
    let mut load = |name: &str, text: Found<String>| match text {
        // `Pass` needs `'static`, so that a reused buffer may hold tokens that borrow.
        Ok(text) => Some(&*text.leak()),
        Err(cause) => {
            missing.push(format!("{name} was not measured: {cause}"));
            None
        }
    };

    for input in INPUTS {
        let mut works = input.works.to_vec();
        works.retain(|&work| {
            let (group, name) = input.label(work);
            selects(&format!("{group}/{name}"))
        });
        if works.is_empty() {
            continue;
        }
        if let Some(text) = load(input.name, (input.load)()) {
            check_tokens(input, text);
            for work in works {
                visit(checked(case(input, work, text)));
            }
        }
    }
    if selects(&format!("{}/{}", keywords::GROUP, keywords::NAME)) {
        if let Some(text) = load(keywords::NAME, keywords::load()) {
            visit(keywords::case(text));
        }
    }
    if selects(&format!("{}/{}", rustc::GROUP, rustc::NAME)) {
        if let Some(text) = load(rustc::NAME, rustc::load()) {
            visit(checked(rustc::case(text)));
        }
    }
    missing
}

fn case(input: &Input, work: Work, text: &'static str) -> Case {
    let pieces: &[&str] = match work {
        Work::Lines | Work::Collect => short_lines(&input.contenders[0], text).leak(),
        Work::Files => small_files(&input.contenders[0], text).leak(),
        // A clock cannot time one pass over a short text.
        _ => vec![text; (100_000 / text.len()).max(1)].leak(),
    };
    let runner = |contender: &Contender| -> Runner {
        let mut pass = match work {
            Work::Iterate | Work::Lines | Work::Files => Box::new(contender.iterate),
            Work::Fold => Box::new(contender.fold),
            Work::Buffered => Box::new(contender.buffered),
            Work::Switch => Box::new(contender.switch),
            Work::Branch => Box::new(contender.branch),
            Work::Collect => Box::new(contender.collect),
            Work::Bulk => (contender.bulk)(),
        };
        Box::new(move || pieces.iter().map(|&piece| pass(piece)).fold(0, u64::wrapping_add))
    };
    let (group, name) = input.label(work);
    Case {
        group,
        name,
        bytes: pieces.iter().map(|piece| piece.len()).sum(),
        runners: (input.contenders.iter())
            .map(|contender| (contender.name, runner(contender)))
            .collect(),
    }
}

/// The lines of 20 to 80 bytes that hold a token, and in which no comment or string began earlier.
fn short_lines(peer: &Contender, text: &'static str) -> Vec<&'static str> {
    let mut starts = (peer.list)(text).into_iter().map(|(_, s)| s.start).peekable();
    let mut offset = 0;
    let mut lines = Vec::new();
    for line in text.split('\n') {
        let first_token = offset + line.len() - line.trim_start().len();
        offset += line.len() + 1;
        while starts.next_if(|&start| start < first_token).is_some() {}
        if (20..=80).contains(&line.len())
            && starts.peek() == Some(&first_token)
            && (peer.list)(line).iter().all(|&(kind, _)| kind != ERROR)
        {
            lines.push(line);
        }
    }
    lines
}

/// The text cut between tokens, into pieces whose lengths are spread evenly from 200 bytes to 2 KB.
fn small_files(peer: &Contender, text: &'static str) -> Vec<&'static str> {
    let (mut files, mut start, mut wanted) = (Vec::new(), 0, 0);
    for (_, span) in (peer.list)(text) {
        if span.end - start >= 200 + wanted {
            files.extend((span.end - start <= 2048).then(|| &text[start..span.end]));
            (start, wanted) = (span.end, (wanted + 1117) % 1800);
        }
    }
    files
}

fn check_tokens(input: &Input, text: &str) {
    let (peer, ours) = input.contenders.split_first().expect("logos comes first");
    let expected = (peer.list)(text);
    let errors = expected.iter().filter(|&&(kind, _)| kind == ERROR).count();
    assert!(
        errors * 1000 < expected.len(),
        "{}: the grammar does not fit the text: {errors} of {} tokens are errors",
        input.name,
        expected.len()
    );
    for contender in ours {
        let who = format!("{}: `{}` and `{}`", input.name, peer.name, contender.name);
        assert_same_tokens(&who, text, &expected, &(contender.list)(text));
    }
}

fn assert_same_tokens(who: &str, text: &str, expected: &[Listed], found: &[Listed]) {
    if let Some((left, right)) = expected.iter().zip(found).find(|(left, right)| left != right) {
        let excerpt: String = text[left.1.start..].chars().take(60).collect();
        panic!("{who} differ: {left:?} against {right:?}, at {excerpt:?}");
    }
    assert_eq!(expected.len(), found.len(), "{who} differ in their counts");
}

/// The timed code itself must agree too, since it may take another path than `list`.
fn checked(mut case: Case) -> Case {
    let sums: Vec<u64> = case.runners.iter_mut().map(|(_, run)| run()).collect();
    assert!(
        sums.iter().all(|&sum| sum == sums[0]),
        "{}/{}: the checksums differ: {sums:x?}",
        case.group,
        case.name
    );
    case
}
