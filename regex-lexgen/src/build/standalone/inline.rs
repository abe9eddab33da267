//! The run time's files as one text that compiles as a module of any crate.
//!
//! It goes line by line, which rustfmt's layout allows, so the run time keeps its comments. The user's
//! compiler settles each `cfg`, in which a feature has become `true` or `false`.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::needs::Needs;
use super::sources::source;

const UNSAFE_ADVICE: &str =
    " // If your crate forbids it, put `#![forbid(unsafe_code)]` in the grammar's file too.";

/// The text of the module at `path`, such as `engine::block`, with its inner modules.
pub fn module(needs: &Needs, path: &str) -> String {
    let file = needs.stand_in(path).unwrap_or_else(|| source(path));
    let file = needs.settle_features(file.split("\n#[cfg(test)]").next().unwrap_or(file));
    let depth = path.split_terminator("::").count();
    let (mut lines, mut in_module) = (Vec::<String>::new(), false);
    for line in without_examples(&file) {
        let declared = line.trim_start_matches("pub ").strip_prefix("mod ");
        let inner = declared.and_then(|rest| rest.strip_suffix(';'));
        let inner = inner.map(|name| format!("{path}::{name}").trim_start_matches(':').to_string());
        in_module = (in_module || (declared.is_some() && inner.is_none())) && line != "}";
        let is_left = match &inner {
            Some(inner) => needs.leaves(inner) && needs.stand_in(inner).is_none(),
            None if path.is_empty() => {
                line.starts_with("#![")
                    || line.starts_with("extern crate")
                    || exporter(line).is_some_and(|module| needs.leaves(module))
            }
            None => false,
        };
        if is_left {
            while lines.pop_if(|last| last.trim_start().starts_with("#[")).is_some() {}
        } else if let Some(inner) = inner {
            lines.push(line.replace(';', &format!(" {{\n{}}}", indent(&module(needs, &inner)))));
        } else {
            let root = format!("self::{}", "super::".repeat(depth + usize::from(in_module)));
            let advice = if line == "#[allow(unsafe_code)]" { UNSAFE_ADVICE } else { "" };
            lines.push(line.replace("crate::", &root.replace("self::super", "super")) + advice);
        }
    }
    let start = lines.iter().take_while(|line| line.is_empty() || line.starts_with("//!")).count();
    lines.splice(start..start, imports(&file, needs));
    lines.dedup_by(|line, before| line.is_empty() && before.is_empty());
    lines.join("\n")
}

/// The module from which a line of the crate's root exports.
pub fn exporter(line: &str) -> Option<&str> {
    let path = line.trim_start().strip_prefix("pub use ")?.trim_start_matches("crate::");
    Some(path.rsplit_once("::")?.0)
}

/// Examples would become the user's doctests, and they import this crate. The pages that rustdoc
/// includes are not beside the output.
fn without_examples(text: &str) -> Vec<&str> {
    let (mut kept, mut in_example) = (Vec::<&str>::new(), false);
    for line in text.lines().filter(|line| !line.contains("doc = include_str!")) {
        let is_fence = ["/// ```", "//! ```"].iter().any(|mark| line.trim().starts_with(mark));
        if is_fence && !in_example {
            kept.pop_if(|last| ["///", "//!"].contains(&last.trim()));
        }
        kept.extend((!is_fence && !in_example).then_some(line));
        in_example ^= is_fence;
    }
    kept
}

/// What the crate's root, or the prelude of edition 2021, gave a file.
fn imports(file: &str, needs: &Needs) -> Vec<String> {
    let is_used = |sign: &str| file.lines().any(|line| line.contains(sign) && !line.contains("//"));
    let crates = needs.crates().filter(|name| is_used(&format!("{name}::")));
    let prelude = is_used("try_from").then(|| "use core::convert::TryFrom;".to_string());
    crates.map(|name| format!("extern crate {name};")).chain(prelude).collect()
}

pub fn indent(text: &str) -> String {
    text.lines().map(|line| format!("    {line}").trim_end().to_string() + "\n").collect()
}
