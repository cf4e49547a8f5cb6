//! Writes files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Makes `contents` the file at `path`. On failure an earlier file is as it was.
///
/// A file that already has these contents is left alone, so that nothing is rebuilt for its sake.
pub fn write_whole(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    let contents = contents.as_ref();
    let earlier = fs::metadata(path).ok();
    match &earlier {
        // A device or a pipe must not be replaced.
        Some(earlier) if !earlier.is_file() => return fs::write(path, contents),
        Some(_) if fs::read(path).is_ok_and(|bytes| bytes == contents) => return Ok(()),
        _ => {}
    }
    check_writable(path)?;
    let path = link_target(path);
    let (temporary_path, mut temporary) = create_temporary(&path)?;
    if earlier.as_ref().is_some_and(|earlier| inherit(&temporary, earlier).is_err()) {
        // Only the file itself can keep an owner whom we may not give another.
        return fs::remove_file(&temporary_path).and_then(|()| fs::write(path, contents));
    }
    let written = temporary.write_all(contents);
    drop(temporary);
    let renamed = written.and_then(|()| fs::rename(&temporary_path, &path));
    renamed.inspect_err(|_| _ = fs::remove_file(&temporary_path))
}

/// Fails for a file that is read-only, which renaming another over it would not respect.
pub fn check_writable(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(found) if found.permissions().readonly() => {
            Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"))
        }
        Ok(_) => File::options().write(true).open(path).map(drop),
        Err(_) => Ok(()),
    }
}

/// Whether two paths lead to one regular file, by whatever links.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().map(|found| (found.dev(), found.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    one.is_file() && identity(one) == identity(other)
}

/// Through a symbolic link, it is the target that is replaced, or made.
fn link_target(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.with_file_name(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.into()), follow).take(MOST_LINKS).last().unwrap_or_default()
}

/// Gives `file` the owner and the permissions of the one that it replaces.
fn inherit(file: &File, earlier: &fs::Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(file, Some(earlier.uid()), Some(earlier.gid()))?;
    }
    file.set_permissions(earlier.permissions())
}

/// A new file beside `path`, as renaming is atomic only within a file system.
fn create_temporary(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let temporary =
            path.with_file_name(format!(".rightmost-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&temporary) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => return Ok((temporary, created?)),
        }
    }
}
