//! A web server's log with six fields a line: named fields, beside the `regex` crate's `captures`
//! and beside logos with a callback that splits the line by hand.

use std::fmt::Write;

use regex_lexgen_benches::{race, Options, Runner};

const LINES: usize = 40_000;

struct Entry<'a> {
    host: &'a str,
    time: &'a str,
    method: &'a str,
    path: &'a str,
    status: u16,
    size: u64,
}

impl Entry<'_> {
    fn add_to(self, sum: u64) -> u64 {
        let texts = [self.host, self.time, self.method, self.path];
        let sum = texts.iter().fold(sum, |sum, text| {
            sum.rotate_left(7) ^ text.as_ptr() as u64 ^ (text.len() as u64) << 48
        });
        sum.wrapping_add(u64::from(self.status) << 32 | self.size)
    }
}

macro_rules! contenders {
    ($pattern:tt) => {
        #[derive(regex_lexgen::Lexer)]
        enum WithFields<'a> {
            #[regex($pattern, allow(byte_order_mark))]
            Line {
                host: &'a str,
                time: &'a str,
                method: &'a str,
                path: &'a str,
                status: u16,
                size: u64,
            },
        }

        #[derive(logos::Logos)]
        enum WithCallback<'a> {
            #[regex($pattern, |lex| split(lex.slice()))]
            Line(Entry<'a>),
        }

        const PATTERN: &str = $pattern;
    };
}

contenders!(
    r#"(?<host>[^ \n]+) - - \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>[^ \n]+) HTTP/1\.[01]" (?<status>[0-9]{3}) (?<size>[0-9]+)\n"#
);

/// Like the generated code, it checks nothing that the pattern has checked.
fn split(line: &str) -> Option<Entry<'_>> {
    fn cut(text: &str, end: u8, gap: usize) -> Option<(&str, &str)> {
        let len = text.bytes().position(|byte| byte == end)?;
        Some((&text[..len], &text[len + gap..]))
    }
    let (host, rest) = cut(line, b' ', " - - [".len())?;
    let (time, rest) = cut(rest, b']', "] \"".len())?;
    let (method, rest) = cut(rest, b' ', 1)?;
    let (path, rest) = cut(rest, b' ', " HTTP/1.1\" ".len())?;
    let (status, size) = (rest[..3].parse().ok()?, rest[4..rest.len() - 1].parse().ok()?);
    Some(Entry { host, time, method, path, status, size })
}

fn by_fields(log: &str) -> u64 {
    WithFields::lexer(log).fold(0, |sum, line| {
        let WithFields::Line { host, time, method, path, status, size } = line.expect("a line");
        Entry { host, time, method, path, status, size }.add_to(sum)
    })
}

fn by_logos(log: &str) -> u64 {
    logos::Lexer::<WithCallback>::new(log).fold(0, |sum, line| {
        let WithCallback::Line(entry) = line.expect("a line");
        entry.add_to(sum)
    })
}

fn by_regex(regex: &regex::Regex, log: &str) -> u64 {
    log.split_inclusive('\n').fold(0, |sum, line| {
        let groups = regex.captures(line).expect("a line");
        let (_, [host, time, method, path, status, size]) = groups.extract();
        let (status, size) = (status.parse().expect("a status"), size.parse().expect("a size"));
        Entry { host, time, method, path, status, size }.add_to(sum)
    })
}

/// Lines in the Common Log Format, whose fields vary in length.
fn log() -> String {
    const FOLDERS: [&str; 6] = ["api", "v2", "static", "images", "documentation", "users"];
    let (mut rng, mut log) = (fastrand::Rng::with_seed(1), String::new());
    for line in 0..LINES {
        let host = [(); 4].map(|()| rng.u8(..).to_string()).join(".");
        let time =
            format!("10/Oct/2025:{:02}:{:02}:{:02} +0200", line / 3600, line / 60 % 60, line % 60);
        let method = ["GET", "GET", "GET", "POST", "HEAD", "DELETE"][rng.usize(..6)];
        let folders: Vec<_> = (0..rng.usize(..5)).map(|_| FOLDERS[rng.usize(..6)]).collect();
        let file: String = (0..rng.usize(3..20)).map(|_| rng.alphanumeric()).collect();
        let (path, status) = (folders.join("/"), [200, 200, 200, 304, 404][rng.usize(..5)]);
        let size = rng.u32(..) >> rng.u32(12..28);
        let _ = writeln!(
            log,
            "{host} - - [{time}] \"{method} /{path}/{file} HTTP/1.1\" {status} {size}"
        );
    }
    log
}

fn main() {
    let options = Options::from_command_line();
    let log: &str = log().leak();
    let regex = regex::Regex::new(&format!("^{PATTERN}")).expect("a valid pattern");
    let mut runners: [Runner; 3] = [
        Box::new(|| by_fields(log)),
        Box::new(|| by_logos(log)),
        Box::new(move || by_regex(&regex, log)),
    ];
    let sums = runners.each_mut().map(|run| run());
    assert_eq!(sums, [sums[0]; 3], "the checksums differ");
    let speeds = race(&mut runners, log.len(), options.time_per_runner);
    println!("| Peer | Peer MB/s | Ours MB/s | Ratio |\n|---|--:|--:|--:|");
    for (name, peer) in ["logos with a callback", "`regex`'s `captures`"].iter().zip(&speeds[1..]) {
        println!("| {name} | {peer:.0} | {:.0} | {:.2} |", speeds[0], speeds[0] / peer);
    }
}
