//! Rust writes only UTF-8 to a console, and stalls at any other byte. MiniZinc prints a model's Latin-1 as it is.

use std::io::{self, IsTerminal, Write};

/// Replaces what is not UTF-8 on its way to a console. A file or a pipe gets every byte.
pub struct Lossy<W> {
    stream: W,
    is_console: bool,
    /// The start of a character that the next write may complete.
    unfinished: Vec<u8>,
}

impl<W: IsTerminal> Lossy<W> {
    pub fn new(stream: W) -> Self {
        Self { is_console: stream.is_terminal(), stream, unfinished: Vec::new() }
    }
}

impl<W: Write> Write for Lossy<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_console {
            return self.stream.write(bytes);
        }
        let text = [&self.unfinished, bytes].concat();
        let last = text.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let is_cut_short = str::from_utf8(last).is_err_and(|error| error.error_len().is_none());
        self.unfinished = if is_cut_short { last.to_vec() } else { Vec::new() };
        let whole = &text[..text.len() - self.unfinished.len()];
        self.stream.write_all(String::from_utf8_lossy(whole).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
