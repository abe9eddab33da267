//! The report page in a browser. browser.cjs takes the steps, and says what the page then shows.

use std::env;
use std::fs::File;
use std::process::Command;

use serde_json::{json, Value};

use crate::report::page;
use crate::support::{call, call_with, file, grammar, pieces, Random};
use Browser::{Chromium, Firefox};

#[derive(Clone, Copy, Debug)]
enum Browser {
    Chromium,
    Firefox,
}

impl Browser {
    fn drive(self, name: &str, page: &str, steps: Value) -> Vec<Value> {
        let (kind, variable, program) = match self {
            Chromium => ("chrome", "CHROMIUM", "chromium"),
            Firefox => ("firefox", "FIREFOX", "firefox-esr"),
        };
        let program = env::var(variable).unwrap_or_else(|_| program.to_owned());
        let mut paths = env::split_paths(&env::var_os("PATH").unwrap()).collect::<Vec<_>>();
        paths.iter_mut().for_each(|folder| folder.push(&program));
        let program = paths.iter().find(|path| path.is_file());
        let output = Command::new("node")
            .args([concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/browser.cjs"), kind])
            .arg(
                program
                    .unwrap_or_else(|| panic!("{self:?} is on the PATH, or named by {variable}")),
            )
            .arg(file(&format!("{name}-{kind}.html"), page))
            .stdin(File::open(file(&format!("{name}-{kind}.json"), steps.to_string())).unwrap())
            .output()
            .expect("node is on the PATH");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        serde_json::from_slice(&output.stdout).unwrap()
    }
}

/// What the page shows at first and after typing each text, when `picked` is the token clicked.
fn drive(name: &str, page: &str, texts: &[String], picked: usize) -> Vec<Value> {
    let typed = texts.iter().map(|text| json!({ "text": text, "token": picked }));
    Chromium.drive(name, page, [json!({ "token": picked })].into_iter().chain(typed).collect())
}

fn run(grammar: &str, text: impl AsRef<[u8]>) -> String {
    call_with(&["run", grammar, "--format", "tsv"], text).ok()
}

/// The tokens as `run` gives them, and each error with its message.
fn tokens_and_errors(grammar: &str, text: impl AsRef<[u8]>) -> Value {
    let tokens = call_with(&["run", grammar, "--format", "json"], text).ok();
    let (mut lines, mut errors) = (String::new(), Vec::new());
    for token in serde_json::from_str::<Vec<Value>>(&tokens).unwrap() {
        let (start, end) = (&token["start"], &token["end"]);
        lines += &format!("{}\t{start}\t{end}\n", token["kind"].as_str().unwrap());
        errors.extend(
            token["message"].as_str().map(|message| format!("! {start}..{end}: {message}")),
        );
    }
    json!([lines, errors])
}

#[track_caller]
fn says(seen: &Value, words: &str) {
    assert!(seen["path"].as_str().unwrap().contains(words), "no {words:?} in {}", seen["path"]);
}

#[test]
#[ignore = "needs Chromium"]
fn typing_gives_the_tokens_of_run() {
    let mut random = Random(8);
    let deep = |piece: &dyn Fn(usize) -> String| (0..4100).map(piece).collect::<String>();
    for (name, sample) in [
        ("calculator", "\u{FEFF}let é\n= \"\r\n\"".as_bytes().to_vec()),
        ("template", deep(&|_| "\"{".to_owned()).into_bytes()),
        ("outline", b"\xEF\xBB\xBF a\r  b\r\n\n\tc\n d".to_vec()),
        ("script", "\u{FEFF}#!a\r\n<<A\r\nA\r\r\nA\r\n{a".as_bytes().to_vec()),
        ("lossless", b"a\r\n  # b\r\n\r\n b (\r\n)\rc".to_vec()),
        ("broken", "\u{FEFF}a 'it''s\n #a <- b".as_bytes().to_vec()),
        ("documents", format!("<<{}\n<<A\n A;", "A".repeat(256)).into_bytes()),
        ("packets", b"a\xFF\x01\x02\xC3".to_vec()),
    ] {
        let path = grammar(name);
        // A text box has no CR.
        let texts: Vec<String> =
            (0..70).map(|_| random.text(&pieces(name), 40).replace('\r', "")).collect();
        let seen = drive(name, &page(&path, &sample), &texts, 0);
        assert_eq!(seen.len(), 1 + texts.len());
        let shown = |seen: &Value| json!([seen["tokens"], seen["errors"]]);
        assert!(shown(&seen[0]) == tokens_and_errors(&path, &sample), "{name} on its sample");
        for (text, seen) in texts.iter().zip(&seen[1..]) {
            assert_eq!(shown(seen), tokens_and_errors(&path, text), "{name} on {text:?}");
            assert!(name == "packets" || seen["text"] == *text, "{name} on {text:?}");
        }
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_picked_token_lights_its_path_and_crlf_survives_typing() {
    let path = grammar("calculator");
    let seen = drive("path", &page(&path, "= let\r\n"), &["=\n12..".to_owned()], 1);
    assert_eq!(seen[0]["lit"], json!(["0-8", "8-13", "13-15", "0", "8", "13", "15"]));
    assert_eq!(
        (&seen[1]["lit"], &seen[1]["past"]),
        (&json!(["0-5", "5-5", "0", "5"]), &json!(["5-12", "12"]))
    );
    assert_eq!(seen[1]["tokens"], run(&path, "=\r\n12.."));
}

#[test]
#[ignore = "needs Chromium"]
fn a_token_is_followed_from_the_start_of_its_context() {
    let seen = drive("context", &page(&grammar("script"), "a.b\ra"), &["a\n.b".to_owned()], 2);
    assert_eq!(seen[0]["rule"], "(?&word)");
    let path = seen[0]["path"].as_str().unwrap();
    assert!(path.starts_with("Member 2..3 ") && path.contains(" in Main after [Dot] "), "{path}");
    assert_eq!(seen[1]["tokens"], run(&grammar("script"), "a\r.b"), "a lone CR survives too");
}

#[test]
#[ignore = "needs Chromium"]
fn the_picked_token_has_the_parts_that_run_gives() {
    let (path, mut random) = (grammar("dates"), Random(9));
    let mut text = |start: &&str| start.to_string() + &random.text(&pieces("dates"), 5);
    let texts: Vec<String> =
        ["1-2", " 10-é", "a", " a", "\u{FEFF}a"].repeat(6).iter().map(&mut text).collect();
    for (text, seen) in texts.iter().zip(&drive("parts", &page(&path, ""), &texts, 0)[1..]) {
        let tokens = call_with(&["run", &path], text).ok();
        let (_, parts) = tokens.lines().next().unwrap().split_once("\"  ").unwrap();
        assert!(seen["path"].as_str().unwrap().contains(&parts.replace("  ", " ")), "{text:?}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn many_rules_and_a_long_text_stay_in_view_and_errors_are_a_click_away() {
    let rules: String = (0..106).map(|n| format!("#[token(\"k{n}\")] K{n},")).collect();
    let source =
        format!("#[derive(Lexer)] #[lexer(skip r\"\\s\")] enum T {{ {rules} #[token(\"é\")] E }}");
    let lines = "k1 é k105\n".repeat(1500);
    let page = page(&file("many.rs", source), format!("{lines}?{lines}k7 !"));
    let next = json!({ "click": "#next-error" });
    let seen = Chromium.drive("many", &page, json!([{}, next, next, next, { "keys": "Shift+F8" }]));
    let selected: Vec<_> = seen.iter().map(|step| step["selected"].as_str().unwrap()).collect();
    assert_eq!(selected, ["", "?", "!", "?", "!"]);
    assert!(seen[1]["path"].as_str().unwrap().starts_with("error 16500..16501"));
    for step in seen {
        assert_eq!(step["inView"], json!(vec![true; 7]));
        assert!(step["nodes"].as_u64().unwrap() < 200, "only the rows in view are drawn");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_grammar_shows_the_picked_rule_alone() {
    let source = r#"#[derive(Lexer)] enum T { #[regex("a{400}")] Long, #[regex("bc+")] Short }"#;
    let page = page(&file("large.rs", source), "bcc");
    assert!(page.contains("Minimal DFA is not drawn: the automaton has 403 states"));
    assert_eq!(
        drive("large", &page, &[], 0)[0]["lit"],
        json!(["0-1", "1-2", "2-2", "0", "1", "2"])
    );
}

/// The words that the page must have for one block of a trace, and the states that it goes through.
fn traced(block: &str) -> (Vec<String>, Vec<String>) {
    let row = regex::Regex::new(r#"(?m)^   (start|"(?:\\.|[^"\\])+") +(\w+)"#).unwrap();
    let (mut words, mut states) = (vec![block.lines().next().unwrap().to_owned()], Vec::new());
    let mut stop = "the text ends".to_owned();
    for (_, [read, state]) in row.captures_iter(block).map(|found| found.extract()) {
        match state {
            "none" => stop = format!("no edge for {read}"),
            _ => states.push(state.to_owned()),
        }
    }
    words.push(stop);
    words.extend(block.split_once("its message: ").map(|(_, message)| message.to_owned()));
    words.extend(block.lines().find_map(|line| Some(line[line.find("giving up")?..].to_owned())));
    states.dedup();
    (words, states)
}

#[test]
#[ignore = "needs Chromium"]
fn past_60_states_the_path_is_still_that_of_trace() {
    let path = grammar("large");
    assert!(call(&["show", &path]).ok().lines().count() > 62);
    let text = ") \"oops\nwhile whilst 1..x 1.5 \"a\\tb\\\\c\" \u{200B} a /* open * on";
    let trace = call(&["trace", &path, text]).ok();
    let blocks: Vec<_> =
        trace.split_terminator("\n\n").filter(|one| !one.starts_with("skip")).collect();
    let mut steps: Vec<_> = (0..blocks.len()).map(|token| json!({ "token": token })).collect();
    // An error after the picture of a variant alone.
    steps.extend([json!({ "token": 0, "choose": ["#chooser", "3"] }), json!({ "keys": "F8" })]);
    let seen = Chromium.drive("past-60", &page(&path, text), steps.into());
    assert!(seen[blocks.len()]["picture"].as_str().unwrap().starts_with("Only "));
    assert_eq!(seen[blocks.len() + 1]["lit"], seen[1]["lit"]);

    assert!(trace.matches("giving up").count() >= 2 && blocks[1].starts_with("error"));
    for (block, seen) in blocks.iter().zip(&seen) {
        let (words, mut states) = traced(block);
        words.iter().for_each(|words| says(seen, words));
        assert_eq!(block.contains("giving up"), seen["past"] != json!([]), "{block}");
        let list = |key: &str| serde_json::from_value::<Vec<String>>(seen[key].clone()).unwrap();
        let (mut steps, mut lit) = (list("steps"), list("litNames"));
        steps.dedup();
        assert_eq!(steps, states, "{block}");
        lit.sort();
        states.sort();
        states.dedup();
        assert_eq!(lit, states, "{block}");
    }
    says(&seen[1], "unfinished string literal");
    assert_ne!(seen[0]["stepColours"][0], seen[1]["stepColours"][0], "an error's colour");
    assert_eq!(seen[0]["escapes"], json!([r"\u{200b}"]));
}

fn the_keyboard_reaches_everything(browser: Browser) {
    let path = grammar("calculator");
    let sample = format!("let a = 1\n\nb .. 22 // note\n{}? é", "x ".repeat(150));
    let keys = |keys| json!({ "keys": keys });
    let steps = [
        (keys("Tab Tab"), "input", "Let 0..3"),
        (keys("End"), "input", "Int 8..9"),
        (keys("ArrowDown ArrowDown End ArrowLeft"), "input", "skip#2 19..26 \"// note\""),
        (keys("Control+Home Tab Tab ArrowRight"), "tokens", "Name 4..5"),
        (keys("ArrowDown"), "tokens", "Range 13..15"),
        (keys("ArrowRight ArrowUp"), "tokens", "Name 4..5"),
        (keys("Tab Tab Tab"), "path", "Name 4..5"),
        (keys("Tab Tab"), "rules", "Name 4..5"),
        (keys("F8"), "input", "error 327..328 \"?\" unexpected character `?`"),
        (json!({ "type": "7" }), "input", "Int 327..328"),
        (json!({ "reload": true }), "", "Let 0..3"),
    ];
    let seen = browser.drive(
        "keys",
        &page(&path, &sample),
        steps.iter().map(|one| one.0.clone()).collect(),
    );
    for ((step, focus, words), seen) in steps.iter().zip(&seen) {
        assert_eq!(seen["focus"], *focus, "{step}");
        says(seen, words);
    }
    assert_eq!(seen[2]["ruleName"], "skip#2");
    assert!(seen[8]["selected"] == "?" && seen[8]["scrollLeft"].as_f64().unwrap() > 1500.0);
    assert_eq!(seen[10]["tokens"], run(&path, sample.replace('?', "7")));
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_reaches_everything_in_chromium() {
    the_keyboard_reaches_everything(Chromium);
}

#[test]
#[ignore = "needs Firefox"]
fn the_keyboard_reaches_everything_in_firefox() {
    the_keyboard_reaches_everything(Firefox);
}

#[test]
#[ignore = "needs Chromium"]
fn line_ends_are_shown_and_change_only_when_asked() {
    let source = r#"#[derive(Lexer)] #[lexer(skip "\n")] enum T { #[regex("[a-z😀😁]")] Letter }"#;
    let path = file("line-feeds.rs", source);
    let steps = [
        (json!({}), "CRLF", "a\r\nb"),
        (json!({ "paste": "a\nb" }), "LF", "a\nb"),
        (json!({ "paste": "c\r\nd" }), "CRLF", "c\r\nd"),
        (json!({ "keys": "Enter e" }), "CRLF", "c\r\nd\r\ne"),
        (json!({ "choose": ["#line-ends", "LF"] }), "LF", "c\nd\ne"),
        (json!({ "paste": "😀\r\nb\nc" }), "mixed", "😀\r\nb\nc"),
        (json!({ "keys": "ArrowLeft Backspace" }), "CRLF", "😀\r\nbc"),
        (json!({ "text": "😁\nbc" }), "LF", "😁\nbc"),
        (json!({ "click": "#restore" }), "CRLF", "a\r\nb"),
    ];
    let seen = Chromium.drive(
        "ends",
        &page(&path, "a\r\nb"),
        steps.iter().map(|one| one.0.clone()).collect(),
    );
    for ((step, line_ends, text), seen) in steps.iter().zip(&seen) {
        assert_eq!([&seen["lineEnds"], &seen["text"]], [line_ends, text], "{step}");
        assert_eq!(seen["tokens"], run(&path, text), "{step}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_stray_byte_survives_typing_and_a_reload() {
    let path = grammar("packets");
    let steps = json!([{ "click": "textarea", "keys": "Control+End a" }, { "reload": true }]);
    for seen in Chromium.drive("bytes", &page(&path, b"a\xFF\x01\x02\xC3"), steps) {
        assert_eq!(seen["tokens"], run(&path, b"a\xFF\x01\x02\xC3a"));
        assert_eq!(seen["escapes"], json!([r"\xFF", r"\u{1}", r"\u{2}", r"\xC3"]));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_mouse_and_a_small_window_lose_nothing() {
    let source = std::fs::read_to_string(grammar("large")).unwrap();
    let source = source.replace("    Name,", "    Name, #[token(\"z\", priority = 0)] Never,");
    let page = page(&file("warned.rs", source), ") a ( 1 1.5 \"\" .. . / * if /* note */");
    assert!(page.contains("<button id=\"warnings\">1 warning</button>"));
    let steps = json!([
        { "click": "#warnings" },
        { "click": ".skipped:last-child" },
        { "choose": ["#chooser", "0"] },
        { "click": "[data-state='60'] ellipse" },
        { "size": [390, 700] },
        { "size": [640, 400] },
    ]);
    let seen = Chromium.drive("mouse", &page, steps);
    assert_eq!(seen[0]["isWarningInView"], true);
    says(&seen[1], "\"/* note */\"");
    let states = |step: usize| seen[step]["statesInView"].as_array().unwrap();
    assert!(states(3).contains(&json!("60")) && states(3).len() < states(2).len() / 2);
    for small in &seen[4..] {
        assert!(
            small["leastHeight"].as_u64().unwrap() >= 150
                && small["overflows"] == json!([false, true])
        );
    }
    let channels = |colour: &Value| -> Vec<i32> {
        colour.as_str().unwrap().split([' ', ',', '(', ')']).flat_map(str::parse).collect()
    };
    let colours: Vec<_> =
        seen[0]["tokenColours"].as_array().unwrap().iter().map(channels).collect();
    for (index, one) in colours.iter().enumerate() {
        let distance =
            |other: &Vec<i32>| one.iter().zip(other).map(|(a, b)| (a - b).abs()).sum::<i32>();
        assert!(colours[..index].iter().all(|other| distance(other) >= 30), "{colours:?}");
    }
}
