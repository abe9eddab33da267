//! Calling the command, files to give it, and seeded random input.

use std::io::Write;
use std::process::{Command, Stdio};
use std::{fs, thread};

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    pub fn fails(self, code: i32, message: &str) {
        assert_eq!((self.code, &*self.out), (code, ""), "{}", self.err);
        assert!(self.err.contains(message), "no {message:?} in:\n{}", self.err);
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regex-lexgen"));
    command.args(arguments).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn call(arguments: &[&str]) -> Ran {
    call_with(arguments, b"")
}

pub fn call_with(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The command may well end without reading.
    thread::spawn(move || _ = stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// The path of a file in grammars/.
pub fn grammar(name: &str) -> String {
    format!("{}/tests/command/grammars/{name}.rs", env!("CARGO_MANIFEST_DIR"))
}

/// A path at which there is no file. Each test uses names of its own.
pub fn scratch(name: &str) -> String {
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/command");
    fs::create_dir_all(folder).unwrap();
    let path = format!("{folder}/{name}");
    _ = fs::remove_file(&path);
    path
}

pub fn file(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = scratch(name);
    fs::write(&path, contents).unwrap();
    path
}

/// Pieces of text that meet in telling ways under each grammar.
pub fn pieces(grammar: &str) -> Vec<&'static str> {
    let pieces = match grammar {
        "calculator" => "let|l|é|1|23|.|..|=|\"| |\n|/|//|?|\u{FEFF}|_",
        "template" => {
            "a|cc|é|😀| | |(|1|1.|.|#|\n|<|>>|>|/*|*/|(*|*)|[[|[=[|]]|]=]|\"|\"|{|}|}|~|</script>|?|\u{FEFF}"
        }
        "large" => "if|whil|e|1|.|.|\"|\\|/|*|/*|*/| |\n|)|§|\u{200B}",
        "broken" => "a|a| | |\n|\n |\n  |'|'|/|*|/*|*/|#a|#|!|<-|->|{|}|(|)|\u{FEFF}|\u{FEFF}",
        "documents" => "a|A|é|è| |\n|\n|{{|}}|{|!|<<A\n|<<\n|<<Aé\n|;|\nA;|#'|###'|'#|'##|\u{FEFF}",
        "dates" => "1-2|1-2|é|0|Z|a|a| |\n|\u{FEFF}",
        "script" => {
            "a|é|.|/|/a/|#|#!|\n|\r\n| |\t|~|1|😀|%|_|<<A|<<-B|\nA|\n B|\nB\n|{|}|?|\u{FEFF}"
        }
        "outline" | "lossless" => "a|é|\n|\n|\n |\n  |\n\t|\r\n|\r| |\x0C|(|)|)|;|#|\\\n|?|\u{FEFF}",
        _ => "a|é|è| |\u{FEFF}|\0",
    };
    pieces.split('|').collect()
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<'a>(&mut self, items: &[&'a str]) -> &'a str {
        items[self.below(items.len())]
    }

    pub fn text(&mut self, pieces: &[&str], most: usize) -> String {
        (0..self.below(most + 1)).map(|_| self.pick(pieces)).collect()
    }

    /// A regex over `a`, `b` and `c`.
    pub fn regex(&mut self, depth: usize) -> String {
        match if depth == 0 { 0 } else { self.below(8) } {
            0 => self.pick(&["a", "a", "b", "b", "c", "[ab]", "[^a]", "()"]).to_owned(),
            1..=3 => self.regex(depth - 1) + &self.regex(depth - 1),
            4..=5 => format!("({}|{})", self.regex(depth - 1), self.regex(depth - 1)),
            _ => {
                let repeat = self.pick(&["*", "*", "+", "?", "{2}", "{1,2}"]);
                format!("({}){repeat}", self.regex(depth - 1))
            }
        }
    }
}
