//! The MiniZinc library that the signatures are held against.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::declaration::{self, Declaration};
use crate::files::{self, File};

/// A release number, part by part, so that 2.10 comes after 2.9.
#[derive(PartialEq, PartialOrd)]
pub struct Version(Vec<u32>);

impl Version {
    pub fn parse(text: &str) -> Self {
        Self(text.split('.').map(|part| part.parse().unwrap_or_else(|_| panic!("{text} is no version"))).collect())
    }
}

pub struct Library {
    pub version: Version,
    pub files: Vec<File>,
    pub declarations: Vec<Declaration>,
}

pub static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let (folder, version) = match env::var_os("MZNU_STD_DIR") {
        Some(folder) => (folder.into(), env::var("MZNU_STD_VERSION").expect("MZNU_STD_DIR needs MZNU_STD_VERSION")),
        None => (installed_folder(), installed_version()),
    };
    let files = files::models_under(&folder);
    let declarations = files.iter().flat_map(declaration::all_in).collect();
    Library { version: Version::parse(&version), files, declarations }
});

fn installed_folder() -> PathBuf {
    let folders: serde_json::Value = serde_json::from_str(&ask("--config-dirs")).expect("--config-dirs prints JSON");
    Path::new(folders["mznStdlibDir"].as_str().expect("--config-dirs names the library")).join("std")
}

fn installed_version() -> String {
    let answer = ask("--version");
    let mut words = answer.split([' ', ',', '\r', '\n']).skip_while(|word| *word != "version");
    words.nth(1).expect("--version names a version").to_owned()
}

fn ask(flag: &str) -> String {
    let program = env::var_os("MZNU_MINIZINC").unwrap_or_else(|| "minizinc".into());
    let output = Command::new(&program).arg(flag).output().unwrap_or_else(|error| {
        panic!("cannot run {}: {error}. Put MiniZinc on the PATH, or set MZNU_MINIZINC.", program.display())
    });
    assert!(output.status.success(), "minizinc {flag} failed: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}
