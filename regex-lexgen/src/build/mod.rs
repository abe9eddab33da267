//! Generating a lexer from a build script. It needs the feature `build`.
//!
//! The generator makes the same lexers as the derive, and writes them to a file that you can read and
//! step through. Name this crate under `[build-dependencies]` with `features = ["build"]`, and under
//! `[dependencies]` too unless the output is [standalone](Generator::standalone).
//!
//! ```no_run
//! // build.rs
//! use regex_lexgen::build::{Error, Generator};
//!
//! fn main() -> Result<(), Error> {
//!     // The file holds the enum as you would write it for the derive, and what its callbacks use.
//!     Generator::from_file("src/token.rs").write_to_out_dir("token.rs")?;
//!     Ok(())
//! }
//! ```
//!
//! The crate then says `include!(concat!(env!("OUT_DIR"), "/token.rs"));`, and has no `mod token;`.
//! For rules that come from data, build a [`Grammar`].

mod builder;
mod cargo;
mod cfg;
mod closers;
mod error;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod grammar_file;
#[doc(hidden)]
pub mod interpreter;
mod lend;
mod origin;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod own_stack;
mod pack;
#[doc(hidden)]
pub mod parts;
#[doc(hidden)]
pub mod plain;
mod print;
mod relocation;
mod standalone;
mod token_enums;

use std::borrow::ToOwned;
use std::format;
use std::path::{Path, PathBuf};
use std::string::{String, ToString};
use std::vec::Vec;

pub use builder::{Grammar, Rule};
pub use error::Error;
use grammar_file::GrammarFile;
use print::Form;
use relocation::Relocation;
use standalone::Limits;

/// The argument of [`Generator::backend`]. It needs the feature `build`.
///
/// ```
/// use regex_lexgen::build::{Backend, Generator};
///
/// let grammar = r#"#[derive(Lexer)] pub enum Token { #[regex("[0-9]+")] Int }"#;
/// let generator = Generator::from_source("token.rs", grammar);
/// assert_ne!(generator.clone().backend(Backend::Table).generate()?, generator.generate()?);
/// # Ok::<(), regex_lexgen::build::Error>(())
/// ```
///
pub use regex_lexgen_compiler::grammar::Backend;

/// Turns a grammar into a file of Rust code. It needs the feature `build`.
///
/// ```
/// use regex_lexgen::build::Generator;
///
/// let grammar = r#"#[derive(Lexer)] pub enum Token { #[regex("[0-9]+")] Int }"#;
/// let code = Generator::from_source("token.rs", grammar).standalone(true).generate()?;
/// assert!(code.contains("pub enum Token") && code.contains("pub mod token_runtime"));
/// # Ok::<(), regex_lexgen::build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until it is written"]
pub struct Generator {
    input: GrammarInput,
    backend: Option<Backend>,
    enum_name: Option<String>,
    settings: Vec<String>,
    standalone: bool,
    plain: bool,
    limits: Limits,
}

#[derive(Clone, Debug)]
enum GrammarInput {
    File(PathBuf),
    Text { name: String, text: String },
    Data(Grammar),
}

struct Generated {
    code: String,
    warnings: Vec<String>,
    /// The modules and includes of the grammar's file.
    named_files: Vec<PathBuf>,
}

impl Generator {
    fn new(input: GrammarInput) -> Self {
        let (settings, limits) = (Vec::new(), Limits::default());
        Generator {
            input,
            backend: None,
            enum_name: None,
            settings,
            standalone: false,
            plain: false,
            limits,
        }
    }

    /// For a Rust file with one or more enums that derive `Lexer` or `Logos`. The output has all
    /// the file's items, and the lexers in place of the derives.
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Self::new(GrammarInput::File(path.as_ref().to_owned()))
    }

    /// Like [`from_file`](Self::from_file), for the text of such a file. Messages call it `name`.
    pub fn from_source(name: &str, text: &str) -> Self {
        Self::new(GrammarInput::Text { name: name.to_owned(), text: text.to_owned() })
    }

    /// For a grammar made from data.
    pub fn from_grammar(grammar: Grammar) -> Self {
        Self::new(GrammarInput::Data(grammar))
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

    /// Turns on a setting for `cfg`, spelt as for rustc's `--cfg`: `windows`, or `feature="json"`.
    /// A build script has its crate's features and its target's settings without this.
    pub fn cfg(mut self, setting: &str) -> Self {
        self.settings.push(setting.to_owned());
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

    /// Prints the minimal automaton as a textbook does, with a small iterator: code to read and to
    /// own, which needs no crate, no `std` and no `unsafe`.
    ///
    /// It has patterns, skips, fields and callbacks. Any feature that needs the run time is an error,
    /// and a grammar on which it can take quadratic time gets a warning.
    pub fn plain(mut self, plain: bool) -> Self {
        self.plain = plain;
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
        // Text that a build script asks for is bound for `OUT_DIR`. Other text may be committed, so
        // it gets no path of this machine.
        let grammar = self.file().filter(|_| cargo::in_build_script());
        Ok(self.run(grammar.and_then(|grammar| Relocation::new(grammar, None)))?.code)
    }

    /// The code for the file `output`, if the grammar's text is that of the file `grammar`, and the
    /// files that the code names.
    #[doc(hidden)]
    pub fn generate_for(
        &self,
        grammar: &Path,
        output: &Path,
    ) -> Result<(String, Vec<PathBuf>), Error> {
        let generated = self.run(Relocation::new(grammar, Some(output)))?;
        Ok((generated.code, generated.named_files))
    }

    /// Writes the code to `path`, whole or not at all, unless the file already holds it. A build
    /// script also passes warnings on to cargo, and runs again when the grammar's file changes.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), and if the file cannot be written, is read-only, or is
    /// the grammar or a file that the grammar names.
    pub fn write_to(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, tells_cargo) = (path.as_ref(), cargo::in_build_script());
        let relocation = self.file().and_then(|grammar| Relocation::new(grammar, Some(path)));
        let is_new = self.write(path, relocation, tells_cargo)?;
        if let Some(grammar) = self.file().filter(|_| tells_cargo) {
            cargo::watch_output(path, grammar, is_new);
        }
        Ok(())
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
        let path = Path::new(&folder).join(name);
        if let Some(parent) = path.parent() {
            // If this fails, so does the write, which names the cause.
            let _ = std::fs::create_dir_all(parent);
        }
        self.write(&path, self.file().and_then(|grammar| Relocation::new(grammar, None)), true)?;
        Ok(path)
    }

    /// Tells whether the file got new content.
    fn write(
        &self,
        path: &Path,
        relocation: Option<Relocation>,
        tells_cargo: bool,
    ) -> Result<bool, Error> {
        if let Some(grammar) = self.file().filter(|_| tells_cargo) {
            cargo::watch(grammar);
        }
        let Generated { code, warnings, named_files } = self.run(relocation)?;
        if tells_cargo {
            named_files.iter().for_each(|file| cargo::watch_place(file));
            warnings.iter().for_each(|warning| cargo::warn(warning));
        }
        let is_grammar = match &self.input {
            GrammarInput::File(grammar) => output::is_same_file(grammar, path),
            GrammarInput::Text { text, .. } => files::holds(path, text),
            GrammarInput::Data(_) => false,
        };
        let lost = match named_files.iter().any(|file| output::is_same_file(file, path)) {
            _ if is_grammar => "the grammar",
            true => "a file that the grammar names",
            false => return output::write_if_changed(path, &code),
        };
        Err(Error::new(format!("{}: the output would replace {lost}", path.display())))
    }

    fn file(&self) -> Option<&Path> {
        match &self.input {
            GrammarInput::File(path) => Some(path),
            _ => None,
        }
    }

    fn run(&self, relocation: Option<Relocation>) -> Result<Generated, Error> {
        own_stack::run(|| self.run_here(relocation))
    }

    fn run_here(&self, relocation: Option<Relocation>) -> Result<Generated, Error> {
        let (name, text) = match &self.input {
            GrammarInput::File(path) => (path.display().to_string(), files::read_text(path)?),
            GrammarInput::Text { name, text } => (name.clone(), text.clone()),
            GrammarInput::Data(grammar) => ("<builder>".to_owned(), grammar.to_source()?),
        };
        let file = GrammarFile::configured(&name, &text, &self.settings)?;
        let enums = file.enums_named(self.enum_name.as_deref())?.into_iter();
        let mut enums: Vec<_> = enums.map(|one| (one, one.compile(self.backend))).collect();
        if self.plain {
            enums.iter_mut().flat_map(|(_, lexer)| lexer).for_each(plain::check);
        }
        let turned_on = enums.iter().filter(|(one, _)| one.is_on).flat_map(|(_, lexer)| lexer);
        let diagnostics = turned_on.clone().flat_map(|lexer| &lexer.diagnostics);
        let messages: Vec<String> =
            diagnostics.map(|diagnostic| file.describe(diagnostic)).collect();
        if turned_on.clone().any(|lexer| lexer.lexer.is_none()) {
            return Err(Error::new(messages.join("\n")));
        }
        let no_unsafe = self.limits.no_unsafe || file.forbids_unsafe();
        let form = match (self.plain, self.standalone) {
            (true, _) => Form::Plain,
            (false, true) => Form::Standalone(Limits { no_unsafe, ..self.limits }),
            (false, false) => Form::Linked,
        };
        let code = print::print(&file, &enums, relocation.as_ref(), form);
        Ok(Generated {
            code: code.map_err(|error| Error::new(file.describe(&error.into())))?,
            warnings: messages,
            named_files: relocation.map(Relocation::into_sought).unwrap_or_default(),
        })
    }
}
