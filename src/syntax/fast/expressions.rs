//! The fast path's rules for expressions. Operators are parsed by precedence climbing.

use super::cursor::{Cursor, Parsed, Start};
use super::lexer::{Lexeme, Precedence};
use crate::syntax::vocabulary::{Kind, Slot};

impl Cursor<'_> {
    pub fn expression(&mut self) -> Parsed {
        self.tighter_than(Precedence::Loosest)
    }

    /// An expression whose outermost operators all bind tighter than `floor`. Above `Sum`, `a * b + c` gives `a * b`.
    pub fn tighter_than(&mut self, floor: Precedence) -> Parsed {
        let start = self.start();
        self.operand()?;
        while self.next.precedence() > floor {
            let precedence = self.next.precedence();
            self.concatenations += usize::from(precedence == Precedence::Concatenation);
            self.fill(Slot::Left);
            self.token(Slot::Operator);
            self.child(Slot::Right, |cursor| cursor.tighter_than(precedence))?;
            self.finish(start, Kind::InfixOperator);
        }
        Some(())
    }

    #[inline]
    fn operand(&mut self) -> Parsed {
        match self.next {
            Lexeme::Sign => self.nested(|cursor| cursor.prefix(Precedence::Product)),
            Lexeme::Not => self.nested(|cursor| cursor.prefix(Precedence::Not)),
            Lexeme::Let => self.nested(Self::let_expression),
            _ => self.atom_with_suffixes(),
        }
    }

    fn prefix(&mut self, precedence: Precedence) -> Parsed {
        let start = self.start();
        self.token(Slot::Operator);
        self.child(Slot::Operand, |cursor| cursor.tighter_than(precedence))?;
        self.finish(start, Kind::PrefixOperator)
    }

    #[inline]
    fn atom_with_suffixes(&mut self) -> Parsed {
        let start = self.start();
        self.atom()?;
        loop {
            if self.accept(Lexeme::At) {
                self.fill(Slot::Expression);
                self.child(Slot::Unit, Self::unit)?;
                self.finish(start, Kind::UnitExpression);
            } else if self.accept(Lexeme::DoubleColon) {
                self.fill(Slot::Expression);
                self.child(Slot::Annotation, Self::atom)?;
                self.finish(start, Kind::AnnotatedExpression);
            } else {
                return Some(());
            }
        }
    }

    #[inline]
    pub fn atom(&mut self) -> Parsed {
        let start = self.start();
        match self.next {
            Lexeme::Integer => self.leaf(Kind::IntegerLiteral),
            Lexeme::Float => self.leaf(Kind::FloatLiteral),
            Lexeme::Boolean => self.leaf(Kind::BooleanLiteral),
            Lexeme::String => self.leaf(Kind::StringLiteral),
            Lexeme::Absent => self.leaf(Kind::Absent),
            Lexeme::Anonymous => self.leaf(Kind::Anonymous),
            Lexeme::Infinity => self.leaf(Kind::Infinity),
            Lexeme::Name | Lexeme::QuotedName => self.name_or_call(start),
            _ => self.nested(|cursor| cursor.enclosed(start)),
        }?;
        loop {
            match self.next {
                Lexeme::OpenBracket => self.nested(|cursor| cursor.lookup(start))?,
                Lexeme::Dot => self.field_access(start)?,
                _ => return Some(()),
            }
        }
    }

    fn lookup(&mut self, start: Start) -> Parsed {
        self.fill(Slot::Collection);
        self.advance();
        self.list(Slot::Index, Self::expression, Lexeme::CloseBracket)?;
        self.finish(start, Kind::IndexedAccess)
    }

    fn field_access(&mut self, start: Start) -> Parsed {
        self.advance();
        if self.next == Lexeme::Integer {
            self.fill(Slot::Tuple);
            self.child(Slot::Field, |cursor| cursor.leaf(Kind::IntegerLiteral))?;
            self.finish(start, Kind::TupleAccess)
        } else {
            self.fill(Slot::Record);
            self.name(Slot::Field)?;
            self.finish(start, Kind::RecordAccess)
        }
    }

    /// An atom that has an opening and a closing token.
    fn enclosed(&mut self, start: Start) -> Parsed {
        let opening = self.next;
        self.advance();
        let kind = match opening {
            Lexeme::OpenParenthesis if self.next == Lexeme::Name && self.second() == Lexeme::Colon => {
                self.list(Slot::Member, Self::record_member, Lexeme::CloseParenthesis)?;
                Kind::RecordLiteral
            }
            Lexeme::OpenParenthesis => self.group_or_tuple()?,
            Lexeme::OpenBracket => {
                self.container(Slot::Value, Lexeme::CloseBracket, Kind::ArrayLiteral, Kind::ArrayComprehension)?
            }
            Lexeme::OpenBrace => {
                self.container(Slot::Member, Lexeme::CloseBrace, Kind::SetLiteral, Kind::SetComprehension)?
            }
            Lexeme::OpenTable => self.rows().map(|()| Kind::ArrayLiteral2d)?,
            Lexeme::If => self.branches().map(|()| Kind::IfThenElse)?,
            _ => return None,
        };
        self.finish(start, kind)
    }

    fn group_or_tuple(&mut self) -> Option<Kind> {
        self.expression()?;
        if self.accept(Lexeme::CloseParenthesis) {
            self.fill(Slot::Expression);
            Some(Kind::ParenthesisedExpression)
        } else {
            self.fill(Slot::Member);
            self.rest_of_list(Slot::Member, Self::expression, Lexeme::CloseParenthesis)?;
            Some(Kind::TupleLiteral)
        }
    }

    fn record_member(&mut self) -> Parsed {
        let start = self.start();
        self.name(Slot::Name)?;
        self.expect(Lexeme::Colon)?;
        self.child(Slot::Value, Self::expression)?;
        self.finish(start, Kind::RecordMember)
    }

    fn name_or_call(&mut self, start: Start) -> Parsed {
        self.name(Slot::None)?;
        if !self.accept(Lexeme::OpenParenthesis) {
            return Some(());
        }
        self.fill(Slot::Function);
        self.nested(|cursor| {
            if cursor.is_at_generator() {
                // `f(i in S)` has a generator only if a second `(` follows.
                cursor.either(|cursor| cursor.generator_call(start), |cursor| cursor.call(start))
            } else {
                cursor.call(start)
            }
        })
    }

    fn call(&mut self, start: Start) -> Parsed {
        if !self.accept(Lexeme::CloseParenthesis) {
            self.list(Slot::Argument, Self::expression, Lexeme::CloseParenthesis)?;
        }
        self.finish(start, Kind::Call)
    }

    fn generator_call(&mut self, start: Start) -> Parsed {
        self.list(Slot::Generator, Self::generator, Lexeme::CloseParenthesis)?;
        self.expect(Lexeme::OpenParenthesis)?;
        self.child(Slot::Template, Self::expression)?;
        self.expect(Lexeme::CloseParenthesis)?;
        self.finish(start, Kind::GeneratorCall)
    }

    fn generator(&mut self) -> Parsed {
        let start = self.start();
        self.list(Slot::Name, Self::generator_name, Lexeme::In)?;
        self.child(Slot::Collection, Self::expression)?;
        if self.accept(Lexeme::Where) {
            self.child(Slot::Where, Self::expression)?;
        }
        self.finish(start, Kind::Generator)
    }

    fn generator_name(&mut self) -> Parsed {
        match self.next {
            Lexeme::Name => self.leaf(Kind::Identifier),
            Lexeme::Anonymous => self.leaf(Kind::Anonymous),
            _ => None,
        }
    }

    /// The rest of an array or a set. It tells whether that is a `literal` or a `comprehension`.
    fn container(&mut self, member: Slot, closing: Lexeme, literal: Kind, comprehension: Kind) -> Option<Kind> {
        if self.accept(closing) {
            return Some(literal);
        }
        self.expression()?;
        if self.accept(Lexeme::Bar) {
            self.fill(Slot::Template);
            self.list(Slot::Generator, Self::generator, closing)?;
            Some(comprehension)
        } else {
            self.fill(member);
            self.rest_of_list(member, Self::expression, closing)?;
            Some(literal)
        }
    }

    fn rows(&mut self) -> Parsed {
        while self.next != Lexeme::CloseTable {
            self.child(Slot::Row, Self::row)?;
            if !self.accept(Lexeme::Bar) {
                break;
            }
        }
        self.expect(Lexeme::CloseTable)
    }

    fn row(&mut self) -> Parsed {
        let start = self.start();
        self.child(Slot::Member, Self::expression)?;
        while self.accept(Lexeme::Comma) && !matches!(self.next, Lexeme::Bar | Lexeme::CloseTable) {
            self.child(Slot::Member, Self::expression)?;
        }
        self.finish(start, Kind::ArrayLiteral2dRow)
    }

    fn branches(&mut self) -> Parsed {
        loop {
            self.child(Slot::Condition, Self::expression)?;
            self.expect(Lexeme::Then)?;
            self.child(Slot::Result, Self::expression)?;
            if !self.accept(Lexeme::Elseif) {
                break;
            }
        }
        if self.accept(Lexeme::Else) {
            self.child(Slot::Else, Self::expression)?;
        }
        self.expect(Lexeme::Endif)
    }

    fn let_expression(&mut self) -> Parsed {
        let start = self.start();
        self.advance();
        self.expect(Lexeme::OpenBrace)?;
        while self.next != Lexeme::CloseBrace {
            self.child(Slot::Item, Self::constraint_or_declaration)?;
            if !self.accept(Lexeme::Comma) && !self.accept(Lexeme::Semicolon) {
                break;
            }
        }
        self.expect(Lexeme::CloseBrace)?;
        self.expect(Lexeme::In)?;
        self.child(Slot::In, Self::expression)?;
        self.finish(start, Kind::LetExpression)
    }
}
