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
    // Through a symbolic link, it is the target that is replaced.
    let path = fs::canonicalize(path).unwrap_or(path.into());
    let (temporary_path, mut temporary) = create_temporary(&path)?;
    let written = temporary.write_all(contents).and_then(|()| match earlier {
        Some(earlier) => temporary.set_permissions(earlier.permissions()),
        None => Ok(()),
    });
    drop(temporary);
    let renamed = written.and_then(|()| fs::rename(&temporary_path, &path));
    renamed.inspect_err(|_| _ = fs::remove_file(&temporary_path))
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
