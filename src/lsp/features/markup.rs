//! Code and prose, as Markdown or as plain text.

use gen_lsp_types::{MarkupContent, MarkupKind};

pub enum Block {
    Code(String),
    Prose(String),
}

pub fn render(blocks: Vec<Block>, kind: MarkupKind) -> MarkupContent {
    let render = |block| match (block, kind == MarkupKind::Markdown) {
        (Block::Code(code), true) => fenced(&code),
        (Block::Prose(prose), true) => escaped(&prose),
        (Block::Code(text) | Block::Prose(text), false) => text,
    };
    MarkupContent { value: blocks.into_iter().map(render).collect::<Vec<_>>().join("\n\n"), kind }
}

/// The fence is longer than any run of backticks inside it.
fn fenced(code: &str) -> String {
    let longest_run = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}minizinc\n{code}\n{fence}")
}

/// Prose is one line that starts with our own words, so only inline syntax matters.
fn escaped(prose: &str) -> String {
    let escape = |character| r"\`*_[]<>&~$|".contains(character).then_some('\\').into_iter().chain([character]);
    prose.chars().flat_map(escape).collect()
}
