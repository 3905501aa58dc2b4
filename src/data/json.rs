//! Reads JSON data. It is as lenient as MiniZinc, which lets commas be missing or left over.

use std::borrow::Cow;

use super::run::{Member, Run};
use super::value::{Array, Assignment, Declared, MAX_DEPTH, Shape, Value};
use crate::source::{FileId, Span};

/// The place where the text stops being JSON.
pub struct Malformed(pub Span);

type Result<T> = std::result::Result<T, Malformed>;

#[derive(Clone)]
pub struct Reader<'a> {
    file: FileId,
    bytes: &'a [u8],
    offset: usize,
    depth: usize,
    declared: Declared,
}

impl<'a> Reader<'a> {
    pub fn new(file: FileId, text: &'a str) -> Result<Self> {
        let mut reader = Self { file, bytes: text.as_bytes(), offset: 0, depth: 0, declared: Declared::default() };
        reader.expect(b'{')?;
        Ok(reader)
    }

    /// The name of the next member of the outermost object. Its value must be read or skipped.
    pub fn next_name(&mut self) -> Result<Option<Span>> {
        self.accept(b',');
        if self.accept(b'}') {
            return Ok(None);
        }
        let name = self.string()?;
        self.expect(b':')?;
        Ok(Some(name))
    }

    pub fn assignment(&mut self, name: Span, declared: Declared) -> Result<Assignment> {
        self.declared = declared;
        Ok(Assignment { name, value: self.value()? })
    }

    /// Passes over a value quickly, and tells whether it has a string other than the names in its objects.
    pub fn skip_value(&mut self) -> Result<bool> {
        let (mut open, mut has_string) = (0usize, false);
        // Square brackets need no counting: after the value comes the next name, or the end.
        while let Some(distance) = memchr::memchr3(b'"', b'{', b'}', &self.bytes[self.offset..]) {
            let found = self.offset + distance;
            self.offset = found;
            let is_past_value = match self.bytes[found] {
                b'"' => {
                    self.string()?;
                    let is_name = self.accept(b':');
                    has_string |= !is_name;
                    is_name && open == 0
                }
                b'}' if open == 0 => true,
                brace => {
                    (open, self.offset) = (if brace == b'{' { open + 1 } else { open - 1 }, found + 1);
                    false
                }
            };
            if is_past_value {
                self.offset = found;
                return Ok(has_string);
            }
        }
        Err(self.malformed())
    }

    fn peek(&mut self) -> Option<u8> {
        self.offset = self.bytes.len() - self.bytes[self.offset..].trim_ascii_start().len();
        self.bytes.get(self.offset).copied()
    }

    fn accept(&mut self, symbol: u8) -> bool {
        let is_next = self.peek() == Some(symbol);
        self.offset += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, symbol: u8) -> Result<()> {
        if self.accept(symbol) { Ok(()) } else { Err(self.malformed()) }
    }

    fn malformed(&self) -> Malformed {
        Malformed(Span::new(self.file, self.offset..self.offset))
    }

    /// With its quotes.
    fn string(&mut self) -> Result<Span> {
        self.expect(b'"')?;
        let start = self.offset - 1;
        let mut end = self.offset;
        loop {
            match self.bytes.get(end) {
                Some(b'"') => break,
                Some(byte) => end += if *byte == b'\\' { 2 } else { 1 },
                None => return Err(self.malformed()),
            }
        }
        self.offset = end + 1;
        Ok(Span::new(self.file, start..self.offset))
    }

    fn value(&mut self) -> Result<Value> {
        let first = self.peek();
        let start = self.offset;
        let shape = match first {
            Some(b'-' | b'0'..=b'9') => self.number(),
            Some(b'"') => self.string().map(|_| Shape::Text)?,
            Some(b'[') => Shape::Array(Array::of(self.members(b']', Self::add_member)?)),
            Some(b'{') => Shape::Record(self.members(b'}', Self::add_field)?.into()),
            _ => self.word()?,
        };
        Ok(Value { span: Span::new(self.file, start..self.offset), shape })
    }

    fn number(&mut self) -> Shape {
        let belongs = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E');
        self.offset += self.bytes[self.offset..].iter().take_while(belongs).count();
        Shape::Number
    }

    fn word(&mut self) -> Result<Shape> {
        let words = [("null", Shape::Neutral), ("true", Shape::Other), ("false", Shape::Other)];
        let found = words.into_iter().find(|(word, _)| self.bytes[self.offset..].starts_with(word.as_bytes()));
        let (word, shape) = found.ok_or_else(|| self.malformed())?;
        self.offset += word.len();
        Ok(shape)
    }

    fn add_field(&mut self, fields: &mut Vec<(Span, Value)>) -> Result<()> {
        let name = self.string()?;
        self.expect(b':')?;
        fields.push((name, self.value()?));
        Ok(())
    }

    /// With the run that follows it, if one does.
    fn add_member(&mut self, members: &mut Vec<Value>) -> Result<()> {
        let member = self.value()?;
        let run =
            self.number_and_unit(&member).filter(|_| self.declared.has_only_numbers).and_then(|(number, unit)| {
                Run::after(self.bytes, Member { whole: member.span.range(), number: number.range() }, unit)
            });
        members.push(member);
        if let Some((run, range)) = run {
            self.offset = range.end;
            members.push(Value { span: Span::new(self.file, range), shape: Shape::Run(Box::new(run)) });
        }
        Ok(())
    }

    /// Of a number, or of a quantity that is one.
    fn number_and_unit(&self, member: &Value) -> Option<(Span, Option<Span>)> {
        let Shape::Record(fields) = &member.shape else {
            return matches!(member.shape, Shape::Number).then_some((member.span, None));
        };
        let field = |wanted: &[u8]| fields.iter().find(|(name, _)| &self.bytes[name.range()] == wanted);
        let ((_, value), (_, unit)) = (field(b"\"value\"")?, field(b"\"unit\"")?);
        let is_quantity = matches!((fields.len(), &value.shape, &unit.shape), (2, Shape::Number, Shape::Text));
        is_quantity.then_some((value.span, Some(unit.span)))
    }

    fn members<T>(&mut self, closing: u8, add: impl Fn(&mut Self, &mut Vec<T>) -> Result<()>) -> Result<Vec<T>> {
        if self.depth == MAX_DEPTH {
            return Err(self.malformed());
        }
        (self.offset, self.depth) = (self.offset + 1, self.depth + 1);
        let mut members = Vec::with_capacity(2);
        while !self.accept(closing) {
            add(self, &mut members)?;
            self.accept(b',');
        }
        self.depth -= 1;
        Ok(members)
    }
}

/// What a string with its quotes stands for. With a faulty escape, that is the text as it is.
pub fn unescaped(string: &str) -> Cow<'_, str> {
    let decoded = string.contains('\\').then(|| serde_json::from_str(string).ok()).flatten();
    decoded.map_or(Cow::Borrowed(&string[1..string.len() - 1]), Cow::Owned)
}
