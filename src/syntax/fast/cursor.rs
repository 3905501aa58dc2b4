//! The fast path's place in the text, and the steps that its rules are written in.

use std::ops::Range;

use super::lexer::{Lexeme, token};
use crate::stack::deeper;
use crate::syntax::concrete::{Checkpoint, Concrete};
use crate::syntax::vocabulary::{Kind, Slot};
use crate::syntax::{MAX_DEPTH, MAX_ITEM_BYTES};

/// `None` gives up on the item.
pub type Parsed = Option<()>;

pub struct Cursor<'a> {
    text: &'a [u8],
    nodes: &'a mut Concrete,
    /// The token that is not taken yet.
    pub next: Lexeme,
    next_range: Range<usize>,
    /// The end of the last token that was taken.
    end: usize,
    depth: usize,
    rewinds: usize,
    /// How many `++` were taken.
    pub concatenations: usize,
}

/// Where a node starts.
#[derive(Clone, Copy)]
pub struct Start {
    offset: usize,
    children: Checkpoint,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, range: Range<usize>, nodes: &'a mut Concrete) -> Self {
        nodes.clear();
        // An item that is too large then lacks its `;`.
        let text = &text.as_bytes()[..range.end.min(range.start.saturating_add(MAX_ITEM_BYTES))];
        let (next, next_range) = token(text, range.start);
        Self { text, nodes, next, next_range, end: range.start, depth: 0, rewinds: 0, concatenations: 0 }
    }

    /// The token after the next.
    pub fn second(&self) -> Lexeme {
        token(self.text, self.next_range.end).0
    }

    /// Whether the next token is a name that is a keyword in some places, such as `coord`.
    pub fn is_at_word(&self, word: &str) -> bool {
        self.next == Lexeme::Name && &self.text[self.next_range.clone()] == word.as_bytes()
    }

    pub fn advance(&mut self) {
        self.end = self.next_range.end;
        (self.next, self.next_range) = token(self.text, self.end);
    }

    /// Takes the next token if it is `lexeme`, and makes no node of it.
    #[inline]
    pub fn accept(&mut self, lexeme: Lexeme) -> bool {
        let is_next = self.next == lexeme;
        if is_next {
            self.advance();
        }
        is_next
    }

    #[inline]
    pub fn expect(&mut self, lexeme: Lexeme) -> Parsed {
        self.accept(lexeme).then_some(())
    }

    /// Makes a node of the next token.
    #[inline]
    pub fn leaf(&mut self, kind: Kind) -> Parsed {
        self.nodes.add_leaf(kind, self.next_range.clone());
        self.advance();
        Some(())
    }

    /// Makes a node of the next token, a keyword or an operator, for a slot of its parent.
    #[inline]
    pub fn token(&mut self, slot: Slot) {
        self.leaf(Kind::Token);
        self.fill(slot);
    }

    pub fn name(&mut self, slot: Slot) -> Parsed {
        let kind = match self.next {
            Lexeme::Name => Kind::Identifier,
            Lexeme::QuotedName => Kind::QuotedIdentifier,
            _ => return None,
        };
        self.child(slot, |cursor| cursor.leaf(kind))
    }

    #[inline]
    pub fn start(&self) -> Start {
        Start { offset: self.next_range.start, children: self.nodes.checkpoint() }
    }

    /// Makes a node of all that was taken since `start`. A start can be used again, to wrap that node in another.
    #[inline]
    pub fn finish(&mut self, start: Start, kind: Kind) -> Parsed {
        self.nodes.add_parent(kind, start.offset..self.end, start.children);
        Some(())
    }

    /// Puts the last node into a slot.
    #[inline]
    pub fn fill(&mut self, slot: Slot) {
        self.nodes.fill(slot);
    }

    #[inline]
    pub fn child(&mut self, slot: Slot, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        rule(self)?;
        self.fill(slot);
        Some(())
    }

    /// One or more children, with commas between them and perhaps after them, up to and with `closing`.
    #[inline]
    pub fn list(&mut self, slot: Slot, rule: impl Fn(&mut Self) -> Parsed, closing: Lexeme) -> Parsed {
        self.child(slot, &rule)?;
        self.rest_of_list(slot, rule, closing)
    }

    #[inline]
    pub fn rest_of_list(&mut self, slot: Slot, rule: impl Fn(&mut Self) -> Parsed, closing: Lexeme) -> Parsed {
        while self.accept(Lexeme::Comma) && self.next != closing {
            self.child(slot, &rule)?;
        }
        self.expect(closing)
    }

    /// Runs a rule that may recurse.
    #[inline]
    pub fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        (self.depth < MAX_DEPTH).then_some(())?;
        self.depth += 1;
        let parsed = deeper(|| rule(self));
        self.depth -= 1;
        parsed
    }

    /// Whether names, commas and then `in` come next, as a generator starts.
    pub fn is_at_generator(&self) -> bool {
        let (mut name, mut range) = (self.next, self.next_range.clone());
        while matches!(name, Lexeme::Name | Lexeme::Anonymous) {
            match token(self.text, range.end) {
                (Lexeme::Comma, comma) => (name, range) = token(self.text, comma.end),
                (after, _) => return after == Lexeme::In,
            }
        }
        false
    }

    /// Tries `first`, and if that fails goes back for `second`. It never goes back over text that was read twice
    /// already, since that would take exponential time.
    pub fn either(
        &mut self,
        first: impl FnOnce(&mut Self) -> Parsed,
        second: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let (checkpoint, end, rewinds) = (self.nodes.checkpoint(), self.end, self.rewinds);
        if first(self).is_some() {
            return Some(());
        }
        (self.rewinds == rewinds).then_some(())?;
        self.rewinds += 1;
        self.nodes.rewind(checkpoint);
        self.next_range.end = end;
        self.advance();
        second(self)
    }
}
