//! Work on many files: finding them, and sharing the work out among the processors.

use super::console::{Console, is_screen, is_standard_stream};
use super::failure::Failure;
use super::progress::CLEAR_LINE;
use rightmost_codegen::system::on_large_stack;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// So many results may wait behind a slow one, which bounds the memory.
const MOST_WAITING: usize = 64;
const REDRAW: Duration = Duration::from_millis(200);

/// `paths`, with each folder replaced by the files under it that are `wanted`, in order of name.
pub fn files<'a>(
    paths: impl IntoIterator<Item = &'a PathBuf>,
    wanted: impl Fn(&Path) -> bool,
) -> Result<Vec<PathBuf>, Failure> {
    let mut found = Vec::new();
    for path in paths {
        if is_standard_stream(path) {
            return Err(Failure::Call("`-` cannot stand among files and folders".into()));
        } else if path.is_dir() {
            let before = found.len();
            walk(path, &wanted, &mut found)?;
            if found.len() == before {
                return Err(Failure::Call(format!("{} has no file to read", path.display())));
            }
        } else {
            found.push(path.clone());
        }
    }
    Ok(found)
}

/// Leaves out what is hidden, and links to folders, which could lead in a circle.
fn walk(
    folder: &Path,
    wanted: &dyn Fn(&Path) -> bool,
    found: &mut Vec<PathBuf>,
) -> Result<(), Failure> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let mut entries = entries.map_err(|error| Failure::unreadable(folder, &error))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    for path in entries.iter().map(fs::DirEntry::path) {
        if path.is_dir() && !path.is_symlink() {
            walk(&path, wanted, found)?;
        } else if path.is_file() && wanted(&path) {
            found.push(path);
        }
    }
    Ok(())
}

impl Console {
    /// Does `work` on several items at once, and has `report` take the results in the items' order.
    /// From the first second on, a terminal says `doing` and how many are done.
    pub fn in_parallel<T: Sync, R: Send>(
        &self,
        doing: &str,
        items: &[T],
        work: impl Fn(&T) -> R + Sync,
        mut report: impl FnMut(&T, R) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let (promise, promised) = mpsc::sync_channel(MOST_WAITING);
        let waiting = Mutex::new(items.iter());
        // Under one lock, so that results are promised in the order of the items.
        let take = || {
            let (mut waiting, (sender, receiver)) = (waiting.lock().ok()?, mpsc::channel());
            let item = waiting.next()?;
            promise.send(receiver).ok().map(|()| (item, sender))
        };
        let serve = || std::iter::from_fn(&take).for_each(|(item, to)| _ = to.send(work(item)));
        let (began, has_screen) = (Instant::now(), is_screen(&std::io::stderr()));
        let processors = std::thread::available_parallelism().map_or(1, usize::from);
        std::thread::scope(|scope| {
            for _ in 0..processors.min(items.len()) {
                scope.spawn(|| on_large_stack(serve));
            }
            for ((done, item), receiver) in items.iter().enumerate().zip(promised) {
                let is_shown = || has_screen && began.elapsed().as_secs() > 0;
                let result = loop {
                    if is_shown() {
                        self.tell(format_args!("{CLEAR_LINE}{doing}… {done} of {}", items.len()));
                    }
                    match receiver.recv_timeout(REDRAW) {
                        Ok(result) => break result,
                        Err(RecvTimeoutError::Timeout) => {}
                        // The worker has panicked, which the scope passes on.
                        Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    }
                };
                if is_shown() {
                    self.tell(CLEAR_LINE);
                }
                report(item, result)?;
            }
            Ok(())
        })
    }
}

/// The sum of `counts` and those that are not zero: `3 files: 2 accepted, 1 refused`.
pub fn summary(noun: &str, counts: &[(usize, &str)]) -> String {
    let total: usize = counts.iter().map(|(count, _)| count).sum();
    let parts = counts.iter().filter(|(count, _)| *count > 0);
    let parts = Vec::from_iter(parts.map(|(count, what)| format!("{count} {what}")));
    match total {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}: {}", parts.join(", ")),
        _ => format!("{total} {noun}s: {}", parts.join(", ")),
    }
}
