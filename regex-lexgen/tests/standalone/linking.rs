//! What a release build keeps of the generated code.

// Elsewhere a program has no block engine, or its symbols are in another file.
#![cfg(all(unix, any(target_arch = "x86_64", target_arch = "aarch64")))]

use std::fs;

use crate::{folder, run, tiny};

#[test]
fn only_a_bulk_call_links_the_block_table() {
    let folder = folder("linking");
    tiny("").write_to(folder.join("tiny.rs")).unwrap();
    let has_table = |count: &str| {
        let main = format!(
            "include!(\"tiny.rs\");
            fn main() {{
                let text = std::env::args().nth(1).unwrap();
                let (mut lexer, mut count) = (Tiny::lexer(&text), 0);
                {count};
                print!(\"{{count}}\");
            }}"
        );
        fs::write(folder.join("main.rs"), main).unwrap();
        run(&folder, "rustc", "main.rs -O --edition 2021");
        assert_eq!(run(&folder, folder.join("main"), "aa-a"), "3");
        fs::read(folder.join("main")).unwrap().windows(5).any(|name| name == b"CELLS")
    };
    assert!(has_table("count = lexer.buffered().count()"));
    assert!(!has_table("while lexer.next().is_some() { count += 1 }"));
}
