//! Runs one command twice: `mznu` on files with units, and `minizinc` on the same files with blanks there.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{self, Folder, MZNU, Outcome};

/// Files whose unit syntax stands in «». The one called `stdin` is the standard input, and one that ends in
/// `.sh` can be run.
pub struct Twins<'a>(pub &'a [(&'a str, &'a str)]);

impl Twins<'_> {
    /// Asserts the same status, outputs and files, and gives the outcome so that a test can say what it was.
    #[track_caller]
    pub fn agree(&self, words: &[&str]) -> Outcome {
        let folder = Folder::new();
        let theirs = self.run(&folder, &support::minizinc(), words, |unit| " ".repeat(unit.chars().count()));
        let ours = self.run(&folder, MZNU.as_ref(), words, str::to_owned);
        assert_eq!(ours, theirs, "mznu is on the left, for {words:?}");
        assert_eq!(files_under(&folder.temporary()), BTreeMap::new());
        ours.0
    }

    /// The outcome, and the files that were written.
    fn run(
        &self,
        folder: &Folder,
        program: &Path,
        words: &[&str],
        unit_syntax: fn(&str) -> String,
    ) -> (Outcome, BTreeMap<PathBuf, String>) {
        fs::remove_dir_all(folder.path()).unwrap();
        folder.write("stdin", "");
        for (name, text) in self.0 {
            let parts = text.split(['«', '»']).zip([str::to_owned, unit_syntax].into_iter().cycle());
            folder.write(name, parts.map(|(part, write)| write(part)).collect::<String>());
            #[cfg(unix)]
            if name.ends_with(".sh") {
                let executable = std::os::unix::fs::PermissionsExt::from_mode(0o755);
                fs::set_permissions(folder.path().join(name), executable).unwrap();
            }
        }
        let before = files_under(&folder.path());
        let outcome = support::run(&folder.command(program, words).stdin_path(folder.path().join("stdin")));
        let mut written = files_under(&folder.path());
        written.retain(|path, text| before.get(path) != Some(text));
        (outcome, written)
    }
}

fn files_under(folder: &Path) -> BTreeMap<PathBuf, String> {
    let mut files = BTreeMap::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(files_under(&path));
        } else {
            files.insert(path.clone(), String::from_utf8_lossy(&fs::read(path).unwrap()).into());
        }
    }
    files
}
