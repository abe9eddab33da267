//! What a build script tells cargo.

use std::fs::{self, File};
use std::path::{self, Path, PathBuf};
use std::{env, println};

pub fn in_build_script() -> bool {
    ["OUT_DIR", "CARGO_CFG_TARGET_ARCH"].iter().all(|name| env::var_os(name).is_some())
}

pub fn warn(warning: &str) {
    warning.lines().for_each(|line| println!("cargo:warning={line}"));
}

/// Has the script run again when the file changes.
pub fn watch(path: &Path) {
    if is_scripts_own(path) {
        return;
    }
    let path = from_package(path);
    if let Some(path) = path.to_str().filter(|path| !path.contains('\n')) {
        println!("cargo:rerun-if-changed={path}");
    }
}

/// Has the script run again when the file comes, goes or changes, and also when the package has
/// moved: cargo sees that an absolute path no longer lies in it.
pub fn watch_place(path: &Path) {
    let path = package().unwrap_or_default().join(from_package(path));
    // A missing file would run the script at every build, so its folder stands for it.
    if let Some(nearest) = path.ancestors().find(|up| up.exists()) {
        watch(nearest);
    }
}

/// Has the script run again when its output is deleted or edited.
pub fn watch_output(path: &Path, grammar: &Path, is_new: bool) {
    // Cargo takes a file that is younger than the script's start for a change.
    let backdate = || {
        let modified = |path: &Path| fs::metadata(path)?.modified();
        let latest_input = modified(grammar)?.max(modified(&env::current_exe()?)?);
        File::options().write(true).open(path)?.set_modified(latest_input)
    };
    let is_watched = path.is_file() && !is_scripts_own(path) && !is_scripts_own(grammar);
    if is_watched && (!is_new || backdate().is_ok()) {
        watch(path);
    }
}

/// A file in `OUT_DIR` changes at each run of the script, so to watch it would never end.
fn is_scripts_own(path: &Path) -> bool {
    let folder = env::var_os("OUT_DIR").and_then(|folder| fs::canonicalize(folder).ok());
    folder.is_some_and(|folder| path.canonicalize().is_ok_and(|path| path.starts_with(folder)))
}

fn package() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

/// Cargo counts a relative path from the package, but the script may have gone elsewhere.
fn from_package(path: &Path) -> PathBuf {
    let real = |folder: PathBuf| folder.canonicalize().ok();
    match package().and_then(real) {
        Some(package) if real(".".into()).as_ref() != Some(&package) => {
            path::absolute(path).unwrap_or_else(|_| path.into())
        }
        _ => path.into(),
    }
}
