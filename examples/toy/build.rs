//! Turns the grammar into the lexer.

use regex_lexgen::build::{Error, Generator};

fn main() -> Result<(), Error> {
    Generator::from_file("src/token.rs").write_to_out_dir("token.rs")?;
    Ok(())
}
