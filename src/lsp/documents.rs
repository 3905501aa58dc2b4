//! The editor's open buffers, which stand in front of the disk.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use gen_lsp_types::{TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};

use super::library_copies::LibraryCopies;
use super::lines::Lines;
use super::pairing::role_of;
use super::uri;
use crate::disk::{Disk, is_standard_file};
use crate::program::{Files, Loader};
use crate::source::{Role, Source};

pub struct Document {
    /// As the editor spells it.
    pub uri: Uri,
    pub version: i32,
    text: String,
}

impl Document {
    pub fn apply(&mut self, change: Change) {
        match change {
            Change::TextDocumentContentChangeWholeDocument(whole) => self.text = whole.text,
            Change::TextDocumentContentChangePartial(part) => {
                let lines = Lines::of(&self.text);
                let [start, end] = [part.range.start, part.range.end].map(|it| lines.offset(&self.text, it));
                self.text.replace_range(start..end.max(start), &part.text);
            }
        }
    }

    /// A byte-order mark would be dropped, but the editor counts it as a column.
    fn bytes(&self) -> Vec<u8> {
        match self.text.strip_prefix('\u{FEFF}') {
            Some(rest) => format!(" {rest}").into_bytes(),
            None => self.text.clone().into_bytes(),
        }
    }
}

pub struct Documents {
    by_path: BTreeMap<PathBuf, Document>,
    search_folders: Vec<PathBuf>,
    library: LibraryCopies,
}

impl Documents {
    pub fn new(search_folders: Vec<PathBuf>) -> Self {
        Self { by_path: BTreeMap::new(), search_folders, library: LibraryCopies::default() }
    }

    pub fn open(&mut self, TextDocumentItem { uri, version, text, .. }: TextDocumentItem) {
        self.by_path.insert(self.path_of(&uri), Document { uri, version, text });
    }

    pub fn close(&mut self, uri: &Uri) {
        self.by_path.remove(&self.path_of(uri));
    }

    /// An open document keeps the path that it was opened with, whatever happens to links on the disk.
    pub fn path_of(&self, uri: &Uri) -> PathBuf {
        let open = self.iter().find(|(_, document)| document.uri == *uri);
        open.map_or_else(|| uri::to_path(uri), |(path, _)| path.clone())
    }

    /// An open file keeps the editor's spelling.
    pub fn uri_of_path(&self, path: &Path) -> Uri {
        self.get(path).map_or_else(|| uri::from_path(path), |document| document.uri.clone())
    }

    /// `None` for a file of the library, if no copy of it can be written.
    pub fn uri_of(&self, source: &Source) -> Option<Uri> {
        match source.role {
            Role::Library => self.library.path_of(source).map(|copy| uri::from_path(&copy)),
            Role::Model | Role::Data | Role::Json => Some(self.uri_of_path(&source.path)),
        }
    }

    pub fn get(&self, path: &Path) -> Option<&Document> {
        self.by_path.get(path)
    }

    pub fn get_mut(&mut self, path: &Path) -> Option<&mut Document> {
        self.by_path.get_mut(path)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&PathBuf, &Document)> {
        self.by_path.iter()
    }

    pub fn search_folders(&self) -> &[PathBuf] {
        &self.search_folders
    }

    /// Some files and all that they include, as the user sees them. One that cannot be read is left out.
    pub fn gather(&self, roots: &[&Path]) -> Files {
        let mut loader = Overlay { documents: self, disk: Disk::new(self.search_folders.clone()) };
        let source = |&root: &&Path| Some(Source::new(root.into(), role_of(root), loader.read(root).ok()?));
        let sources: Vec<Source> = roots.iter().filter_map(source).collect();
        Files::gather(sources, &mut loader)
    }
}

struct Overlay<'a> {
    documents: &'a Documents,
    disk: Disk,
}

impl Overlay<'_> {
    fn find_unsaved(&self, name: &Path, from: &Source) -> Option<PathBuf> {
        let beside = from.path.parent().filter(|_| !is_standard_file(name));
        let folders = self.documents.search_folders.iter().map(PathBuf::as_path).chain(beside);
        folders.map(|folder| uri::real_path(&folder.join(name))).find(|path| self.documents.get(path).is_some())
    }
}

impl Loader for Overlay<'_> {
    fn find(&mut self, name: &Path, from: &Source) -> Option<PathBuf> {
        self.disk.find(name, from).map(|path| uri::real_path(&path)).or_else(|| self.find_unsaved(name, from))
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self.documents.get(path).map_or_else(|| self.disk.read(path), |document| Ok(document.bytes()))
    }
}
