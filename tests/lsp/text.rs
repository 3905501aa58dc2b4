//! Positions and edits as the protocol defines them, worked out without the server's code.

use serde_json::{Value, json};

/// The position of `‸` in `marked`, which without it occurs in `text`.
#[track_caller]
pub fn cursor(text: &str, marked: &str) -> Value {
    let start = text.find(&marked.replace('‸', "")).expect(marked);
    position(text, start + marked.find('‸').expect("a cursor"))
}

pub fn position(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n");
    let lines: Vec<&str> = before.split(['\n', '\r']).collect();
    json!({"line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count()})
}

pub fn whole(text: &str) -> Value {
    json!({"start": position(text, 0), "end": position(text, text.len())})
}

/// Fails unless the position is that of a character, or of the end.
#[track_caller]
pub fn offset(text: &str, wanted: &Value) -> usize {
    let boundaries: Vec<usize> = text.char_indices().map(|(offset, _)| offset).chain([text.len()]).collect();
    let key = |position: &Value| (position["line"].as_u64(), position["character"].as_u64());
    let found = boundaries.get(boundaries.partition_point(|&offset| key(&position(text, offset)) < key(wanted)));
    *found.filter(|&&offset| position(text, offset) == *wanted).unwrap_or_else(|| panic!("no {wanted} in {text:?}"))
}

#[track_caller]
pub fn slice<'a>(text: &'a str, range: &Value) -> &'a str {
    &text[offset(text, &range["start"])..offset(text, &range["end"])]
}

/// Edits at one place take effect in the order given.
#[track_caller]
pub fn apply(text: &str, edits: &[Value]) -> String {
    let mut edits = edits.to_vec();
    edits.sort_by_key(|edit| offset(text, &edit["range"]["start"]));
    let (mut result, mut done) = (String::new(), 0);
    for edit in edits {
        result += &text[done..offset(text, &edit["range"]["start"])];
        result += string(&edit["newText"]);
        done = offset(text, &edit["range"]["end"]);
    }
    result + &text[done..]
}

#[track_caller]
pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

/// Null is the empty list.
#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    if value.is_null() { &[] } else { value.as_array().unwrap() }
}
