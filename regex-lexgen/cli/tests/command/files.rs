//! Files as people save them.

use std::fs;

use crate::support::{call_with, grammar};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn saved_forms(text: &str) -> [Vec<u8>; 4] {
    let (marked, crlf) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
    let windows = utf16(&format!("\u{FEFF}{crlf}"), u16::to_le_bytes);
    [utf16(&marked, u16::to_be_bytes), marked.into_bytes(), crlf.into_bytes(), windows]
}

#[test]
fn each_reader_gives_the_result_of_the_clean_file() {
    let (path, automaton) =
        (grammar("template"), "{\"start\": \"é\",\n\"states\": [{\"name\": \"é\"}]}\n");
    for (arguments, clean) in [
        (&["generate", "-"][..], &*fs::read_to_string(&path).unwrap()),
        (&["show", "--automaton", "-", "--stage", "nfa"], automaton),
        (&["run", &path, "--normalize"], "é #😀\n\"a\nb\"\n"),
    ] {
        let expected = call_with(arguments, clean).ok();
        for form in saved_forms(clean) {
            assert!(call_with(arguments, form).ok() == expected, "{arguments:?}");
        }
    }
}

#[test]
fn normalize_also_turns_a_lone_cr_into_a_line_feed() {
    let ran =
        call_with(&["run", &grammar("calculator"), "--format", "tsv", "--normalize"], "//\ra");
    assert_eq!(ran.ok(), "Name\t3\t4\n");
}

#[test]
fn offsets_count_the_bytes_of_the_file_or_of_its_text_in_utf8() {
    let run = |form| call_with(&["run", &grammar("calculator"), "--format", "tsv"], form).ok();
    let spans = |first: usize, second: usize| {
        format!("Name\t{first}\t{}\nInt\t{second}\t{}\n", first + 2, second + 1)
    };
    assert_eq!(saved_forms("é\n1").map(run), [spans(0, 3), spans(3, 6), spans(0, 4), spans(0, 4)]);
}

#[test]
fn run_warns_when_the_grammar_trips_over_the_form_of_the_file() {
    for (text, cause) in [("a\r\n", "CRLF line ends"), ("\u{FEFF}a", "a byte order mark")] {
        let ran = call_with(&["run", &grammar("packets")], text);
        assert!(ran.err.contains(cause) && ran.err.contains("--normalize"), "{}", ran.err);
    }
}

#[test]
fn another_encoding_gets_its_cause_and_place() {
    let path = grammar("calculator");
    for arguments in [
        &["check", "-"][..],
        &["show", "--automaton", "-"],
        &["run", &path],
        &["report", &path, "-", "-o", "-"],
    ] {
        call_with(arguments, b"//\n// gr\xF6\xDFe")
            .fails(2, "<stdin>:2:6: the byte 0xF6 is not valid UTF-8");
        call_with(arguments, b"\xFF\xFE\0\0a\0\0\0").fails(2, "UTF-32");
        let unmarked = call_with(arguments, utf16("// text", u16::to_le_bytes));
        assert!(unmarked.err.contains("UTF-16 without a byte order mark"), "{}", unmarked.err);
    }
}
