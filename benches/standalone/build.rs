//! Standalone output for the example lexers, with and without `unsafe`.

use regex_lexgen::build::{Error, Generator};

fn main() -> Result<(), Error> {
    for language in ["c", "json", "python", "rust"] {
        let grammar = format!("../../examples/tokenize/{language}.rs");
        let generator = Generator::from_file(grammar).standalone(true);
        generator.write_to_out_dir(format!("{language}.rs"))?;
        generator.forbid_unsafe(true).write_to_out_dir(format!("{language}_safe.rs"))?;
    }
    Ok(())
}
