//! Puts the user's names and places into one line of output.

use memchr::memmem;

use super::location::{Location, Notation};
use super::stand_in::{StandIn, StandIns};
use super::text::{chomp, escaped};

/// A step of an `mzn_path` goes on as `|ca|name;` if it is a call.
const CALL_STEP: &[u8] = b"|ca|";

/// So `stdin:1.25` may become `/m.mzn:1.17`. The steps of an `mzn_path` that belong to a conversion are left out.
pub fn remap(line: &[u8], stand_ins: &StandIns, out: &mut Vec<u8>) {
    let mut rest = line;
    let mut is_in_string = false;
    while let Some((name, stand_in)) = stand_ins.find(rest) {
        let (before, after) = (&rest[..name.start], &rest[name.end..]);
        out.extend(before);
        is_in_string ^= has_odd_quotes(before);
        let shown = if is_in_string { &escaped(&stand_in.shown) } else { &stand_in.shown };
        rest = match Location::read(after) {
            Some((location, Notation::Path, step)) if is_our_step(stand_in, location, step) => {
                step.iter().position(|&byte| byte == b';').map_or(step, |end| &step[end + 1..])
            }
            Some((location, notation, after)) => {
                out.extend(shown);
                out.extend(stand_in.original(location).format(notation).bytes());
                is_in_string ^= notation == Notation::Json;
                let overloaded = after.strip_prefix(CALL_STEP).and_then(|name| stand_in.overloaded(name));
                if overloaded.is_some() {
                    out.extend(CALL_STEP);
                }
                overloaded.unwrap_or(after)
            }
            None => {
                out.extend(if !stand_in.is_stdin() || names_includer(line, after) { shown } else { &rest[name] });
                after
            }
        };
    }
    out.extend(rest);
}

fn has_odd_quotes(text: &[u8]) -> bool {
    let (mut is_odd, mut is_escaped) = (false, false);
    for &byte in text {
        is_odd ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
    }
    is_odd
}

fn is_our_step(stand_in: &StandIn, location: Location, step: &[u8]) -> bool {
    stand_in.is_generated(location) || step.strip_prefix(CALL_STEP).is_some_and(|name| stand_in.is_conversion(name))
}

/// The one place where MiniZinc names a piped model without a location.
fn names_includer(line: &[u8], after: &[u8]) -> bool {
    chomp(after) == b"')" || after.starts_with(b"\"]") && memmem::find(line, br#""includedFrom": ["#).is_some()
}
