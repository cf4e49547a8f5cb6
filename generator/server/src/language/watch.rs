//! Reads the grammar again when one of its files has changed.

use super::grammar::Language;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Severity};
use rightmost_automata::source::{Entry, FileSystem, Sources};
use rightmost_automata::specification::Options;
use rightmost_syntax::file::{self, Disk, FileError};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

pub struct Watch {
    path: PathBuf,
    start: Option<String>,
    /// None until the grammar is first read.
    disk: Option<Arc<WatchedDisk>>,
    has_been_sound: bool,
    /// What the user was told, while the grammar is broken.
    complaint: Option<String>,
}

impl Watch {
    pub fn new(path: &Path, start: Option<&str>) -> Self {
        let (path, start) = (path.into(), start.map(String::from));
        Self { path, start, disk: None, has_been_sound: false, complaint: None }
    }

    pub fn has_begun(&self) -> bool {
        self.disk.is_some()
    }

    /// The language, if there is a new one, and a message, if there is something new to say.
    pub fn news(&mut self) -> (Option<Language>, Option<Value>) {
        const ERROR: u8 = 1;
        const INFORMATION: u8 = 3;
        if self.disk.as_ref().is_some_and(|disk| !disk.has_changed()) {
            return (None, None);
        }
        let disk = self.disk.insert(Arc::default()).clone();
        let notice = |level, message: String| json!({ "type": level, "message": message });
        match self.read(disk) {
            Ok(language) => {
                self.has_been_sound = true;
                let mended = |_| format!("{} is in use again", self.path.display());
                (
                    Some(language),
                    self.complaint.take().map(mended).map(|it| notice(INFORMATION, it)),
                )
            }
            Err(mistake) if self.complaint.as_ref() == Some(&mistake) => (None, None),
            Err(mistake) => {
                let meanwhile = match self.has_been_sound {
                    true => "The last good grammar stays in use",
                    false => "Files are plain text",
                };
                let message = format!("{mistake}\n{meanwhile} until this is mended.");
                self.complaint = Some(mistake);
                (None, Some(notice(ERROR, message)))
            }
        }
    }

    fn read(&self, disk: Arc<WatchedDisk>) -> Result<Language, String> {
        let at = |sources: &Sources, diagnostic: &Diagnostic| {
            let (place, message) = (diagnostic.place(), &diagnostic.message);
            let path = sources.files[place.file].path.display();
            format!("{path}:{}: {message}", sources.line(place))
        };
        disk.note(&self.path);
        let mut sources = match file::load_with(&self.path, &Options::default()) {
            Ok(main) => Sources::new(main),
            Err(FileError::Faulty { sources, diagnostic }) => {
                return Err(at(&sources, &diagnostic));
            }
            Err(FileError::Unreadable { path, cause }) => {
                return Err(format!("cannot read {}: {cause}", path.display()));
            }
        };
        sources.file_system = Some(disk);
        let mut diagnostics = Diagnostics::default();
        Language::new(&mut sources, self.start.as_deref(), &mut diagnostics).map_err(|_| {
            let first = diagnostics.sorted().into_iter().find(|it| it.severity == Severity::Error);
            first.map(|error| at(&sources, error)).unwrap_or_default()
        })
    }
}

/// The disk, with a note of every path that was asked for. A missing import is among them.
#[derive(Debug, Default)]
struct WatchedDisk(Mutex<BTreeMap<PathBuf, Stamp>>);

type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok().filter(|it| it.is_file())?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl WatchedDisk {
    fn stamps(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Stamp>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Comes before the reading, so that no change is missed.
    fn note(&self, path: &Path) {
        self.stamps().entry(path.into()).or_insert_with(|| stamp(path));
    }

    fn has_changed(&self) -> bool {
        self.stamps().iter().any(|(path, noted)| stamp(path) != *noted)
    }
}

impl FileSystem for WatchedDisk {
    fn entry(&self, path: &Path) -> Entry {
        self.note(path);
        Disk.entry(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        self.note(path);
        Disk.open(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
