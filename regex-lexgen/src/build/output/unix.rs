//! What Unix tells about a file.

use std::boxed::Box;
use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::{fchown, FileTypeExt, MetadataExt};
use std::path::Path;

/// Whether both paths lead to one regular file. A terminal may well be both input and output.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let (Ok(one), Ok(other)) = (fs::metadata(one), fs::metadata(other)) else { return false };
    one.is_file() && identity(&one) == identity(&other)
}

/// Whether standard input is this regular file.
pub fn is_standard_input(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| file.is_file() && is_open_as(&file, io::stdin()))
}

/// Standard output or standard error, if it goes to this file.
pub fn standard_output(file: &Metadata) -> Option<Box<dyn Write>> {
    if is_open_as(file, io::stdout()) {
        return Some(Box::new(io::stdout()));
    }
    is_open_as(file, io::stderr()).then(|| Box::new(io::stderr()) as _)
}

pub fn is_disk(file: &Metadata) -> bool {
    file.file_type().is_block_device()
}

pub fn has_other_names(file: &Metadata) -> bool {
    file.nlink() > 1
}

pub fn give_owner(file: &File, old: &Metadata) -> io::Result<()> {
    let new = file.metadata()?;
    if (new.uid(), new.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(file, Some(old.uid()), Some(old.gid()))
}

fn is_open_as(file: &Metadata, stream: impl AsFd) -> bool {
    let open = stream.as_fd().try_clone_to_owned().and_then(|own| File::from(own).metadata());
    open.is_ok_and(|open| identity(&open) == identity(file))
}

fn identity(file: &Metadata) -> (u64, u64) {
    (file.dev(), file.ino())
}
