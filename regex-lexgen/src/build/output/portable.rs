//! The functions of `unix.rs`, where the standard library knows a file only by its path.

use std::boxed::Box;
use std::fs::{File, Metadata};
use std::io::{self, Write};
use std::path::Path;

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    one.is_file() && one.canonicalize().is_ok_and(|one| other.canonicalize().ok() == Some(one))
}

pub fn is_standard_input(_: &Path) -> bool {
    false
}

pub fn standard_output(_: &Metadata) -> Option<Box<dyn Write>> {
    None
}

pub fn is_disk(_: &Metadata) -> bool {
    false
}

pub fn has_other_names(_: &Metadata) -> bool {
    false
}

pub fn give_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}
