//! Generating a lexer from a build script. It needs the feature `build`.
//!
//! ```no_run
//! // In the `main` of build.rs. The file holds the enum, and any items that its callbacks use.
//! regex_lexgen::build::Generator::from_file("src/token.rs").write_to_out_dir("token.rs")?;
//! # Ok::<(), regex_lexgen::build::Error>(())
//! ```
//!
//! The crate then says `include!(concat!(env!("OUT_DIR"), "/token.rs"));`.

mod builder;
mod error;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod grammar_file;
#[doc(hidden)]
pub mod interpreter;
mod origin;
mod print;
mod standalone;

use std::borrow::ToOwned;
use std::path::{Path, PathBuf};
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, println};

pub use builder::{Grammar, Rule};
pub use error::Error;
use grammar_file::GrammarFile;
pub use regex_lexgen_compiler::grammar::Backend;
use standalone::Limits;

/// Turns a grammar into a file of Rust code.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until it is written"]
pub struct Generator {
    input: Input,
    backend: Option<Backend>,
    enum_name: Option<String>,
    standalone: bool,
    limits: Limits,
}

#[derive(Clone, Debug)]
enum Input {
    File(PathBuf),
    Text { name: String, text: String },
    Data(Grammar),
}

impl Generator {
    fn new(input: Input) -> Self {
        let limits = Limits::default();
        Generator { input, backend: None, enum_name: None, standalone: false, limits }
    }

    /// For a Rust file with one or more enums that derive `Lexer` or `Logos`. The output has all
    /// the file's items, and the lexers in place of the derives.
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Self::new(Input::File(path.as_ref().to_owned()))
    }

    /// Like [`from_file`](Self::from_file), for the text of such a file. Messages call it `name`.
    pub fn from_source(name: &str, text: &str) -> Self {
        Self::new(Input::Text { name: name.to_owned(), text: text.to_owned() })
    }

    /// For a grammar made from data.
    pub fn from_grammar(grammar: Grammar) -> Self {
        Self::new(Input::Data(grammar))
    }

    /// Uses this backend, whatever the grammar says.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.backend = Some(backend);
        self
    }

    /// Generates only this one of the file's token enums, and leaves the others out.
    pub fn enum_name(mut self, name: &str) -> Self {
        self.enum_name = Some(name.to_owned());
        self
    }

    /// Makes the output need no crate. It then ends in a module with the parts of this crate that it
    /// uses: `token_runtime`, if the first enum is `Token`.
    ///
    /// That module has `Kind`, `Stream`, `Tokens` or `LineIndex` only if the grammar's file imports
    /// them. It needs `std` only for `Stream`.
    pub fn standalone(mut self, standalone: bool) -> Self {
        self.standalone = standalone;
        self
    }

    /// Leaves all `unsafe` out of standalone output, and with it the vector instructions.
    /// `#![forbid(unsafe_code)]` in the grammar's file does the same.
    pub fn forbid_unsafe(mut self, forbid: bool) -> Self {
        self.limits.no_unsafe = forbid;
        self
    }

    /// With `false`, standalone output uses no heap even for modes or indentation, which then nest
    /// at most 16 deep.
    pub fn alloc(mut self, alloc: bool) -> Self {
        self.limits.no_alloc = !alloc;
        self
    }

    /// The code. The same grammar always gives the same text.
    ///
    /// # Errors
    ///
    /// If the grammar cannot be read or has faults. The error lists them all, with their places.
    pub fn generate(&self) -> Result<String, Error> {
        Ok(self.run()?.0)
    }

    /// Writes the code to `path`, unless the file already holds it. No one sees half a file.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), and if the file cannot be written.
    pub fn write_to(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.write(path.as_ref(), &self.generate()?)
    }

    /// Writes the code to the file `name` in cargo's `OUT_DIR`, and gives its path. Also passes
    /// warnings on to cargo, and tells it to run the script again when the grammar's file changes.
    ///
    /// # Errors
    ///
    /// As for [`write_to`](Self::write_to), and outside a build script.
    pub fn write_to_out_dir(&self, name: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
            Error::new("OUT_DIR is not set: outside a build script, use `write_to`")
        })?;
        if let Input::File(path) = &self.input {
            println!("cargo:rerun-if-changed={}", path.display());
        }
        let (code, warnings) = self.run()?;
        for line in warnings.iter().flat_map(|warning| warning.lines()) {
            println!("cargo:warning={line}");
        }
        let path = Path::new(&folder).join(name);
        if let Some(parent) = path.parent() {
            // If this fails, so does the write, which names the cause.
            let _ = std::fs::create_dir_all(parent);
        }
        self.write(&path, &code)?;
        Ok(path)
    }

    fn write(&self, path: &Path, code: &str) -> Result<(), Error> {
        if let (Input::File(grammar), Ok(output)) = (&self.input, path.canonicalize()) {
            if grammar.canonicalize().is_ok_and(|grammar| grammar == output) {
                return Err(Error::new(format!(
                    "{}: the output would replace the grammar",
                    path.display()
                )));
            }
        }
        files::write_if_changed(path, code)
    }

    /// The code, and the warnings.
    fn run(&self) -> Result<(String, Vec<String>), Error> {
        let file = match &self.input {
            Input::File(path) => {
                GrammarFile::parse(&path.display().to_string(), &files::read_text(path)?)
            }
            Input::Text { name, text } => GrammarFile::parse(name, text),
            Input::Data(grammar) => GrammarFile::parse("<builder>", &grammar.to_source()?),
        }?;
        let lexers = file.compile(self.enum_name.as_deref(), self.backend)?;
        let diagnostics = lexers.iter().flat_map(|lexer| &lexer.diagnostics);
        let messages: Vec<String> =
            diagnostics.map(|diagnostic| file.describe(diagnostic)).collect();
        if lexers.iter().any(|lexer| lexer.lexer.is_none()) {
            return Err(Error::new(messages.join("\n")));
        }
        let no_unsafe = self.limits.no_unsafe || file.forbids_unsafe();
        let limits = self.standalone.then_some(Limits { no_unsafe, ..self.limits });
        Ok((print::print(&file, &lexers, limits)?, messages))
    }
}
