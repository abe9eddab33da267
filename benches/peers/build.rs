//! Runs `re2rust` on the grammars in `src/*.re`.

use std::path::PathBuf;
use std::process::Command;

#[path = "../build.rs"]
mod grammars;

fn main() {
    grammars::main();
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    for language in ["c", "json"] {
        let grammar = format!("src/{language}.re");
        println!("cargo::rerun-if-changed={grammar}");
        let status = Command::new("re2rust")
            .args([&grammar, "--output"])
            .arg(out.join(format!("re2c_{language}.rs")))
            .status();
        match status {
            Ok(status) if status.success() => {}
            Ok(_) => println!("cargo::error=re2rust refused {grammar}"),
            Err(error) => {
                return println!("cargo::error=cannot run re2rust (`pip install re2c`): {error}");
            }
        }
    }
}
