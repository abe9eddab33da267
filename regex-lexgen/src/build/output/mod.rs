//! Writing a file whole or not at all, and so that nothing else is lost.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod system;

use std::borrow::ToOwned;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::{format, process};

use super::Error;
pub use system::{is_same_file, is_standard_input};

/// Linux's own limit.
const MOST_LINKS: usize = 40;

/// Makes `text` the content of a file, or adds it to a stream. Tells whether a file got new content.
pub fn write_if_changed(path: &Path, text: &str) -> Result<bool, Error> {
    write(path, text.as_bytes())
        .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
}

fn write(path: &Path, text: &[u8]) -> io::Result<bool> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(system::is_disk) {
        return Err(io::Error::other("it is a disk"));
    }
    // Only the process's own handle keeps the text in order with what the shell writes there.
    if let Some(mut stream) = old.as_ref().and_then(system::standard_output) {
        return stream.write_all(text).and_then(|()| stream.flush()).map(|()| false);
    }
    let target = follow_links(path)?;
    if is_descriptor(&target) || old.as_ref().is_some_and(|old| !old.is_file()) {
        return File::options().append(true).open(path)?.write_all(text).map(|()| false);
    }
    let Some(old) = old else { return replace(&target, text, None).map(|()| true) };
    if old.len() == text.len() as u64 && fs::read(path).is_ok_and(|old| old == text) {
        return Ok(false);
    }
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // To rename over a file takes no right to write it, so that is tried first.
    drop(File::options().write(true).open(&target)?);
    if system::has_other_names(&old) {
        return overwrite(&target, text).map(|()| true);
    }
    match replace(&target, text, Some(&old)) {
        // The folder is closed to us, the file is another's, or it is a mount point.
        Err(error)
            if matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ResourceBusy) =>
        {
            overwrite(&target, text).map(|()| true)
        }
        replaced => replaced.map(|()| true),
    }
}

/// Where a chain of links ends, even if nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path.set_file_name(target),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its links go in a circle"))
}

/// Whether the path names a file that is open already, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok()).unwrap_or_default();
    folder.ends_with("fd") && (folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
}

/// Writes beside the file and then renames, so that a reader sees the old text or the new.
fn replace(target: &Path, text: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    let (draft, mut file) = create_draft(target)?;
    let inherit = |old: &Metadata| {
        system::give_owner(&file, old).and_then(|()| file.set_permissions(old.permissions()))
    };
    let written = old.map_or(Ok(()), inherit).and_then(|()| file.write_all(text));
    drop(file);
    written.and_then(|()| fs::rename(&draft, target)).inspect_err(|_| _ = fs::remove_file(&draft))
}

fn create_draft(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let draft = target.with_file_name(format!(".regex-lexgen-{}-{attempt}", process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            created => return Ok((draft, created?)),
        }
    }
}

/// For a file that must stay the same file. It grows first, so a full disk leaves the old text.
fn overwrite(target: &Path, text: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(target)?;
    let old_len = file.seek(io::SeekFrom::End(0))?;
    let (start, growth) = text.split_at(old_len.min(text.len() as u64) as usize);
    file.write_all(growth).inspect_err(|_| _ = file.set_len(old_len))?;
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(text.len() as u64)
}
