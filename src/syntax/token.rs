//! A quick, rough lexer. It tells code from comments and strings, which is enough to find includes,
//! item boundaries and unit syntax without parsing.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A name, a quoted name or a keyword.
    Word,
    /// Digits, with the letters that stick to them. `1.5` is two numbers and a symbol.
    Number,
    /// A string, or its text up to an interpolation or after one.
    Text,
    Comment,
    /// Any other character, as its first byte.
    Symbol(u8),
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is(self, symbol: u8) -> bool {
        self.kind == TokenKind::Symbol(symbol)
    }

    /// How the token changes the number of open brackets.
    pub fn nesting(self) -> isize {
        match self.kind {
            TokenKind::Symbol(b'(' | b'[' | b'{') => 1,
            TokenKind::Symbol(b')' | b']' | b'}') => -1,
            _ => 0,
        }
    }
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    offset: usize,
    /// For each open interpolation, the parentheses that are open inside it.
    interpolations: Vec<usize>,
    joins_numbers: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], offset: range.start, interpolations: Vec::new(), joins_numbers: false }
    }

    /// The tokens that are not comments.
    pub fn code(text: &'a str, range: Range<usize>) -> impl Iterator<Item = Token> + Clone + 'a {
        Self::new(text, range).filter(|token| token.kind != TokenKind::Comment)
    }

    /// Like [`Self::code`], but a list of numbers is one token, so that large data is passed over quickly.
    pub fn skim(text: &'a str, range: Range<usize>) -> impl Iterator<Item = Token> + 'a {
        Self { joins_numbers: true, ..Self::new(text, range) }.filter(|token| token.kind != TokenKind::Comment)
    }

    fn number(&mut self) -> TokenKind {
        if self.joins_numbers {
            let list = list_of_numbers(&self.text.as_bytes()[self.offset..]);
            self.offset += list.iter().rposition(u8::is_ascii_digit).map_or(0, |last| last + 1);
        }
        self.skip_while(is_word_byte);
        TokenKind::Number
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        while self.peek().is_some_and(&skips) {
            self.offset += 1;
        }
    }

    fn block_comment(&mut self) -> TokenKind {
        // The second star of `/**/` belongs to the opening.
        self.offset += if self.text[self.offset..].starts_with("**") { 2 } else { 1 };
        self.offset = self.text[self.offset..].find("*/").map_or(self.text.len(), |end| self.offset + end + 2);
        TokenKind::Comment
    }

    fn string_text(&mut self) -> TokenKind {
        loop {
            self.skip_while(|byte| !matches!(byte, b'"' | b'\\' | b'\n'));
            match &self.text.as_bytes()[self.offset..] {
                [b'\\', b'(', ..] => {
                    self.offset += 2;
                    self.interpolations.push(0);
                    return TokenKind::Text;
                }
                [b'\\', b'"' | b'\\', ..] => self.offset += 2,
                [b'\\', ..] => self.offset += 1,
                rest => {
                    self.offset += usize::from(rest.first() == Some(&b'"'));
                    return TokenKind::Text;
                }
            }
        }
    }

    fn quoted_name(&mut self) -> TokenKind {
        self.skip_while(|byte| !matches!(byte, b'\'' | b'\n'));
        self.offset += usize::from(self.peek() == Some(b'\''));
        TokenKind::Word
    }

    fn parenthesis(&mut self, symbol: u8) -> TokenKind {
        match (symbol, self.interpolations.last_mut()) {
            (b')', Some(0)) => {
                self.interpolations.pop();
                return self.string_text();
            }
            (b')', Some(open)) => *open -= 1,
            (_, Some(open)) => *open += 1,
            (_, None) => {}
        }
        TokenKind::Symbol(symbol)
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.skip_while(|byte| byte.is_ascii_whitespace());
        let (start, first) = (self.offset, self.peek()?);
        self.offset += 1;
        let kind = match first {
            b'0'..=b'9' => self.number(),
            _ if is_word_byte(first) => {
                self.skip_while(is_word_byte);
                TokenKind::Word
            }
            b'%' => {
                self.skip_while(|byte| byte != b'\n');
                TokenKind::Comment
            }
            b'/' if self.peek() == Some(b'*') => self.block_comment(),
            b'"' => self.string_text(),
            b'\'' => self.quoted_name(),
            b'(' | b')' => self.parenthesis(first),
            _ => {
                self.skip_while(|byte| (0x80..0xC0).contains(&byte));
                TokenKind::Symbol(first)
            }
        };
        Some(Token { kind, start, end: self.offset })
    }
}

/// The start of `bytes` that has only digits and what separates numbers.
fn list_of_numbers(bytes: &[u8]) -> &[u8] {
    let belongs = |byte: u8| byte.is_ascii_digit() | (b','..=b'.').contains(&byte) | (byte == b'|') | (byte <= b' ');
    // Most numbers stand alone.
    if let Some(length) = bytes.iter().take(8).position(|&byte| !belongs(byte)) {
        return &bytes[..length];
    }
    // Without branches, whole chunks are tested in a few vector instructions.
    let is_whole = |chunk: &&[u8; 32]| chunk.iter().fold(true, |all, &byte| all & belongs(byte));
    let whole = 32 * bytes.as_chunks().0.iter().take_while(is_whole).count();
    &bytes[..whole + bytes[whole..].iter().take_while(|&&byte| belongs(byte)).count()]
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether two pieces of code need a space between them, given the bytes that would touch.
pub fn would_merge(last: Option<&u8>, first: Option<&u8>) -> bool {
    last.zip(first).is_some_and(|(&last, &first)| is_word_byte(last) && is_word_byte(first))
}

/// `'a'` and `a` are one name.
pub fn unquoted(word: &str) -> &str {
    word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(word)
}
