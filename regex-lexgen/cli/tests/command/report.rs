//! The report as a file. `page` uses it in a browser.

use crate::support::{call, call_with, file, grammar};

pub fn page(grammar: &str, sample: impl AsRef<[u8]>) -> String {
    call_with(&["report", grammar, "-", "-o", "-"], sample).ok()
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
    let page = call(&["report", &grammar("broken"), "-o", "-"]).ok();
    assert!(page.contains(r#""sample":"* a '' #a! #a#""#), "no token is unfinished");
}
