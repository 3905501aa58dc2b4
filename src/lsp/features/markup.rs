//! Code and prose, as Markdown or as plain text.

use gen_lsp_types::{MarkupContent, MarkupKind};

pub enum Block {
    Code(String),
    Prose(String),
    /// What happens at a place, in a diagnostic's words, which put code in backticks.
    Step {
        place: String,
        what: String,
        code: String,
    },
}

pub fn render(blocks: Vec<Block>, kind: MarkupKind) -> MarkupContent {
    let render = if kind == MarkupKind::Markdown { markdown } else { plain_text };
    MarkupContent { value: blocks.into_iter().map(render).collect::<Vec<_>>().join("\n\n"), kind }
}

fn plain_text(block: Block) -> String {
    match block {
        Block::Code(text) | Block::Prose(text) => text,
        Block::Step { place, what, code } => format!("{what}, {place}:\n{code}"),
    }
}

fn markdown(block: Block) -> String {
    match block {
        Block::Code(code) => fenced(&code),
        Block::Prose(prose) => escaped(&prose),
        Block::Step { place, what, code } => {
            // A quoted name can hold any markup, and a backtick of its own.
            let what = if what.contains(['<', '[', '!', '\\']) { escaped(&what) } else { what };
            format!("{what}, {}:\n{}", escaped(&place), fenced(&code))
        }
    }
}

/// The fence is longer than any run of backticks inside it.
fn fenced(code: &str) -> String {
    let longest_run = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}minizinc\n{code}\n{fence}")
}

/// Prose is one line, so besides inline syntax only a mark at its start matters.
fn escaped(prose: &str) -> String {
    let mut escaped = String::new();
    for character in prose.chars() {
        if r"\`*_[]<>&~$|".contains(character) || escaped.is_empty() && "#+-=".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
