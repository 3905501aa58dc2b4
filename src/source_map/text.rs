//! Small readings of MiniZinc's output as bytes. It need not be UTF-8, even where it is JSON.

/// A line without its end.
pub fn chomp(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}

/// As it stands in a string, of MiniZinc or of JSON.
pub fn escaped(text: &[u8]) -> Vec<u8> {
    let mut escaped = Vec::new();
    for &byte in text {
        match byte {
            b'"' | b'\\' => escaped.extend([b'\\', byte]),
            b'\n' => escaped.extend(br"\n"),
            b'\t' => escaped.extend(br"\t"),
            _ => escaped.push(byte),
        }
    }
    escaped
}
