//! Reads the assignments of a `.dzn` file that have a unit or a string, in one pass.
//!
//! It knows literals alone. Any other expression is passed over as [`Shape::Other`], and is left to MiniZinc.

use std::ops::Range;

use super::run::{Member, Run};
use super::value::{Array, Assignment, Declared, MAX_DEPTH, Quantity, Shape, Value, count};
use crate::source::{FileId, Span};
use crate::syntax::{TokenKind, Tokens, is_word_byte};

pub enum Item {
    Assignment(Assignment),
    /// An item that was not read.
    Other(Span),
}

impl Item {
    pub fn end(&self) -> usize {
        match self {
            Self::Assignment(assignment) => assignment.value.span.end(),
            Self::Other(span) => span.end(),
        }
    }
}

pub struct Reader<'a> {
    file: FileId,
    text: &'a str,
    /// The unit syntax that has not been passed yet.
    suffixes: &'a [Range<usize>],
    /// The start of the next token.
    offset: usize,
    /// The end of the last token.
    end: usize,
    depth: usize,
    declared: Declared,
}

impl<'a> Reader<'a> {
    pub fn new(file: FileId, text: &'a str, unit_syntax: &'a [Range<usize>]) -> Self {
        let declared = Declared::default();
        let mut reader = Self { file, text, suffixes: unit_syntax, offset: 0, end: 0, depth: 0, declared };
        reader.advance_to(0);
        reader
    }

    /// An assignment without a unit is read only if it has a string, and its parameter has units.
    pub fn next_item(&mut self, declared: impl Fn(Span) -> Declared) -> Option<Item> {
        let start = self.offset;
        self.peek()?;
        let name = self.name().filter(|_| self.accept("="));
        self.declared = name.map(declared).unwrap_or_default();
        if let Some(name) = name.filter(|_| self.is_worth_reading()) {
            let value = self.value();
            if self.accept(";") || self.peek().is_none() {
                return Some(Item::Assignment(Assignment { name, value }));
            }
        }
        self.skip_until(|_| false);
        self.accept(";");
        Some(Item::Other(self.span_from(start)))
    }

    fn is_worth_reading(&self) -> bool {
        let tokens = Tokens::skim(self.text, self.offset..self.text.len());
        let mut item = tokens.take_while(|token| !token.is(b';'));
        item.any(|token| token.is(b'@') || self.declared.has_units && token.kind == TokenKind::Text)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.end.max(start))
    }

    /// Ends a token, and goes to the next.
    fn advance_to(&mut self, end: usize) {
        self.end = end;
        self.offset = self.text.len() - self.text.as_bytes()[end..].trim_ascii_start().len();
        if matches!(self.peek(), Some(b'%' | b'/')) {
            let next = Tokens::code(self.text, self.offset..self.text.len()).next();
            self.offset = next.map_or(self.text.len(), |token| token.start);
        }
    }

    #[inline]
    fn accept(&mut self, symbol: &str) -> bool {
        let is_next = self.rest().starts_with(symbol.as_bytes());
        if is_next {
            self.advance_to(self.offset + symbol.len());
        }
        is_next
    }

    fn accept_word(&mut self, word: &str) -> bool {
        !self.rest().get(word.len()).is_some_and(|&byte| is_word_byte(byte)) && self.accept(word)
    }

    fn name(&mut self) -> Option<Span> {
        let word = Tokens::new(self.text, self.offset..self.text.len()).next()?;
        (word.kind == TokenKind::Word).then(|| {
            self.advance_to(word.end);
            Span::new(self.file, word.range())
        })
    }

    fn is_at_delimiter(&self) -> bool {
        matches!(self.rest(), [] | [b',' | b'|' | b';' | b')' | b']' | b'}', ..])
            || self.peek() == Some(b':') && !self.rest().starts_with(b"::")
    }

    /// Stops before the end of the item, or before a symbol outside all brackets that `is_end` accepts.
    fn skip_until(&mut self, is_end: impl Fn(u8) -> bool) {
        let (mut open, mut braces, mut end) = (0usize, 0usize, self.end);
        for token in Tokens::code(self.text, self.offset..self.text.len()) {
            if let TokenKind::Symbol(symbol) = token.kind {
                if symbol == b';' && braces == 0 || open == 0 && is_end(symbol) {
                    break;
                }
                braces = (braces + usize::from(symbol == b'{')).saturating_sub(usize::from(symbol == b'}'));
            }
            (open, end) = (open.saturating_add_signed(token.nesting()), token.end);
        }
        self.advance_to(end);
    }

    /// All up to the next delimiter.
    fn value(&mut self) -> Value {
        let start = self.offset;
        self.depth += 1;
        let literal = if self.depth <= MAX_DEPTH { self.joined() } else { None };
        self.depth -= 1;
        literal.filter(|_| self.is_at_delimiter()).unwrap_or_else(|| {
            loop {
                self.skip_until(|symbol| b",|:)]}".contains(&symbol));
                if !self.accept("::") {
                    return Value { span: self.span_from(start), shape: Shape::Other };
                }
            }
        })
    }

    fn joined(&mut self) -> Option<Value> {
        let start = self.offset;
        let first = self.range()?;
        if self.is_at_delimiter() {
            return Some(first);
        }
        let mut parts = vec![first];
        while self.accept("++") || self.accept_word("union") || self.accept("∪") {
            parts.push(self.range()?);
        }
        Some(Value { span: self.span_from(start), shape: Shape::Parts(Array::of(parts)) })
    }

    fn range(&mut self) -> Option<Value> {
        let start = self.offset;
        let low = self.quantity()?;
        if !["<..<", "<..", "..<", ".."].iter().any(|operator| self.accept(operator)) {
            return Some(low);
        }
        let high = self.quantity()?;
        Some(Value { span: self.span_from(start), shape: Shape::Range(Box::new([low, high])) })
    }

    fn quantity(&mut self) -> Option<Value> {
        let start = self.offset;
        let value = self.primary()?;
        if self.peek() != Some(b'@') {
            return Some(value);
        }
        let passed = self.suffixes.iter().take_while(|suffix| suffix.start < self.offset).count();
        self.suffixes = &self.suffixes[passed..];
        let suffix = self.suffixes.first().filter(|suffix| suffix.start == self.offset)?;
        self.advance_to(suffix.end);
        let unit = Span::new(self.file, suffix.start + 1..suffix.end);
        Some(Value { span: self.span_from(start), shape: Shape::Quantity(Box::new(Quantity { value, unit })) })
    }

    fn primary(&mut self) -> Option<Value> {
        let start = self.offset;
        let shape = match self.peek()? {
            b'0'..=b'9' => self.number(),
            b'-' | b'+' => self.signed()?,
            b'"' => self.string()?,
            _ if self.accept("[|") => self.bracketed("|]", Self::matrix)?,
            _ if self.accept("[") => self.bracketed("]", Self::list)?,
            _ if self.accept("{") => self.bracketed("}", Self::set)?,
            _ if self.accept("(") => self.bracketed(")", Self::parenthesised)?,
            _ if self.accept("<>") || self.accept("∞") => Shape::Neutral,
            _ => self.named()?,
        };
        Some(Value { span: self.span_from(start), shape })
    }

    /// What `inside` cannot read is passed over, up to the closing bracket.
    fn bracketed(&mut self, closing: &str, inside: impl FnOnce(&mut Self) -> Shape) -> Option<Shape> {
        let shape = inside(self);
        if self.accept(closing) {
            return Some(shape);
        }
        self.skip_until(|symbol| b")]}".contains(&symbol));
        self.accept(closing.trim_start_matches('|')).then_some(Shape::Other)
    }

    fn signed(&mut self) -> Option<Shape> {
        self.advance_to(self.offset + 1);
        let has_comment = !self.text[self.end..self.offset].bytes().all(|byte| byte == b' ');
        if self.accept_word("infinity") || self.accept("∞") {
            return Some(Shape::Neutral);
        }
        (!has_comment && self.peek()?.is_ascii_digit()).then(|| self.number())
    }

    fn number(&mut self) -> Shape {
        let bytes = self.rest();
        let mut length = 1;
        loop {
            length += match bytes[length - 1..] {
                [_, next, ..] if is_word_byte(next) => 1,
                [_, b'.', b'0'..=b'9', ..] | [b'e' | b'E', b'-' | b'+', b'0'..=b'9', ..] => 2,
                _ => break,
            };
        }
        self.advance_to(self.offset + length);
        Shape::Number
    }

    fn string(&mut self) -> Option<Shape> {
        let string = Tokens::new(self.text, self.offset..self.text.len()).next()?;
        let is_whole = self.text[string.range()].ends_with('"');
        is_whole.then(|| {
            self.advance_to(string.end);
            Shape::Text
        })
    }

    fn named(&mut self) -> Option<Shape> {
        let name = self.name()?;
        match &self.text.as_bytes()[name.range()] {
            b"_" | b"infinity" => Some(Shape::Neutral),
            [b'a', b'r', b'r', b'a', b'y', b'1'..=b'6', b'd'] if self.accept("(") => {
                self.bracketed(")", Self::reshaped)
            }
            _ => Some(Shape::Other),
        }
    }

    /// The arguments of `array2d` and its kin.
    fn reshaped(&mut self) -> Shape {
        let mut arguments = self.values();
        let members = arguments.pop().into_iter().collect();
        Shape::Array(Box::new(Array {
            members,
            indices: arguments.into_iter().enumerate().collect(),
            row_length: None,
        }))
    }

    fn values(&mut self) -> Vec<Value> {
        let mut values = Vec::new();
        while !self.is_at_delimiter() {
            values.push(self.value());
            self.accept(",");
        }
        values
    }

    fn set(&mut self) -> Shape {
        let members = Array::of(self.values());
        Shape::Parts(self.with_generators(members))
    }

    fn list(&mut self) -> Shape {
        let mut array = Box::<Array>::default();
        while !self.is_at_delimiter() {
            let value = self.value();
            if self.accept(":") {
                array.indices.push((0, value));
            } else {
                self.add_member(&mut array.members, value);
                self.accept(",");
            }
        }
        if self.peek() == Some(b'|') { Shape::Parts(self.with_generators(array)) } else { Shape::Array(array) }
    }

    /// With the run that follows it, if one does.
    fn add_member(&mut self, members: &mut Vec<Value>, member: Value) {
        let (number, unit) = match &member.shape {
            Shape::Quantity(quantity) => (&quantity.value, Some(quantity.unit)),
            _ => (&member, None),
        };
        let may_repeat = self.declared.has_only_numbers && matches!(number.shape, Shape::Number);
        let model = Member { whole: member.span.range(), number: number.span.range() };
        members.push(member);
        if may_repeat && let Some((run, range)) = Run::after(self.text.as_bytes(), model, unit) {
            self.advance_to(range.end);
            members.push(Value { span: Span::new(self.file, range), shape: Shape::Run(Box::new(run)) });
        }
    }

    fn with_generators(&mut self, mut array: Box<Array>) -> Box<Array> {
        let start = self.offset;
        if self.accept("|") {
            self.skip_until(|symbol| b")]}".contains(&symbol));
            array.indices.push((0, Value { span: self.span_from(start), shape: Shape::Other }));
        }
        array
    }

    /// Of two dimensions or three. A row of labels alone is the heading of the columns.
    fn matrix(&mut self) -> Shape {
        let mut array = Box::<Array>::default();
        loop {
            let (before, mut labels) = (array.members.len(), Vec::new());
            while !self.is_at_delimiter() {
                let value = self.value();
                if self.accept(":") {
                    labels.push(value);
                } else {
                    self.add_member(&mut array.members, value);
                }
                self.accept(",");
            }
            let length = count(&array.members[before..]);
            array.indices.extend(labels.into_iter().map(|label| (usize::from(length == 0), label)));
            array.row_length = array.row_length.or((length > 0).then_some(length));
            if self.rest().starts_with(b"|]") || !(self.accept("|") || self.accept(",")) {
                return Shape::Array(array);
            }
        }
    }

    /// A record, a tuple, or one value.
    fn parenthesised(&mut self) -> Shape {
        let (mut fields, mut members, mut has_comma) = (Vec::new(), Vec::new(), false);
        while !self.is_at_delimiter() {
            let value = self.value();
            if self.accept(":") {
                fields.push((value.span, self.value()))
            } else {
                members.push(value)
            }
            has_comma |= self.accept(",");
        }
        match (fields.len(), members.len()) {
            (_, 0) => Shape::Record(fields.into()),
            (0, 1) if !has_comma => Shape::Parenthesised(Box::new(members.swap_remove(0))),
            (0, _) => Shape::Tuple(members.into()),
            _ => Shape::Other,
        }
    }
}
