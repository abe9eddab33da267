//! The manual's Rust blocks as doctests. build.rs collects them.

use std::env;
use std::path::Path;

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/blocks.rs"));

/// Makes this process look like the build script of the crate in `project`.
pub fn enter(project: &str) {
    env::set_current_dir(project).expect("build.rs made the folder");
    // SAFETY: each doctest has its own process, and calls this first.
    unsafe { env::set_var("OUT_DIR", Path::new(project).join("written")) };
}
