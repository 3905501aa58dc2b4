//! Hides generated names where MiniZinc quotes the erased model, as in a core, a stack or `trace_exp`.
//!
//! They all start with a prefix that the user's files do not have. With `mznu_`:
//!
//! | MiniZinc prints | The user sees |
//! |---|---|
//! | `mznu_overload2_cost(x)` | `cost(x)` |
//! | `mznu_ab12_times_60(t) <= d` | `t <= d` |
//! | `2*mznu_ab12_times_60(t+1)` | `2*(t+1)` |
//! | `mznu_ab12_v0` | `v0` |

use memchr::memmem;

/// The user's own name, if `name` is that of a renamed overload.
pub fn overloaded<'a>(name: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let numbered = name.strip_prefix(prefix)?.strip_prefix(b"overload")?;
    let digits = numbered.iter().take_while(|byte| byte.is_ascii_digit()).count();
    numbered[digits..].strip_prefix(b"_").filter(|_| digits > 0)
}

/// How the name of an instance of a generic function starts.
pub const INSTANCE_OPENING: &[u8] = br"'\";

/// A longer argument keeps its brackets, which bounds the work on a very long line.
const MAX_BARE_ARGUMENT: usize = 256;

pub fn hide(text: &[u8], prefix: &[u8]) -> Vec<u8> {
    let mut shown = Vec::with_capacity(text.len());
    // The closing brackets of conversions whose opening ones were left out, the innermost last.
    let mut dropped_brackets: Vec<usize> = Vec::new();
    let mut next = 0;
    loop {
        let start = memmem::find(&text[next..], prefix).map_or(text.len(), |offset| next + offset);
        while let Some(bracket) = dropped_brackets.pop_if(|bracket| *bracket < start) {
            shown.extend(text.get(next..bracket).unwrap_or_default());
            next = next.max(bracket + 1);
        }
        shown.extend(&text[next..start]);
        if start == text.len() {
            return shown;
        }

        let name = &text[start..start + name_length(&text[start..])];
        next = start + name.len();
        if is_inside_word(&text[..start]) {
            shown.extend(name);
        } else if let Some(users) = overloaded(name, prefix) {
            shown.extend(users);
        } else if let Some(opening) = call_opening(&text[next..], &mut shown) {
            next += opening;
            if let Some(length) = bare_argument_length(&text[next + 1..]) {
                next += 1;
                dropped_brackets.push(next + length);
            }
        } else {
            shown.extend(if is_variable(name) { last_word(name) } else { name });
        }
    }
}

/// The `n` of an escaped line break is no letter.
fn is_inside_word(before: &[u8]) -> bool {
    before.last().is_some_and(|&byte| is_in_name(byte)) && !before.ends_with(br"\n")
}

/// The offset of the `(` that follows a name, if it is called. MiniZinc prints an instance of a generic function as
/// `'\28@name'(...)`; the start of that is taken back from what was shown.
fn call_opening(after: &[u8], shown: &mut Vec<u8>) -> Option<usize> {
    if after.starts_with(b"(") {
        return Some(0);
    }
    let numbered = shown.strip_suffix(b"@").filter(|_| after.starts_with(b"'("))?;
    let quote = numbered.iter().rposition(|&byte| !byte.is_ascii_digit() && byte != b'\\')?;
    if numbered[quote] != b'\'' {
        return None;
    }
    shown.truncate(quote);
    Some(1)
}

/// The length of an argument that needs no brackets around it, as `x`, `a[i+1].b` or `f(2)`.
fn bare_argument_length(text: &[u8]) -> Option<usize> {
    let mut depth = 0_usize;
    for (offset, &byte) in text.iter().enumerate().take(MAX_BARE_ARGUMENT) {
        match byte {
            b')' if depth == 0 => return Some(offset),
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.checked_sub(1)?,
            b'"' | b'\n' => return None,
            _ if depth > 0 || byte == b'.' || is_in_name(byte) => {}
            _ => return None,
        }
    }
    None
}

/// A generated variable ends in `_v`, perhaps with a number.
fn is_variable(name: &[u8]) -> bool {
    last_word(name).strip_prefix(b"v").is_some_and(|number| number.iter().all(u8::is_ascii_digit))
}

fn last_word(name: &[u8]) -> &[u8] {
    name.rsplit(|&byte| byte == b'_').next().unwrap_or(name)
}

fn name_length(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| is_in_name(byte)).count()
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
