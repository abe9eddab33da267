//! Grammars with modes, conditions or layout, beside lexers that have none, on real files.

#[macro_use]
#[path = "../suite/ours.rs"]
mod ours;

#[path = "../../examples/tokenize/javascript.rs"]
mod example;
mod html;
mod javascript;
mod python;

use std::ops::Range;

use regex_lexgen_benches::contender::Contender;
use regex_lexgen_benches::corpus::{self, Found};
use regex_lexgen_benches::{fold_token, race, Options, Runner};

type Spans = Vec<Range<usize>>;

/// A lexer, on a text that suits it.
struct Entrant {
    /// Through `next`, and through `fold`.
    runs: [Runner; 2],
    spans: Spans,
}

impl Entrant {
    /// The spans of the tokens of the kind `unseen` are not compared.
    fn of(contender: &Contender, text: &'static str, unseen: Option<u64>) -> Entrant {
        let (&Contender { iterate, fold, .. }, tokens) =
            (contender, (contender.list)(text).into_iter());
        let spans = tokens.filter(|token| Some(token.0) != unseen).map(|token| token.1).collect();
        Entrant { runs: [Box::new(move || iterate(text)), Box::new(move || fold(text))], spans }
    }
}

/// The entrant for a token enum. The spans of the tokens that match `$unseen` are not compared.
#[macro_export]
macro_rules! entrant {
    ($token:ty, $text:expr $(, $unseen:pat)?) => {{
        let text: &'static str = $text;
        let tokens = move || <$token>::lexer(text).spanned();
        let seen = tokens().filter(|(token, span)| {
            assert!(token.is_ok(), "no token of {} is at {span:?}", stringify!($token));
            true $(&& !matches!(token, Ok($unseen)))?
        });
        $crate::Entrant {
            spans: seen.map(|(_, span)| span).collect(),
            runs: [
                Box::new(move || {
                    let mut sum = 0;
                    for (token, span) in tokens() {
                        sum = $crate::fold(sum, token.map_or(255, |kind| kind as u64), span);
                    }
                    sum
                }),
                Box::new(move || tokens().fold(0, |sum, (token, span)| {
                    $crate::fold(sum, token.map_or(255, |kind| kind as u64), span)
                })),
            ],
        }
    }};
}

#[inline(always)]
fn fold(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    fold_token(sum, kind, span.start, span.end)
}

/// What is timed, what it is timed beside, its text, and the two entrants in that order.
type Case = (
    &'static str,
    &'static str,
    &'static str,
    fn() -> Found<String>,
    fn(&'static str) -> [Entrant; 2],
);

fn cases() -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    let scripts: [(_, fn() -> _); 2] =
        [("typescript.js", corpus::typescript), ("webpack", corpus::javascript_with_templates)];
    for (input, load) in scripts {
        let example = "the JavaScript example";
        cases.push((
            example,
            "the same rules with no context",
            input,
            load,
            javascript::example_beside_ours,
        ));
        cases.push((
            example,
            "logos, with no context",
            input,
            load,
            javascript::example_beside_logos,
        ));
        let modes = "JavaScript with four modes and `goto`";
        cases.push((modes, "logos, with no context", input, load, javascript::modes_beside_logos));
    }
    cases.push((
        "HTML with a mode for tags",
        "logos with `morph`",
        "npm's manual",
        corpus::html_pages,
        html::entrants,
    ));
    cases.push((
        "Python with layout",
        "logos, with no layout",
        "its library",
        corpus::python_modules,
        python::entrants,
    ));
    cases
}

fn main() -> Result<(), String> {
    let options = Options::from_command_line();
    println!(
        "| Grammar | Beside | Input | Peer MB/s | `next` | `fold` |\n|---|---|---|--:|--:|--:|"
    );
    for (grammar, beside, input, load, entrants) in cases() {
        if options.selects(&format!("{grammar} {beside} {input}")) {
            let text: &str = load()?.leak();
            let [ours, peer] = entrants(text);
            let differing = ours.spans.iter().zip(&peer.spans).find(|(ours, peer)| ours != peer);
            assert_eq!(
                (differing, ours.spans.len()),
                (None, peer.spans.len()),
                "{grammar}: the spans differ"
            );
            let mut runners: Vec<_> = peer.runs.into_iter().chain(ours.runs).collect();
            let speeds = race(&mut runners, text.len(), options.time_per_runner);
            let (peer, next, fold) = (speeds[0], speeds[2] / speeds[0], speeds[3] / speeds[1]);
            println!("| {grammar} | {beside} | {input} | {peer:.0} | {next:.2} | {fold:.2} |");
        }
    }
    Ok(())
}
