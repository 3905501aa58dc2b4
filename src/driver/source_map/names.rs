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

pub fn hide(text: &[u8], prefix: &[u8]) -> Vec<u8> {
    let mut shown = Vec::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = memmem::find(rest, prefix) {
        let (before, from_name) = rest.split_at(start);
        shown.extend(before);
        let (name, after) = from_name.split_at(name_length(from_name));
        rest = if shown.last().is_some_and(|&byte| is_in_name(byte)) && !shown.ends_with(br"\n") {
            // Only the middle of a word.
            shown.extend(name);
            after
        } else if let Some(users) = overloaded(from_name, prefix) {
            users
        } else if let Some(arguments) = after.strip_prefix(b"(") {
            without_brackets(arguments, &mut shown).unwrap_or(after)
        } else {
            shown.extend(if is_variable(name) { last_word(name) } else { name });
            after
        };
    }
    shown.extend(rest);
    shown
}

/// If the argument is a name or a number, shows it and gives what follows its bracket.
fn without_brackets<'a>(arguments: &'a [u8], shown: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (argument, after) = arguments.split_at(name_length(arguments));
    let rest = after.strip_prefix(b")").filter(|_| !argument.is_empty())?;
    shown.extend(if is_variable(argument) && argument.starts_with(b"mznu") { last_word(argument) } else { argument });
    Some(rest)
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
