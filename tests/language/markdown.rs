//! The fenced blocks of a Markdown page.

pub struct Block {
    /// The line of the opening fence.
    pub line: usize,
    /// The words after the opening fence.
    tags: Vec<String>,
    pub text: String,
}

impl Block {
    pub fn language(&self) -> &str {
        self.tags.first().map_or("", String::as_str)
    }

    pub fn has_tag(&self, tag: &str) -> bool {
        self.tags.iter().any(|it| it == tag)
    }

    /// The name in a `file=NAME` tag.
    pub fn file_name(&self) -> Option<&str> {
        self.tags.iter().find_map(|tag| tag.strip_prefix("file="))
    }
}

pub fn blocks(page: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = page.lines().zip(1..);
    while let Some((opening, line)) = lines.next() {
        let Some(tags) = opening.trim_start().strip_prefix("```") else { continue };
        // A block in a list is indented with its fence.
        let indent = &opening[..opening.len() - opening.trim_start().len()];
        let body = lines.by_ref().map(|(text, _)| text).take_while(|text| text.trim() != "```");
        let text = body.flat_map(|text| [text.strip_prefix(indent).unwrap_or(text), "\n"]).collect();
        blocks.push(Block { line, tags: tags.split_whitespace().map(str::to_owned).collect(), text });
    }
    blocks
}
