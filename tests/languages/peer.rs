//! Compares a lexer with another program, which lists the tokens of real files.

use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::path::Path;
use std::process::{Command, Stdio};

use regex_lexgen_corpus as corpus;

use crate::first_difference;

type Listed = (&'static str, Range<usize>);

/// Panics unless `lex` agrees on every file, and gives their number. Each line that `peer` prints is a
/// path, then the kind, start byte and end byte of each token, all between tabs.
pub fn compare(peer: &mut Command, lex: fn(&str) -> Vec<Listed>) -> usize {
    let child = peer.stdout(Stdio::piped()).spawn();
    let mut child = child.unwrap_or_else(|error| panic!("cannot run {peer:?}: {error}"));
    let (mut files, mut bytes, mut tokens) = (0, 0, 0);
    let mut faults = Vec::new();
    for line in BufReader::new(child.stdout.take().unwrap()).lines() {
        let line = line.unwrap();
        let mut fields = line.split('\t');
        let path = fields.next().unwrap();
        let mut expected = Vec::new();
        while let Some(kind) = fields.next() {
            let mut offset = || fields.next().unwrap().parse::<usize>().unwrap();
            expected.push((kind, offset()..offset()));
        }

        let source = corpus::read(Path::new(path)).unwrap();
        (files, bytes, tokens) = (files + 1, bytes + source.len(), tokens + expected.len());
        let fault = first_difference(&source, &expected, &lex(&source));
        faults.extend(fault.map(|fault| format!("{path}: {fault}")));
    }
    assert!(child.wait().unwrap().success(), "{peer:?} failed");
    println!("{files} files, {bytes} bytes, {tokens} tokens");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    files
}
