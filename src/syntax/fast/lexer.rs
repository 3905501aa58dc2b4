//! The fast path's tokens. The grammar lexes by context, so whatever could be read in two ways is `Unknown`.

use std::ops::Range;

use crate::syntax::token::is_word_byte;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Name,
    QuotedName,
    Integer,
    Float,
    Boolean,
    Infinity,
    String,
    Absent,
    Anonymous,
    /// `int` and the other names of built-in types.
    Primitive,
    /// `var` or `par`.
    Instantiation,
    /// `minimize` or `maximize`.
    Optimize,

    Array,
    Constraint,
    Else,
    Elseif,
    Endif,
    Function,
    If,
    Let,
    Of,
    Opt,
    Output,
    Predicate,
    Satisfy,
    Set,
    Solve,
    Then,
    Type,
    Unit,
    Where,

    /// An operator that is only infix.
    Infix(Precedence),
    /// `+` or `-`.
    Sign,
    /// `*` or `/`.
    TimesOrOver,
    Caret,
    Equals,
    In,
    Not,

    At,
    Bar,
    Colon,
    DoubleColon,
    Comma,
    Dot,
    Semicolon,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    /// `[|`
    OpenTable,
    /// `|]`
    CloseTable,

    /// Also the end of the text.
    Unknown,
}

/// `PREC` of the grammar, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Loosest,
    Equivalence,
    Implication,
    Disjunction,
    Conjunction,
    Comparison,
    Membership,
    Union,
    Intersection,
    Range,
    Sum,
    Product,
    Power,
    Not,
    Concatenation,
    Default,
}

impl Lexeme {
    /// How tightly it binds between two operands. What is no infix operator binds loosest.
    pub fn precedence(self) -> Precedence {
        match self {
            Self::Infix(precedence) => precedence,
            Self::Equals => Precedence::Comparison,
            Self::In => Precedence::Membership,
            Self::Sign => Precedence::Sum,
            Self::TimesOrOver => Precedence::Product,
            Self::Caret => Precedence::Power,
            _ => Precedence::Loosest,
        }
    }
}

/// The first token at or after `offset`.
#[inline]
pub fn token(text: &[u8], offset: usize) -> (Lexeme, Range<usize>) {
    let start = skip_blanks(text, offset);
    let rest = &text[start..];
    let (lexeme, length) = match rest.first() {
        Some(b'0'..=b'9') => number(rest),
        Some(&first) if is_word_byte(first) => {
            let length = run(rest, is_word_byte);
            (word(&rest[..length]), length)
        }
        Some(b'"') => string(rest),
        Some(b'\'') => quoted_name(rest),
        _ => symbol(rest),
    };
    (lexeme, start..start + length)
}

/// How many bytes at the start of `text` belong.
fn run(text: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !belongs(byte)).unwrap_or(text.len())
}

/// Passes over white space and comments.
#[inline]
fn skip_blanks(text: &[u8], mut offset: usize) -> usize {
    loop {
        offset += match &text[offset..] {
            [blank, ..] if blank.is_ascii_whitespace() => 1,
            rest @ [b'%', ..] => run(rest, |byte| byte != b'\n'),
            rest @ [b'/', b'*', ..] => block_comment(rest),
            _ => return offset,
        };
    }
}

fn block_comment(text: &[u8]) -> usize {
    // The second star of `/**/` belongs to the opening.
    let opening = if text.starts_with(b"/**") { 3 } else { 2 };
    memchr::memmem::find(&text[opening..], b"*/").map_or(text.len(), |content| opening + content + 2)
}

#[inline]
fn number(text: &[u8]) -> (Lexeme, usize) {
    let digits_from = |start: usize| start + run(&text[start..], |byte| byte.is_ascii_digit());
    let whole = digits_from(0);
    let mut length = whole;
    if let [b'.', b'0'..=b'9', ..] = text[length..] {
        length = digits_from(length + 1);
    }
    if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = text[length..] {
        length = digits_from(length + 2);
    }
    match text.get(length) {
        Some(&next) if is_word_byte(next) => (Lexeme::Unknown, 0),
        _ if length == whole => (Lexeme::Integer, length),
        _ => (Lexeme::Float, length),
    }
}

/// A string on one line, without interpolation.
fn string(text: &[u8]) -> (Lexeme, usize) {
    let mut length = 1;
    loop {
        length += match text[length..] {
            [b'"', ..] => return (Lexeme::String, length + 1),
            [b'\\', b'n' | b't' | b'\\' | b'"' | b'\'', ..] => 2,
            [] | [b'\\' | b'\n', ..] => return (Lexeme::Unknown, 0),
            _ => 1,
        };
    }
}

fn quoted_name(text: &[u8]) -> (Lexeme, usize) {
    let closing = 1 + run(&text[1..], |byte| !matches!(byte, b'\'' | b'\r' | b'\n'));
    if text.get(closing) == Some(&b'\'') { (Lexeme::QuotedName, closing + 1) } else { (Lexeme::Unknown, 0) }
}

fn word(word: &[u8]) -> Lexeme {
    match word {
        b"ann" | b"bool" | b"float" | b"int" | b"string" => Lexeme::Primitive,
        b"false" | b"true" => Lexeme::Boolean,
        b"par" | b"var" => Lexeme::Instantiation,
        b"maximize" | b"minimize" => Lexeme::Optimize,
        b"predicate" | b"test" => Lexeme::Predicate,
        b"array" => Lexeme::Array,
        b"constraint" => Lexeme::Constraint,
        b"else" => Lexeme::Else,
        b"elseif" => Lexeme::Elseif,
        b"endif" => Lexeme::Endif,
        b"function" => Lexeme::Function,
        b"if" => Lexeme::If,
        b"infinity" => Lexeme::Infinity,
        b"in" => Lexeme::In,
        b"let" => Lexeme::Let,
        b"not" => Lexeme::Not,
        b"of" => Lexeme::Of,
        b"opt" => Lexeme::Opt,
        b"output" => Lexeme::Output,
        b"satisfy" => Lexeme::Satisfy,
        b"set" => Lexeme::Set,
        b"solve" => Lexeme::Solve,
        b"then" => Lexeme::Then,
        b"type" => Lexeme::Type,
        b"unit" => Lexeme::Unit,
        b"where" => Lexeme::Where,
        b"xor" => Lexeme::Infix(Precedence::Disjunction),
        b"subset" | b"superset" => Lexeme::Infix(Precedence::Membership),
        b"diff" | b"symdiff" | b"union" => Lexeme::Infix(Precedence::Union),
        b"intersect" => Lexeme::Infix(Precedence::Intersection),
        b"div" | b"mod" => Lexeme::Infix(Precedence::Product),
        b"default" => Lexeme::Infix(Precedence::Default),
        b"annotation" | b"any" | b"enum" | b"include" | b"list" | b"record" | b"tuple" => Lexeme::Unknown,
        b"_" => Lexeme::Anonymous,
        [b'_', second, ..] if !second.is_ascii_alphabetic() => Lexeme::Unknown,
        _ => Lexeme::Name,
    }
}

#[inline]
fn symbol(text: &[u8]) -> (Lexeme, usize) {
    match text {
        [b'.', b'.', b'<', ..] | [b'<', b'.', ..] | [b'^', b'-', b'1', ..] => (Lexeme::Unknown, 0),
        [b'<', b'-', b'>', ..] => (Lexeme::Infix(Precedence::Equivalence), 3),
        [b'-', b'>', ..] | [b'<', b'-', ..] => (Lexeme::Infix(Precedence::Implication), 2),
        [b'\\', b'/', ..] => (Lexeme::Infix(Precedence::Disjunction), 2),
        [b'/', b'\\', ..] => (Lexeme::Infix(Precedence::Conjunction), 2),
        [b'<' | b'>' | b'!', b'=', ..] => (Lexeme::Infix(Precedence::Comparison), 2),
        [b'.', b'.', ..] => (Lexeme::Infix(Precedence::Range), 2),
        [b'+', b'+', ..] => (Lexeme::Infix(Precedence::Concatenation), 2),
        [b'=', b'=', ..] => (Lexeme::Equals, 2),
        [b'<', b'>', ..] => (Lexeme::Absent, 2),
        [b':', b':', ..] => (Lexeme::DoubleColon, 2),
        [b'[', b'|', ..] => (Lexeme::OpenTable, 2),
        [b'|', b']', ..] => (Lexeme::CloseTable, 2),
        [b'<' | b'>', ..] => (Lexeme::Infix(Precedence::Comparison), 1),
        [b'+' | b'-', ..] => (Lexeme::Sign, 1),
        [b'*' | b'/', ..] => (Lexeme::TimesOrOver, 1),
        [b'^', ..] => (Lexeme::Caret, 1),
        [b'=', ..] => (Lexeme::Equals, 1),
        [b'@', ..] => (Lexeme::At, 1),
        [b'|', ..] => (Lexeme::Bar, 1),
        [b':', ..] => (Lexeme::Colon, 1),
        [b',', ..] => (Lexeme::Comma, 1),
        [b'.', ..] => (Lexeme::Dot, 1),
        [b';', ..] => (Lexeme::Semicolon, 1),
        [b'(', ..] => (Lexeme::OpenParenthesis, 1),
        [b')', ..] => (Lexeme::CloseParenthesis, 1),
        [b'[', ..] => (Lexeme::OpenBracket, 1),
        [b']', ..] => (Lexeme::CloseBracket, 1),
        [b'{', ..] => (Lexeme::OpenBrace, 1),
        [b'}', ..] => (Lexeme::CloseBrace, 1),
        _ => (Lexeme::Unknown, 0),
    }
}
