//! The signature files keep the layout that lets the build index them without a parser.

use std::collections::HashSet;

use crate::assert_none;
use crate::files::{SIGNATURE_FILES, SIGNATURES};

const KEYWORDS: [&str; 4] = ["function ", "predicate ", "test ", "annotation "];

#[test]
fn signatures_start_and_end_with_their_lines() {
    let mut problems = Vec::new();
    for file in SIGNATURE_FILES.iter() {
        let mut is_inside = false;
        for (line, number) in file.text.lines().zip(1..) {
            if !is_inside && (line.is_empty() || line.starts_with('%')) {
                continue;
            }
            let starts_well =
                if is_inside { line.starts_with(' ') } else { KEYWORDS.iter().any(|word| line.starts_with(word)) };
            if !starts_well || line.trim_end_matches(';').contains([';', '%']) {
                problems.push(format!("{}:{number}: {line}", file.name));
            }
            is_inside = !line.ends_with(");");
        }
    }
    assert_none("these lines break the layout", problems);
}

#[test]
fn the_first_line_of_a_signature_has_its_name() {
    let hidden = SIGNATURES.iter().filter(|signature| {
        !signature.text.lines().next().is_some_and(|line| line.contains(&format!(" {}(", signature.name)))
    });
    assert_none("the name and its bracket must be on the first line", hidden.map(ToString::to_string));
}

#[test]
fn overloads_stand_together() {
    let mut seen = HashSet::new();
    let runs = SIGNATURES.chunk_by(|a, b| a.name == b.name && a.file == b.file);
    let scattered = runs.map(|run| &run[0]).filter(|first| !seen.insert(&first.name));
    assert_none("these names occur in two places", scattered.map(|first| format!("{}: {}", first.file, first.name)));
}

#[test]
fn parameters_bind_every_variable_of_a_result() {
    let unbound = SIGNATURES.iter().filter(|signature| {
        let (result, parameters) = signature.text.split_once(&format!(" {}(", signature.name)).unwrap_or_default();
        !variables(result).is_subset(&variables(parameters))
    });
    assert_none("these results have a variable that no call can bind", unbound.map(|signature| signature.text.clone()));
}

fn variables(text: &str) -> HashSet<&str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '$').filter(|word| word.starts_with('$')).collect()
}
