//! Where results go.

use std::io::Write;
use std::path::Path;

use regex_lexgen::build::output::{is_same_file, is_standard_input, write_if_changed};

use crate::failure::{Failure, Outcome};

/// Writes the text to `file`, whole or not at all, or else to `out`. No input is ever replaced.
pub fn deliver(
    text: &str,
    file: Option<&Path>,
    inputs: &[Option<&Path>],
    out: &mut dyn Write,
) -> Outcome {
    let Some(file) = file.filter(|&file| file != Path::new("-")) else {
        return Ok(out.write_all(text.as_bytes())?);
    };
    let is_lost = |input: &&Path| match input.as_os_str() == "-" {
        true => is_standard_input(file),
        false => is_same_file(input, file),
    };
    if inputs.iter().flatten().any(is_lost) {
        return Err(is_an_input(file));
    }
    // So a closed pipe is no error here either.
    if file == Path::new("/dev/stdout") {
        return Ok(out.write_all(text.as_bytes())?);
    }
    Ok(write_if_changed(file, text).map(drop)?)
}

pub fn is_an_input(file: &Path) -> Failure {
    Failure::BadInput(format!("{} is an input, so the output cannot go there", file.display()))
}
