//! Where results go.

use std::io::Write;
use std::path::Path;

use regex_lexgen::build::files;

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
    let target = file.canonicalize().ok().filter(|target| target.is_file());
    if target.is_some() && inputs.iter().flatten().any(|input| input.canonicalize().ok() == target)
    {
        let message = format!("{} is an input, so the output cannot go there", file.display());
        return Err(Failure::BadInput(message));
    }
    Ok(files::write_if_changed(file, text)?)
}
