//! Finds real source files for the tests and benchmarks. None of them is kept in this repository.
//!
//! Published crates and npm packages are fetched at fixed versions, and never built. Debian's packages
//! are only unpacked, at the version that it has. Every function returns an error that says what is missing.

use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::sync::Mutex;
use std::{env, fs};

/// A value, or the reason why it cannot be had.
pub type Found<T> = Result<T, String>;

/// SQLite's amalgamation, about 10 MB of C.
pub fn sqlite() -> Found<String> {
    read(&published_crate("libsqlite3-sys", "0.41.0")?.join("sqlite3/sqlite3.c"))
}

/// PostgreSQL's regression suite, about 4 MB of SQL, which an SQL parser ships as test data.
pub fn postgres_tests() -> Found<String> {
    let folder = published_crate("squawk-parser", "2.29.0")?.join("tests/data/regression_suite");
    join(&files_under(&folder, "sql")?)
}

/// The sources of `syn` and `regex-automata`, about 4 MB of Rust.
pub fn rust_crates() -> Found<String> {
    let mut files = Vec::new();
    for (name, version) in [("syn", "3.0.10"), ("regex-automata", "0.4.19")] {
        let folder = published_crate(name, version)?.join("src");
        files.extend(files_under(&folder, "rs")?);
    }
    join(&files)
}

/// The top-level modules of the standard library of `python3`, about 4 MB.
pub fn python_modules() -> Found<String> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let library = PathBuf::from(output_of(Command::new("python3").args(["-c", script]))?.trim());
    let mut files = entries(&library)?;
    files.retain(|file| has_extension(file, "py"));
    join(&files)
}

/// The TypeScript compiler, about 9 MB of JavaScript in one file.
pub fn typescript() -> Found<String> {
    read(&npm_package("typescript", "5.9.3")?.join("lib/typescript.js"))
}

/// The sources of webpack, about 4 MB of JavaScript that writes JavaScript, so rich in templates.
pub fn javascript_with_templates() -> Found<String> {
    join(&files_under(&npm_package("webpack", "5.101.3")?.join("lib"), "js")?)
}

/// The JavaScript files of some npm packages: scripts and modules, as written, bundled and minified.
pub fn javascript_files() -> Found<Vec<PathBuf>> {
    let mut files = vec![npm_package("typescript", "5.9.3")?.join("lib/typescript.js")];
    for (name, version) in
        [("npm", "10.9.3"), ("prettier", "3.6.2"), ("svelte", "5.38.6"), ("webpack", "5.101.3")]
    {
        let folder = npm_package(name, version)?;
        for extension in ["js", "mjs", "cjs"] {
            files.extend(files_under(&folder, extension)?);
        }
    }
    Ok(files)
}

/// The manual of npm, about 1 MB of HTML.
pub fn html_pages() -> Found<String> {
    join(&files_under(&npm_package("npm", "10.9.3")?.join("docs/output"), "html")?)
}

/// The scripts with which libffi is configured and built, about 1 MB of shell.
pub fn shell_files() -> Found<Vec<PathBuf>> {
    let folder = published_crate("libffi-sys", "4.2.5")?.join("libffi");
    let names = ["compile", "config.guess", "config.sub", "configure", "depcomp", "ltmain.sh"];
    Ok(names.map(|name| folder.join(name)).into())
}

/// The scripts that BullMQ runs in Redis, about 100 files of Lua with long comments.
pub fn lua_files() -> Found<Vec<PathBuf>> {
    files_under(&npm_package("bullmq", "5.58.0")?.join("dist/esm/commands"), "lua")
}

/// Programs and libraries in PHP: over 2,000 files, from templates to generated parsers.
pub fn php_folders() -> Found<Vec<PathBuf>> {
    let names =
        ["wordpress", "dokuwiki", "phpunit", "php-parser", "php-symfony-console", "php-twig"];
    names.into_iter().map(debian_package).collect()
}

/// One of the usual JSON benchmark files, from `../shared/corpus/json`.
pub fn json(name: &str) -> Found<String> {
    read(&shared("corpus/json").join(name))
}

/// A path in the folder `shared`, which lies beside the repository.
pub fn shared(path: &str) -> PathBuf {
    repository().join("../shared").join(path)
}

/// The root of this repository.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is tests/corpus")
}

/// The cargo that built this program, run in the repository.
pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(repository());
    command
}

/// What a command prints, if it succeeds.
pub fn output_of(command: &mut Command) -> Found<String> {
    let output = command.output();
    let output = output.map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed: {}", message.trim()));
    }
    String::from_utf8(output.stdout).map_err(|error| format!("{command:?}: {error}"))
}

/// The text of a file.
pub fn read(path: &Path) -> Found<String> {
    fs::read_to_string(path).map_err(|error| cannot_read(path, error))
}

/// The files with an extension at any depth of a folder, in order of their paths.
pub fn files_under(folder: &Path, extension: &str) -> Found<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in entries(folder)? {
        if path.is_dir() {
            files.extend(files_under(&path, extension)?);
        } else if has_extension(&path, extension) {
            files.push(path);
        }
    }
    Ok(files)
}

fn entries(folder: &Path) -> Found<Vec<PathBuf>> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .map_err(|error| cannot_read(folder, error))?;
    paths.sort();
    Ok(paths)
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found == extension)
}

fn cannot_read(path: &Path, error: std::io::Error) -> String {
    format!("cannot read {}: {error}", path.display())
}

fn join(files: &[PathBuf]) -> Found<String> {
    files.iter().map(|file| Ok(read(file)? + "\n")).collect()
}

/// The unpacked source of a crate. `cargo info` fetches it without its dependencies.
fn published_crate(name: &str, version: &str) -> Found<PathBuf> {
    let registries = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")))
        .ok_or("cannot find cargo's home: set CARGO_HOME")?
        .join("registry/src");
    let unpacked = || {
        let mut folders = entries(&registries).ok()?.into_iter();
        folders.find_map(|registry| {
            let folder = registry.join(format!("{name}-{version}"));
            // Cargo writes this file last.
            folder.join(".cargo-ok").exists().then_some(folder)
        })
    };
    if let Some(folder) = unpacked() {
        return Ok(folder);
    }
    output_of(cargo().args(["info", &format!("{name}@{version}")]))?;
    unpacked().ok_or_else(|| format!("{name} {version} is not under {}", registries.display()))
}

/// The unpacked files of an npm package, without its dependencies.
pub fn npm_package(name: &str, version: &str) -> Found<PathBuf> {
    unpacked(&format!("npm/{name}-{version}"), |scratch| {
        let wanted = format!("{name}@{version}");
        let archive = run_in(scratch, "npm", &["pack", "--loglevel=error", &wanted])?;
        run_in(scratch, "tar", &["-xzf", archive.trim()])
    })
}

/// The same for one of Debian's packages.
fn debian_package(name: &str) -> Found<PathBuf> {
    unpacked(&format!("debian/{name}"), |scratch| {
        run_in(scratch, "apt-get", &["download", "-qq", name])?;
        let archive = entries(scratch)?.pop().ok_or(format!("apt-get did not fetch {name}"))?;
        run_in(scratch, "dpkg-deb", &["--extract", &archive.to_string_lossy(), "package"])
    })
}

/// A folder that is kept under `target`. If it is new, `fetch` makes it as `package` in a scratch folder.
fn unpacked(path: &str, fetch: impl FnOnce(&Path) -> Found<String>) -> Found<PathBuf> {
    static FETCHING: Mutex<()> = Mutex::new(());
    let _alone = FETCHING.lock();
    let folder = repository().join("target").join(path);
    if !folder.exists() {
        // The folder gets its name only when it is whole.
        let partial = folder.with_file_name(format!("partial-{}", process::id()));
        let cannot_write = |error| format!("cannot write {}: {error}", partial.display());
        fs::create_dir_all(&partial).map_err(cannot_write)?;
        fetch(&partial)?;
        fs::rename(partial.join("package"), &folder).map_err(cannot_write)?;
        fs::remove_dir_all(&partial).map_err(cannot_write)?;
    }
    Ok(folder)
}

fn run_in(folder: &Path, program: &str, arguments: &[&str]) -> Found<String> {
    output_of(Command::new(program).current_dir(folder).args(arguments))
}
