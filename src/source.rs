//! Files as bytes, and places in them.

use std::borrow::Cow;
use std::ffi::OsString;
use std::ops::{Index, Range};
use std::path::PathBuf;
use std::sync::OnceLock;

/// Offsets are 32 bits wide.
pub const MAX_FILE_BYTES: usize = u32::MAX as usize;

/// MiniZinc's name for a model that comes on standard input.
pub const STDIN: &str = "stdin";

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    /// The empty span at the start.
    pub fn before(self) -> Self {
        Self { end: self.start, ..self }
    }

    /// The empty span at the end.
    pub fn after(self) -> Self {
        Self { start: self.end, ..self }
    }

    pub fn contains(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }
}

/// A place as MiniZinc counts it: both from 1, only LF ends a line, and columns are code points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Model,
    /// Assignments: a `.dzn` file or `-D` text.
    Data,
    /// Data in JSON.
    Json,
    /// A file of our own `stdlib/`.
    Library,
}

#[derive(Debug)]
pub struct Source {
    /// A real path, or a name such as `stdin`.
    pub path: PathBuf,
    pub role: Role,
    /// The file had a byte-order mark or was UTF-16, so MiniZinc needs a copy of [`Self::bytes`].
    pub reencoded: bool,
    text: Cow<'static, str>,
    /// Kept only where they differ from `text`.
    bytes: Option<Vec<u8>>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// A file as it was saved, of at most [`MAX_FILE_BYTES`].
    pub fn new(path: PathBuf, role: Role, saved: Vec<u8>) -> Self {
        let recoded = reencode(&saved);
        let reencoded = recoded.is_some();
        let bytes = recoded.unwrap_or(saved);
        let (text, bytes) = match String::from_utf8(bytes) {
            Ok(text) if memchr::memchr(0, text.as_bytes()).is_none() => (text, None),
            Ok(text) => (masked(text.as_bytes()), Some(text.into_bytes())),
            Err(invalid) => (masked(invalid.as_bytes()), Some(invalid.into_bytes())),
        };
        Self { path, role, reencoded, text: text.into(), bytes, line_starts: OnceLock::new() }
    }

    pub fn library(name: &str, text: &'static str) -> Self {
        let (role, text) = (Role::Library, text.into());
        Self { path: name.into(), role, reencoded: false, text, bytes: None, line_starts: OnceLock::new() }
    }

    /// What MiniZinc reads. It takes Latin-1 in comments and strings, so this need not be UTF-8.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_deref().unwrap_or(self.text.as_bytes())
    }

    /// The same at the same offsets, with `?` for NUL and for each byte that is not UTF-8.
    pub fn text(&self) -> &str {
        &self.text
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(offset, _)| offset + 1)).collect()
        })
    }

    /// The line that holds `offset`, from 1.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The bytes of a line without its LF. A line past the end is empty.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let (starts, end) = (self.line_starts(), self.text.len());
        let start = starts.get(line.saturating_sub(1)).map_or(end, |&start| start);
        start..starts.get(line.max(1)).map_or(end, |next| next - 1)
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_at(offset);
        Position { line, column: 1 + columns(&self.bytes()[self.line_range(line).start..offset]) }
    }

    /// The first and the last character of a range, as MiniZinc reports them.
    pub fn positions(&self, range: Range<usize>) -> (Position, Position) {
        let (first, past) = (self.position(range.start), self.position(range.end));
        (first, if range.is_empty() { first } else { Position { column: (past.column - 1).max(1), ..past } })
    }
}

/// The number of MiniZinc's columns that `bytes` fill.
pub fn columns(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| !(0x80..0xC0).contains(&byte)).count()
}

/// How a file is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8 or Latin-1, which MiniZinc reads as it is.
    Plain,
    MarkedUtf8,
    Utf16 {
        is_little_endian: bool,
        is_marked: bool,
    },
}

impl Encoding {
    pub fn of(saved: &[u8]) -> Self {
        match saved {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Self::Utf16 { is_little_endian: saved[0] == 0xFF, is_marked: true },
            // Without a mark, UTF-16 shows in the NULs of its first two characters.
            [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => {
                Self::Utf16 { is_little_endian: saved[1] == 0, is_marked: false }
            }
            _ if saved.starts_with(UTF8_MARK) => Self::MarkedUtf8,
            _ => Self::Plain,
        }
    }

    /// The reverse of [`reencode`].
    pub fn encode(self, text: &[u8]) -> Vec<u8> {
        match self {
            Self::Plain => text.to_vec(),
            Self::MarkedUtf8 => [UTF8_MARK, text].concat(),
            Self::Utf16 { is_little_endian, is_marked } => {
                let text = String::from_utf8_lossy(text);
                let units = is_marked.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
                units.flat_map(if is_little_endian { u16::to_le_bytes } else { u16::to_be_bytes }).collect()
            }
        }
    }
}

/// The plain UTF-8 of a file with a byte-order mark or in UTF-16. `None` if MiniZinc can read it as it is.
pub fn reencode(saved: &[u8]) -> Option<Vec<u8>> {
    let Encoding::Utf16 { is_little_endian, is_marked } = Encoding::of(saved) else {
        return saved.strip_prefix(UTF8_MARK).map(<[u8]>::to_vec);
    };
    let pairs = saved.as_chunks().0.iter().skip(usize::from(is_marked)).copied();
    let units = pairs.map(if is_little_endian { u16::from_le_bytes } else { u16::from_be_bytes });
    let text: String = char::decode_utf16(units).map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
    Some(text.into_bytes())
}

fn masked(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.extend(chunk.valid().chars().map(|character| if character == '\0' { '?' } else { character }));
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    text
}

/// The name of a file, or an argument, from the bytes that MiniZinc has for it. On Unix they need not be UTF-8.
pub fn os_string(bytes: Vec<u8>) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes);
    #[cfg(not(unix))]
    String::from_utf8_lossy(&bytes).into_owned().into()
}

#[derive(Debug, Default)]
pub struct Sources(Vec<Source>);

impl Sources {
    pub fn add(&mut self, source: Source) -> FileId {
        self.0.push(source);
        FileId(self.0.len() as u32 - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (FileId, &Source)> {
        (0..).map(FileId).zip(&self.0)
    }

    pub fn text(&self, span: Span) -> &str {
        &self[span.file].text()[span.range()]
    }
}

impl Index<FileId> for Sources {
    type Output = Source;

    fn index(&self, file: FileId) -> &Source {
        &self.0[file.0 as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn source(saved: &[u8]) -> Source {
        Source::new("m.mzn".into(), Role::Model, saved.to_vec())
    }

    #[test]
    fn marks_and_utf16_become_plain_utf8() {
        let little: Vec<u8> = "% é\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = "% é\n".encode_utf16().flat_map(u16::to_be_bytes).collect();
        let marked = [[b"\xFF\xFE", &little[..]].concat(), [b"\xFE\xFF", &big[..]].concat(), "\u{FEFF}% é\n".into()];
        for saved in marked.iter().chain([&little, &big]) {
            assert_eq!((source(saved).text(), source(saved).reencoded), ("% é\n", true));
        }
    }

    #[test]
    fn latin1_keeps_its_bytes_and_offsets() {
        let latin1 = source(b"% \xE9\0\nx");
        assert_eq!((latin1.bytes(), latin1.text(), latin1.reencoded), (&b"% \xE9\0\nx"[..], "% ??\nx", false));
    }

    #[test]
    fn columns_count_code_points_and_include_the_end() {
        let (first, last) = source("a\r\né\tbc".as_bytes()).positions(6..8);
        assert_eq!((first, last), (Position { line: 2, column: 3 }, Position { line: 2, column: 4 }));
    }
}
