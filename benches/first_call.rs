//! The time of the first call that a process makes, as for a compiler that is started for one file.
//! Each figure is the median of many fresh processes.

#[macro_use]
#[path = "suite/ours.rs"]
mod ours;

#[path = "suite/grammars/c.rs"]
mod c;
#[path = "suite/grammars/json.rs"]
mod json;
#[path = "suite/grammars/sql.rs"]
mod sql;

use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, hint};

use regex_lexgen_benches::contender::Contender;
use regex_lexgen_benches::corpus::{self, Found};
use regex_lexgen_benches::Options;

/// With this argument, a language and a contender, the program times one pass over its standard input.
const CHILD: &str = "--lex-stdin";
const PROCESSES: usize = 61;
const SIZES: [usize; 8] = [100, 1000, 2500, 8000, 16_000, 32_000, 128_000, 1_000_000];

type Language = (&'static str, &'static [Contender], fn() -> Found<String>);

const LANGUAGES: [Language; 3] = [
    ("C", contenders!(c), || Ok(corpus::sqlite()?.split_off(5_000_000))),
    ("JSON", contenders!(json), || corpus::json("citm_catalog.json")),
    ("SQL", contenders!(sql), corpus::postgres_tests),
];

/// The nanoseconds that a new process takes, and its checksum.
fn in_fresh_process(language: usize, contender: usize, text: &str) -> io::Result<(u64, String)> {
    let mut command = Command::new(env::current_exe()?);
    command.args([CHILD, &language.to_string(), &contender.to_string()]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().expect("it is piped").write_all(text.as_bytes())?;
    let output = String::from_utf8_lossy(&child.wait_with_output()?.stdout).into_owned();
    let (time, sum) = output.split_once(' ').ok_or(io::ErrorKind::InvalidData)?;
    Ok((time.parse().map_err(io::Error::other)?, sum.to_owned()))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    if let [_, flag, language, contender] = &env::args().collect::<Vec<_>>()[..] {
        if flag == CHILD {
            let text = io::read_to_string(io::stdin())?;
            let fold = LANGUAGES[language.parse::<usize>()?].1[contender.parse::<usize>()?].fold;
            hint::black_box(Instant::now());
            let start = Instant::now();
            let sum = hint::black_box(fold(&text));
            println!("{} {sum}", start.elapsed().as_nanos());
            return Ok(());
        }
    }
    let options = Options::from_command_line();
    println!("| Language | Bytes | logos, µs | Ours, µs | Our time over logos's |\n|---|--:|--:|--:|--:|");
    for (index, (name, _, load)) in
        LANGUAGES.iter().enumerate().filter(|(_, one)| options.selects(one.0))
    {
        let whole = load()?;
        for size in SIZES {
            let text = &whole[..(0..=size).rfind(|&at| whole.is_char_boundary(at)).unwrap_or(0)];
            let mut times = [Vec::new(), Vec::new()];
            for _ in 0..PROCESSES {
                let [peer, ours] =
                    [in_fresh_process(index, 0, text)?, in_fresh_process(index, 1, text)?];
                assert_eq!(peer.1, ours.1, "{name}: the checksums differ");
                times[0].push(peer.0);
                times[1].push(ours.0);
            }
            let [peer, ours] =
                times.map(|mut times| *times.select_nth_unstable(PROCESSES / 2).1 as f64 / 1e3);
            println!("| {name} | {size} | {peer:.1} | {ours:.1} | {:.2} |", ours / peer);
        }
    }
    Ok(())
}
