//! Generates `docs/library.md` from `stdlib/`.

use std::{env, fs};

use crate::files::{self, SIGNATURE_FILES};

const INTRODUCTION: &str = include_str!("introduction.md");

fn page() -> String {
    let units = files::read(&files::in_project("stdlib/units.mzn"));
    let mut topics: Vec<_> = SIGNATURE_FILES.iter().map(|file| title_and_body(&file.text)).collect();
    topics.sort_unstable();
    topics.insert(0, title_and_body(&units));

    let mut page = INTRODUCTION.replace("\r\n", "\n") + "\n## Topics\n\n";
    for (title, _) in &topics {
        page += &format!("- [{title}](#{})\n", anchor(title));
    }
    for (title, body) in &topics {
        page += &format!("\n## {title}\n{}", markdown(body));
    }
    page
}

fn title_and_body(text: &str) -> (&str, &str) {
    text.strip_prefix("% ").and_then(|text| text.split_once('\n')).expect("a library file opens with a title")
}

fn anchor(title: &str) -> String {
    title.to_lowercase().replace(' ', "-").replace(',', "")
}

/// Comments become paragraphs, and what lies between them becomes code blocks.
fn markdown(body: &str) -> String {
    let lines: Vec<_> = body.lines().collect();
    let mut markdown = String::new();
    for run in lines.chunk_by(|a, b| a.starts_with('%') == b.starts_with('%')) {
        if run[0].starts_with('%') {
            let prose: Vec<_> = run.iter().map(|line| line.trim_start_matches('%').trim()).collect();
            markdown += &format!("\n{}\n", prose.join("\n"));
        } else if run.iter().any(|line| !line.is_empty()) {
            markdown += &format!("\n```text\n{}\n```\n", run.join("\n").trim());
        }
    }
    markdown
}

#[test]
fn the_library_page_is_current() {
    let path = files::in_project("docs/library.md");
    let page = page();
    if env::var_os("UPDATE_DOCS").is_some_and(|value| value == "1") {
        fs::write(&path, &page).unwrap();
    }
    assert!(files::read(&path) == page, "docs/library.md is stale: run `UPDATE_DOCS=1 cargo test --test library`");
}
