//! The files of the operating system.

use rightmost_automata::source::{Entry, FileSystem};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Debug)]
pub struct Disk;

impl FileSystem for Disk {
    fn entry(&self, path: &Path) -> Entry {
        match path.metadata() {
            Ok(found) if found.is_file() => Entry::File,
            Ok(_) => Entry::Other,
            Err(_) => Entry::Nothing,
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(File::open(path)?))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.into())
    }
}
