//! Large inputs, with the lexers of the `tokenize` example: whether throughput stays flat from 10 MB to
//! 100 MB, and what `Stream` costs in time and memory. A real file is repeated to reach each size.

#[path = "../examples/tokenize/c.rs"]
mod c;
#[path = "../examples/tokenize/json.rs"]
mod json;
#[path = "../examples/tokenize/python.rs"]
mod python;

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use regex_lexgen::{Stream, Tokens};
use regex_lexgen_benches::corpus::{self, Found};
use regex_lexgen_benches::{fold_token, race, Options, Runner};

const MB: usize = 1_000_000;

/// With this argument and a language, the program lexes its standard input and prints its peak memory.
const CHILD: &str = "--stream-stdin";

struct Language {
    name: &'static str,
    load: fn() -> Found<String>,
    iterate: fn(&'static str) -> Runner,
    bulk: fn(&'static str) -> Runner,
    /// Gives the checksum, and the end of the last token.
    stream: fn(&mut dyn Read) -> (u64, u64),
}

macro_rules! language {
    ($name:literal, $token:ty, $load:expr) => {{
        fn fold(sum: u64, (token, span): (Result<$token, ()>, std::ops::Range<usize>)) -> u64 {
            fold_token(sum, token.map_or(255, |t| t as u64), span.start, span.end)
        }
        Language {
            name: $name,
            load: $load,
            iterate: |text| Box::new(move || <$token>::lexer(text).spanned().fold(0, fold)),
            bulk: |text| {
                let mut tokens = Tokens::<$token>::new();
                Box::new(move || {
                    tokens.lex(text).expect("the input fits the offsets");
                    tokens.iter().fold(0, fold)
                })
            },
            stream: |reader| {
                let mut stream = Stream::<$token, _>::new(reader);
                let (mut sum, mut end) = (0, 0);
                while let Some((token, span)) = stream.next_token().expect("the input is UTF-8") {
                    sum = fold(sum, (token, span.start as usize..span.end as usize));
                    end = span.end;
                }
                (sum, end)
            },
        }
    }};
}

const LANGUAGES: &[Language] = &[
    language!("C", c::Token, corpus::sqlite),
    language!("JSON", json::Token, || corpus::json("citm_catalog.json")),
    language!("Python", python::Token, corpus::python_modules),
];

fn main() {
    if let [_, flag, name] = &env::args().collect::<Vec<_>>()[..] {
        if flag == CHILD {
            return stream_standard_input(name);
        }
    }
    let options = Options::from_command_line();
    let mut texts = Vec::new();
    for language in LANGUAGES {
        match (language.load)() {
            Ok(text) => texts.push((language, text)),
            Err(cause) => println!("{} was not measured: {cause}\n", language.name),
        }
    }
    let selected = |table: &'static str| {
        let options = &options;
        let selects = move |name| options.selects(&format!("{table}/{name}"));
        texts.iter().filter(move |(l, _)| selects(l.name))
    };
    let time = options.time_per_runner * 5;

    println!("| Language | Work | MB/s at 10 MB | MB/s at 100 MB | Ratio |\n|---|---|--:|--:|--:|");
    selected("flat").for_each(|(language, text)| print_flatness(language, text, time));
    println!("\n| Language | In memory, MB/s | Stream, MB/s | Ratio | Peak memory for 1 GB |");
    println!("|---|--:|--:|--:|--:|");
    selected("stream").for_each(|(language, text)| print_stream(language, text, time));
}

fn repeated(text: &str, bytes: usize) -> &'static str {
    text.repeat(((bytes + text.len() / 2) / text.len()).max(1)).leak()
}

fn print_flatness(language: &Language, text: &str, time: Duration) {
    let small = repeated(text, 10 * MB);
    let large = small.repeat(10).leak();
    for (work, runner) in [("iterator", language.iterate), ("`Tokens`", language.bulk)] {
        // Ten passes over the small text make rounds of equal length, which noise hits alike.
        let mut once = runner(small);
        let ten_times = Box::new(move || (0..10).map(|_| once()).fold(0, u64::wrapping_add));
        let speeds = race(&mut [ten_times, runner(large)], large.len(), time);
        let (name, small, large) = (language.name, speeds[0], speeds[1]);
        let ratio = large / small;
        println!("| {name} | {work} | {small:.0} | {large:.0} | {ratio:.2} |");
    }
}

fn print_stream(language: &Language, text: &str, time: Duration) {
    let (text, stream) = (repeated(text, 10 * MB), language.stream);
    let streamed = Box::new(move || stream(&mut text.as_bytes()).0);
    let mut runners = [(language.iterate)(text), streamed];
    assert_eq!(runners[0](), runners[1](), "`Stream` gives other tokens");
    let speeds = race(&mut runners, text.len(), time);
    let (name, in_memory, streamed) = (language.name, speeds[0], speeds[1]);
    let ratio = streamed / in_memory;
    let peak = peak_memory(name, text).expect("the child process runs");
    println!("| {name} | {in_memory:.0} | {streamed:.0} | {ratio:.2} | {peak} |");
}

/// Pipes 1 GB through a second process, whose memory holds nothing of this one's inputs.
fn peak_memory(language: &str, text: &str) -> io::Result<String> {
    let mut child = Command::new(env::current_exe()?)
        .args([CHILD, language])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut input = child.stdin.take().expect("it is piped");
    for _ in 0..(1000 * MB).div_ceil(text.len()) {
        input.write_all(text.as_bytes())?;
    }
    drop(input);
    let output = child.wait_with_output()?;
    assert!(output.status.success(), "the child process failed");
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn stream_standard_input(name: &str) {
    let language = LANGUAGES.iter().find(|language| language.name == name);
    let (_, end) = (language.expect("a known language").stream)(&mut io::stdin().lock());
    assert!(end > 999 * MB as u64, "the stream ended at byte {end}");

    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.lines().find_map(|line| {
        let number = line.strip_prefix("VmHWM:")?.strip_suffix("kB")?;
        number.trim().parse::<f64>().ok()
    });
    match kibibytes {
        Some(kibibytes) => print!("{:.1} MB", kibibytes * 1024.0 / MB as f64),
        None => print!("measured on Linux only"),
    }
}
