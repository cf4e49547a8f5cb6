//! Finds all the files of the grammar that one file belongs to.

use crate::documents::{Document, Documents};
use std::path::Path;
use std::sync::Arc;

/// The grammar's first file, and then all that it imports.
pub fn files(documents: &Documents, member: &Arc<Document>) -> Vec<Arc<Document>> {
    let mut files = with_imports(documents, member.clone());
    let mut roots = vec![member.file.path.clone()];
    while files[0].is_native() && !files[0].index().has_header {
        let root = &files[0];
        // Of files that import each other, the one with a `pub` rule comes first.
        let is_below = |other: &Arc<Document>| {
            roots.contains(&other.file.path)
                || root.index().has_start && holds(&files, &other.file.path)
        };
        let Some(importer) = importers(documents, root).find(|it| !is_below(it)) else { break };
        roots.push(importer.file.path.clone());
        files = with_imports(documents, importer);
    }
    files
}

pub fn imported(documents: &Documents, importer: &Document, name: &str) -> Option<Arc<Document>> {
    documents.get(&importer.file.path.with_file_name("").join(name))
}

fn holds(files: &[Arc<Document>], path: &Path) -> bool {
    files.iter().any(|each| each.file.path == path)
}

fn with_imports(documents: &Documents, root: Arc<Document>) -> Vec<Arc<Document>> {
    let (mut files, mut done) = (vec![root], 0);
    while let Some(file) = files.get(done).filter(|file| file.is_native()).cloned() {
        for import in
            file.index().imports.iter().filter_map(|(name, _)| imported(documents, &file, name))
        {
            if import.is_native() && !holds(&files, &import.file.path) {
                files.push(import);
            }
        }
        done += 1;
    }
    files
}

/// Among the open files, and the `.lr` files in the same folder and in the one above.
fn importers<'a>(
    documents: &'a Documents,
    target: &'a Document,
) -> impl Iterator<Item = Arc<Document>> + 'a {
    let path = &target.file.path;
    let folders = path.ancestors().skip(1).take(2).flat_map(Path::read_dir);
    let mut nearby = Vec::from_iter(folders.flatten().flatten().map(|entry| entry.path()));
    nearby.retain(|path| path.extension().is_some_and(|extension| extension == "lr"));
    nearby.sort();
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let nearby = nearby.into_iter().filter_map(|path| documents.get(&path));
    documents.all().cloned().chain(nearby).filter(move |other| {
        let is_target =
            |name: &str| imported(documents, other, name).is_some_and(|it| it.file.path == *path);
        other.is_native()
            && other.file.text().contains(&*name)
            && other.index().imports.iter().any(|(name, _)| is_target(name))
    })
}
