//! The texts that the editor has open, which stand in for their files on the disk.

use crate::index::Index;
use crate::position;
use rightmost_automata::source::{Decoded, Encoding, Entry, FileSystem, LineBreaks, SourceFile};
use rightmost_automata::specification::{Notation, Options};
use rightmost_syntax::file::{self, Disk};
use serde_json::Value;
use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// One version of a file.
#[derive(Debug)]
pub struct Document {
    pub uri: String,
    /// None if it was read from the disk.
    pub version: Option<i64>,
    pub file: SourceFile,
    pub notation: Notation,
    index: OnceLock<Index>,
}

impl Document {
    fn new(uri: String, version: Option<i64>, file: SourceFile) -> Arc<Self> {
        let notation = match file::notation(&file, &Options::default()) {
            // That is only the guess for a text that gives no sign.
            Notation::Bnf if Notation::of(&file.path).is_none() && !file.text().contains("->") => {
                Notation::Native
            }
            notation => notation,
        };
        Arc::new(Self { uri, version, file, notation, index: OnceLock::new() })
    }

    pub fn options(&self) -> Options {
        Options { notation: Some(self.notation), ..Options::default() }
    }

    pub fn is_native(&self) -> bool {
        matches!(self.notation, Notation::Native | Notation::Rust)
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| match self.is_native() {
            true => Index::of_trees(&self.file, &self.options()),
            false => Index::of_rules(&self.file, &self.options()),
        })
    }
}

/// By their identities. A copy is cheap, and keeps the texts as they were.
#[derive(Clone, Debug, Default)]
pub struct Documents(BTreeMap<PathBuf, Arc<Document>>);

impl Documents {
    pub fn open(&mut self, item: &Value) -> Option<()> {
        let uri = item["uri"].as_str()?;
        let path = self.identity(&position::path_of(uri));
        let file = decoded(&path, item["text"].as_str()?.into());
        self.0.insert(path, Document::new(uri.into(), item["version"].as_i64().or(Some(0)), file));
        Some(())
    }

    pub fn change(&mut self, identifier: &Value, changes: &Value) -> Option<()> {
        let document = self.opened(&position::path_of(identifier["uri"].as_str()?))?;
        let mut file = document.file.clone();
        for change in changes.as_array()? {
            let text = change["text"].as_str()?;
            let bytes = match &change["range"] {
                Value::Null => text.into(),
                range => {
                    file.edited([(position::bytes(&file, range)?, &*text.replace("\r\n", "\n"))])?
                }
            };
            file = decoded(&file.path, bytes);
        }
        let version = identifier["version"].as_i64().or(document.version);
        self.0.insert(file.path.clone(), Document::new(document.uri.clone(), version, file));
        Some(())
    }

    pub fn close(&mut self, identifier: &Value) -> Option<()> {
        let path = self.identity(&position::path_of(identifier["uri"].as_str()?));
        self.0.remove(&path).map(drop)
    }

    pub fn all(&self) -> impl Iterator<Item = &Arc<Document>> {
        self.0.values()
    }

    pub fn opened(&self, path: &Path) -> Option<Arc<Document>> {
        self.0.get(&self.identity(path)).cloned()
    }

    /// As the editor has it, or else as the disk does.
    pub fn get(&self, path: &Path) -> Option<Arc<Document>> {
        self.opened(path).or_else(|| {
            let path = Some(self.identity(path)).filter(|path| Disk.entry(path) == Entry::File)?;
            let file = file::load_with(&path, &Options::default()).ok()?;
            Some(Document::new(position::uri_of(&path), None, file))
        })
    }

    pub fn uri(&self, path: &Path) -> String {
        self.opened(path)
            .map_or_else(|| position::uri_of(&self.identity(path)), |it| it.uri.clone())
    }
}

fn decoded(path: &Path, bytes: Vec<u8>) -> SourceFile {
    SourceFile::decoded(path, Decoded::new(bytes, Some(Encoding::Utf8), LineBreaks::Unified))
}

impl FileSystem for Documents {
    fn entry(&self, path: &Path) -> Entry {
        self.opened(path).map_or_else(|| Disk.entry(path), |_| Entry::File)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        match self.0.get(&self.identity(path)) {
            Some(document) => Ok(Box::new(document.file.bytes())),
            None => Disk.open(path),
        }
    }

    /// It stays the same when a file is first saved.
    fn identity(&self, path: &Path) -> PathBuf {
        let mut identity = PathBuf::new();
        for component in path.components() {
            match component {
                Component::ParentDir if identity.pop() => {}
                _ => identity = Disk.identity(&identity.join(component)),
            }
        }
        identity
    }
}
