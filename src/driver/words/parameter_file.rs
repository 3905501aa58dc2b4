//! Spells out a parameter file (`.mpc`) as words.

use serde_json::{Deserializer, Value};

/// What `false` means for the flags that have an opposite.
const OPPOSITES: &[(&str, &str)] = &[
    ("-i", "-n-i"),
    ("--intermediate", "--no-intermediate"),
    ("--intermediate-solutions", "--no-intermediate-solutions"),
    ("--all-satisfaction", "--disable-all-satisfaction"),
];

/// `None` unless the file is a JSON object of values that MiniZinc takes.
pub fn words(file: &[u8]) -> Option<Vec<String>> {
    let mut words = Vec::new();
    for (key, value) in members(file)?.iter().filter(|(key, _)| !key.starts_with('_')) {
        spell(key, value, &mut words)?;
    }
    Some(words)
}

/// A key may come twice, which a map would hide.
fn members(file: &[u8]) -> Option<Vec<(String, Value)>> {
    let mut members = Vec::new();
    let mut rest = file.trim_ascii().strip_prefix(b"{")?.trim_ascii_start();
    while rest != b"}" {
        rest = if members.is_empty() { rest } else { rest.strip_prefix(b",")? };
        let (Value::String(key), after_key) = first_value(rest)? else { return None };
        let (value, after_value) = first_value(after_key.strip_prefix(b":")?)?;
        members.push((key, value));
        rest = after_value;
    }
    Some(members)
}

fn first_value(text: &[u8]) -> Option<(Value, &[u8])> {
    let mut values = Deserializer::from_slice(text).into_iter();
    Some((values.next()?.ok()?, text[values.byte_offset()..].trim_ascii_start()))
}

fn spell(key: &str, value: &Value, words: &mut Vec<String>) -> Option<()> {
    let flag = if key.starts_with('-') { key } else { &format!("--{key}") };
    match value {
        Value::Null => return None,
        Value::Bool(true) => words.push(flag.into()),
        Value::Bool(false) => words.extend(OPPOSITES.iter().filter(|(on, _)| *on == flag).map(|&(_, off)| off.into())),
        Value::Number(number) => words.extend([flag.into(), number.to_string()]),
        Value::String(text) => words.extend([flag.into(), text.clone()]),
        Value::Array(values) => values.iter().try_for_each(|value| spell(flag, value, words))?,
        Value::Object(members) => {
            let mut inner = Vec::new();
            members.iter().try_for_each(|(key, value)| spell(key, value, &mut inner))?;
            words.extend([flag.into(), inner.join(" ")]);
        }
    }
    Some(())
}
