//! The report page. In a browser, driver.js types into it and says what it then shows.

use std::process::Command;
use std::{env, fs};

use serde_json::{json, Value};

use crate::support::{call, call_with, file, grammar, pieces, scratch, Random};

fn page(grammar: &str, sample: impl AsRef<[u8]>) -> String {
    call_with(&["report", grammar, "-", "-o", "-"], sample).ok()
}

/// What the page shows at first and after typing each text, when `picked` is the token clicked.
fn drive(name: &str, page: &str, texts: &[String], picked: usize) -> Vec<Value> {
    drive_job(name, page, json!({ "texts": texts, "picked": picked, "jumps": [] }))
}

fn drive_job(name: &str, page: &str, job: Value) -> Vec<Value> {
    let job = job.to_string().replace('<', "\\u003c");
    let driver = include_str!("driver.js");
    let driven = format!("{page}<script type=\"application/json\" id=\"job\">{job}</script><script>{driver}</script>");
    let (path, profile) =
        (file(&format!("{name}.html"), driven), scratch(&format!("{name}-profile")));
    _ = fs::remove_dir_all(&profile);
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new(env::var("CHROMIUM").unwrap_or_else(|_| "chromium".to_owned()))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update", "--dump-dom"])
        .args(is_root.then_some("--no-sandbox"))
        .args([format!("--user-data-dir={profile}"), format!("file://{path}")])
        .output()
        .expect("chromium is on the PATH, or named by CHROMIUM");
    let dom = String::from_utf8(output.stdout).unwrap();
    let seen = dom
        .split_once("<script type=\"text/plain\">")
        .and_then(|(_, rest)| rest.split_once("</script>"));
    let (seen, _) = seen
        .unwrap_or_else(|| panic!("the page failed: {}", String::from_utf8_lossy(&output.stderr)));
    serde_json::from_str(seen).unwrap()
}

fn run(grammar: &str, text: impl AsRef<[u8]>) -> String {
    call_with(&["run", grammar, "--format", "tsv"], text).ok()
}

#[test]
fn the_page_needs_no_other_file_and_keeps_markup_as_text() {
    let source = r#"#[derive(Lexer)] enum T { #[token("</script><!--")] A, #[regex("<b>", priority = 0)] B, #[regex("<.>")] C }"#;
    let page = page(&file("markup.rs", source), "</script><img src=x> @@name@@");
    assert_eq!(page.matches("</script>").count(), 2);
    for absent in ["<!--", "<img", "<b>", "<link", "<script src", "@import"] {
        assert!(!page.contains(absent), "{absent}");
    }
    assert!(page.contains("`B` (`&lt;b&gt;`) can never win") && page.contains("@@name@@"));
}

#[test]
fn without_a_sample_the_page_starts_with_a_match_of_each_rule() {
    let page = call(&["report", &grammar("calculator"), "-o", "-"]).ok();
    assert!(page.contains(r#""sample":"0 = a \"\" .. 0.0 let""#));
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
        ("packets", b"a\xFF\x01\x02\xC3".to_vec()),
    ] {
        let path = grammar(name);
        // A text box has no CR.
        let texts: Vec<String> =
            (0..70).map(|_| random.text(&pieces(name), 40).replace('\r', "")).collect();
        let seen = drive(name, &page(&path, &sample), &texts, 0);
        assert_eq!(seen.len(), 1 + texts.len());
        assert!(seen[0]["tokens"] == run(&path, &sample), "{name} on its sample");
        for (text, seen) in texts.iter().zip(&seen[1..]) {
            assert_eq!(seen["tokens"], run(&path, text), "{name} on {text:?}");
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
    let job = json!({ "texts": [], "picked": 0, "jumps": [false, false, false, true] });
    let seen = drive_job("many", &page, job);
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
