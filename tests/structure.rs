//! No two files of the source import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The path of a module, without `crate`.
type Module = Vec<String>;

fn read_modules(folder: &Path, parent: &Module, modules: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let module = if name == "mod" { parent.clone() } else { [parent.clone(), vec![name]].concat() };
        if path.is_dir() {
            read_modules(&path, &module, modules);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            modules.insert(module, fs::read_to_string(path).unwrap());
        }
    }
}

/// Each `use super::a::{b, c};` as the paths of `b` and `c`.
fn imported_paths(module: &Module, source: &str) -> Vec<Module> {
    let mut paths = Vec::new();
    for rest in source.split("\nuse ").skip(1) {
        let import: String = rest.split(';').next().unwrap().split_whitespace().collect();
        let (stem, list) = import.split_once('{').unwrap_or((&import, ""));
        for member in list.trim_end_matches('}').split(',') {
            let mut path = module.clone();
            for segment in format!("{stem}{member}").split("::") {
                match segment {
                    "crate" => path.clear(),
                    "super" => drop(path.pop()),
                    "self" => {}
                    name => path.push(name.to_owned()),
                }
            }
            paths.push(path);
        }
    }
    paths
}

#[test]
fn no_two_files_import_each_other() {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut modules);
    let mut imports = BTreeSet::new();
    for (module, source) in &modules {
        for path in imported_paths(module, source) {
            let file = (1..=path.len()).rev().map(|length| path[..length].to_vec()).find(|it| modules.contains_key(it));
            // A module and its own parts are one job.
            imports.extend(file.filter(|it| !it.starts_with(module) && !module.starts_with(it)).map(|it| (module, it)));
        }
    }
    assert!(imports.len() > 100, "the imports were not found");
    let mutual: Vec<_> =
        imports.iter().filter(|(from, to)| *from < to && imports.contains(&(to, (*from).clone()))).collect();
    assert!(mutual.is_empty(), "{mutual:?}");
}
