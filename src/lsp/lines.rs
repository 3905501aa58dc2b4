//! Between byte offsets and the protocol's positions, which count UTF-16 units and end a line at LF, CRLF or CR.

use gen_lsp_types::Position;

pub struct Lines {
    starts: Vec<usize>,
    /// The end of each character beyond ASCII, and by how much bytes outnumber UTF-16 units up to there.
    /// So a position takes no scan of its line, which may be the whole file.
    surplus: Vec<(usize, usize)>,
}

impl Lines {
    pub fn of(text: &str) -> Self {
        let (mut starts, mut surplus, mut total) = (vec![0], Vec::new(), 0);
        for (offset, character) in text.char_indices() {
            let end = offset + character.len_utf8();
            if character == '\n' || character == '\r' && !text[end..].starts_with('\n') {
                starts.push(end);
            } else if !character.is_ascii() {
                total += character.len_utf8() - character.len_utf16();
                surplus.push((end, total));
            }
        }
        Self { starts, surplus }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let character = self.units_before(offset) - self.units_before(self.starts[line]);
        Position { line: line as u32, character: character as u32 }
    }

    fn units_before(&self, offset: usize) -> usize {
        let passed = &self.surplus[..self.surplus.partition_point(|&(end, _)| end <= offset)];
        offset - passed.last().map_or(0, |&(_, total)| total)
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else { return text.len() };
        let mut units = 0;
        let stop = text[start..].find(|character: char| {
            units += character.len_utf16();
            matches!(character, '\n' | '\r') || units > position.character as usize
        });
        stop.map_or(text.len(), |stop| start + stop)
    }
}
