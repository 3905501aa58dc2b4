//! Takes the frames of conversions out of MiniZinc's stacks. Their places are put right afterwards, like any other.
//!
//! Generated code calls nothing of the user's, so a stack that enters it ends there.
//! The call that entered it stays, as the frame of a unit conversion. So `in '+'`, `in call 'mznu_times_60'`,
//! `in '*'` becomes `in '+'`, `in unit conversion`.

use memchr::memmem;

use super::location::{Location, Notation};
use super::stand_in::{StandIn, StandIns};
use super::text::chomp;

const CONVERSION: &str = "unit conversion";

/// The first location in a stand-in that `text` has, after the name that MiniZinc used.
fn locate<'a>(text: &'a [u8], stand_ins: &'a StandIns) -> Option<(&'a [u8], &'a StandIn, Location)> {
    let (name, stand_in) = stand_ins.find(text)?;
    Some((&text[name.clone()], stand_in, Location::read(&text[name.end..])?.0))
}

fn is_generated(frame: &[u8], stand_ins: &StandIns) -> bool {
    locate(frame, stand_ins).is_some_and(|(_, stand_in, location)| stand_in.is_generated(location))
}

/// The generated function that a frame calls.
fn inserted_call<'a>(frame: &'a [u8], stand_ins: &StandIns) -> Option<&'a [u8]> {
    let call = &frame[memmem::find(frame, b"call '")? + b"call '".len()..];
    call.split(|&byte| byte == b'\'').next().filter(|name| stand_ins.is_conversion(name))
}

/// A frame that calls a conversion, or that shows a variable of one.
fn is_inserted(frame: &[u8], stand_ins: &StandIns) -> bool {
    let variable = frame.strip_prefix(b"    with ").or_else(|| Some(split_after(frame, br#""description": ""#)?.1));
    inserted_call(frame, stand_ins).is_some() || variable.is_some_and(|name| stand_ins.is_conversion(name))
}

/// A stack as text. MiniZinc gives a location only for the first frame on each line of the model.
#[derive(Default)]
pub struct TextStack(Vec<Group>);

struct Group {
    heading: Vec<u8>,
    frames: Vec<Vec<u8>>,
}

impl TextStack {
    /// Takes the line if it goes on with the stack. The first is a heading.
    pub fn take(&mut self, line: &[u8]) -> bool {
        let is_frame = line.starts_with(b"  in ") || line.starts_with(b"    with ");
        match self.0.last_mut() {
            Some(group) if is_frame => group.frames.push(line.to_vec()),
            _ if is_heading(line) => self.0.push(Group { heading: line.to_vec(), frames: Vec::new() }),
            _ => return false,
        }
        true
    }

    pub fn into_lines(mut self, stand_ins: &StandIns) -> Vec<Vec<u8>> {
        let entry = self.0.iter().position(|group| is_generated(&group.heading, stand_ins));
        let conversion = entry.map(|entry| {
            let generated = self.0.split_off(entry).swap_remove(0).heading;
            let heading = conversion_heading(self.0.last(), generated, stand_ins);
            Group { heading, frames: vec![format!("  in {CONVERSION}\n").into()] }
        });
        self.0.extend(conversion);

        let mut lines = Vec::new();
        let last = self.0.len().saturating_sub(1);
        for (index, Group { heading, mut frames }) in self.0.into_iter().enumerate() {
            let had_frames = !frames.is_empty();
            frames.retain(|frame| !is_inserted(frame, stand_ins));
            let was_all_ours = had_frames && frames.is_empty();
            if !was_all_ours || index == last {
                lines.push(heading);
                lines.extend(frames);
            }
        }
        lines
    }
}

fn is_heading(line: &[u8]) -> bool {
    let line = chomp(line);
    let location = memchr::memrchr(b':', line).and_then(|colon| Location::read(&line[colon..]));
    location.is_some_and(|(_, _, rest)| rest.is_empty())
}

/// The place of the call that ends `caller`, as nearly as the text tells it.
fn conversion_heading(caller: Option<&Group>, generated: Vec<u8>, stand_ins: &StandIns) -> Vec<u8> {
    let better = || {
        let Group { heading, frames } = caller?;
        let function = inserted_call(frames.last()?, stand_ins)?;
        let (name, stand_in, location) = locate(heading, stand_ins)?;
        // With several calls on the line, all that is sure is the expression that holds them.
        let call = stand_in.only_call(function, location.first).filter(|_| frames.len() > 1).unwrap_or(location);
        Some([name, call.format(Notation::Text).as_bytes(), b"\n"].concat())
    };
    better().unwrap_or(generated)
}

/// A JSON message without our frames, if it has a stack. It is edited as text, so that all else keeps its bytes.
pub fn json_without_conversions(message: &[u8], stand_ins: &StandIns) -> Option<Vec<u8>> {
    let (head, stack) = split_after(message, br#""stack": ["#)?;
    let (mut frames, tail) = objects(stack);
    let mut head = head.to_vec();
    let mut conversion = None;
    if let Some(entry) = frames.iter().position(|frame| is_generated(frame, stand_ins)) {
        let call = frames[..entry].last().filter(|frame| inserted_call(frame, stand_ins).is_some());
        let (_, location, _) = split_at_location(call.unwrap_or(&frames[entry]))?;
        if let Some((before, _, after)) = split_at_location(&head) {
            head = [before, location, after].concat();
        }
        let description = format!(r#", "isCompIter": false, "description": "{CONVERSION}"}}"#);
        conversion = Some([br#"{"location": "#, location, description.as_bytes()].concat());
        frames.truncate(entry);
    }
    frames.retain(|frame| !is_inserted(frame, stand_ins));
    frames.extend(conversion.as_deref());
    Some([&head, &frames.join(&b", "[..]), tail].concat())
}

fn split_after<'a>(text: &'a [u8], key: &[u8]) -> Option<(&'a [u8], &'a [u8])> {
    Some(text.split_at(memmem::find(text, key)? + key.len()))
}

/// The text before the first `location` object, the object, and the text after it.
fn split_at_location(text: &[u8]) -> Option<(&[u8], &[u8], &[u8])> {
    let (before, rest) = split_after(text, br#""location": "#)?;
    let (location, after) = rest.split_at(object_length(rest)?);
    Some((before, location, after))
}

/// The objects that `text` starts with, and the rest.
fn objects(mut text: &[u8]) -> (Vec<&[u8]>, &[u8]) {
    let mut objects = Vec::new();
    while let Some(length) = object_length(text) {
        let (object, rest) = text.split_at(length);
        objects.push(object);
        text = rest.strip_prefix(b", ").unwrap_or(rest);
    }
    (objects, text)
}

/// Matches braces by counting them, outside strings.
fn object_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut is_in_string, mut is_escaped) = (1_usize, false, false);
    for (offset, &byte) in text.strip_prefix(b"{")?.iter().enumerate() {
        match byte {
            b'"' if !is_escaped => is_in_string = !is_in_string,
            b'{' if !is_in_string => depth += 1,
            b'}' if !is_in_string => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(offset + 2);
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}
