//! Where a grammar's imports come from: a disk, or what stands in for one.

use std::fmt::Debug;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub trait FileSystem: Debug + Send + Sync {
    fn entry(&self, path: &Path) -> Entry;

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// What is the same for all the paths of one file.
    fn identity(&self, path: &Path) -> PathBuf;
}

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Nothing,
    File,
    /// A folder, a pipe or a device.
    Other,
}
