//! Indexes `stdlib/signatures` by function name, so that a run parses only the signatures that it needs.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

const FOLDER: &str = "stdlib/signatures";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed={FOLDER}");
    let mut paths: Vec<PathBuf> =
        fs::read_dir(FOLDER)?.map(|entry| Ok(entry?.path())).collect::<Result<_, std::io::Error>>()?;
    paths.sort();

    let mut files = String::new();
    let mut signatures: Vec<(String, usize, usize, usize)> = Vec::new();
    for (file, path) in paths.iter().enumerate() {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        writeln!(files, "({:?}, include_str!({:?})),", format!("{FOLDER}/{name}"), fs::canonicalize(path)?)?;
        let text = fs::read_to_string(path)?;
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            if line.starts_with(char::is_alphabetic) {
                let item = text[start..].split_inclusive(';').next().unwrap_or(line);
                let name = declared_name(item).ok_or_else(|| format!("{name}: no function's name in {item:?}"))?;
                signatures.push((name.to_owned(), file, start, start + item.len()));
            }
            start += line.len();
        }
    }
    signatures.sort();

    let index = format!(
        "static FILES: &[(&str, &str)] = &[{files}];\nstatic SIGNATURES: &[(&str, usize, usize, usize)] = &{signatures:?};"
    );
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("signatures.rs"), index)?)
}

/// The word before an item's last outermost `(`.
fn declared_name(item: &str) -> Option<&str> {
    let mut depth = 0;
    let (opening, _) = item.char_indices().rev().find(|&(_, character)| {
        depth += i32::from(character == ')') - i32::from(character == '(');
        character == '(' && depth == 0
    })?;
    item[..opening].rsplit(' ').next()
}
