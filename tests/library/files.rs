//! Finds and reads the `.mzn` files of a library.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use crate::declaration::{self, Declaration};

pub struct File {
    /// The path within the library, with `/` on every platform.
    pub name: String,
    pub text: String,
}

pub static SIGNATURE_FILES: LazyLock<Vec<File>> = LazyLock::new(|| models_under(&in_project("stdlib/signatures")));

/// In file order, which is the order in which the checker tries overloads.
pub static SIGNATURES: LazyLock<Vec<Declaration>> =
    LazyLock::new(|| SIGNATURE_FILES.iter().flat_map(declaration::all_in).collect());

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &Path) -> String {
    let bytes = fs::read(path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
    String::from_utf8_lossy(&bytes).replace("\r\n", "\n")
}

/// Every `.mzn` file in the folder and below, sorted by name.
pub fn models_under(folder: &Path) -> Vec<File> {
    let mut files = Vec::new();
    collect(folder, "", &mut files);
    assert!(!files.is_empty(), "{} holds no .mzn file", folder.display());
    files.sort_by(|a, b| a.name.cmp(&b.name));
    files
}

fn collect(folder: &Path, prefix: &str, files: &mut Vec<File>) {
    for entry in fs::read_dir(folder).unwrap_or_else(|error| panic!("cannot list {}: {error}", folder.display())) {
        let entry = entry.unwrap();
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{name}/"), files);
        } else if name.ends_with(".mzn") {
            files.push(File { name, text: read(&entry.path()) });
        }
    }
}
