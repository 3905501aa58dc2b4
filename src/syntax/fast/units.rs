//! The fast path's rules for units, and for the items that declare them.

use super::cursor::{Cursor, Parsed};
use super::lexer::Lexeme;
use crate::syntax::vocabulary::{Kind, Slot};

impl Cursor<'_> {
    pub fn unit_item(&mut self) -> Parsed {
        let start = self.start();
        self.advance();
        if self.accept(Lexeme::Type) {
            self.name(Slot::Name)?;
            if self.accept(Lexeme::Equals) {
                self.child(Slot::Definition, Self::unit_product)?;
            }
            return self.finish(start, Kind::DimensionDeclaration);
        }
        self.name(Slot::Dimension)?;
        self.expect(Lexeme::Colon)?;
        self.name(Slot::Name)?;
        if self.accept(Lexeme::Equals) {
            self.child(Slot::Definition, Self::unit_definition)?;
        }
        self.finish(start, Kind::UnitDeclaration)
    }

    fn unit_definition(&mut self) -> Parsed {
        let is_fraction = self.next == Lexeme::OpenParenthesis && self.second() == Lexeme::Integer;
        if !is_fraction && self.second() != Lexeme::At {
            return self.unit_product();
        }
        let start = self.start();
        self.child(Slot::Factor, if is_fraction { Self::fraction } else { Self::number })?;
        self.expect(Lexeme::At)?;
        self.child(Slot::Unit, Self::unit_product)?;
        self.finish(start, Kind::ScaledUnit)
    }

    /// `(127/5)`, as many standard units have it.
    fn fraction(&mut self) -> Parsed {
        let whole = self.start();
        self.advance();
        let start = self.start();
        self.child(Slot::Left, Self::number)?;
        (self.next == Lexeme::TimesOrOver).then_some(())?;
        self.token(Slot::Operator);
        self.child(Slot::Right, Self::number)?;
        self.finish(start, Kind::InfixOperator)?;
        self.fill(Slot::Expression);
        self.expect(Lexeme::CloseParenthesis)?;
        self.finish(whole, Kind::ParenthesisedExpression)
    }

    /// What may follow `@`.
    pub fn unit(&mut self) -> Parsed {
        let start = self.start();
        let kind = if self.is_at_word("coord") {
            self.advance();
            Kind::Coordinate
        } else if self.next == Lexeme::Name {
            self.leaf(Kind::Identifier);
            return self.finish(start, Kind::UnitName);
        } else {
            Kind::ParenthesisedUnit
        };
        self.expect(Lexeme::OpenParenthesis)?;
        self.nested(|cursor| cursor.child(Slot::Unit, Self::unit_product))?;
        self.expect(Lexeme::CloseParenthesis)?;
        self.finish(start, kind)
    }

    fn unit_product(&mut self) -> Parsed {
        let start = self.start();
        self.unit_power()?;
        while self.next == Lexeme::TimesOrOver {
            self.fill(Slot::Left);
            self.token(Slot::Operator);
            self.child(Slot::Right, Self::unit_power)?;
            self.finish(start, Kind::UnitOperator);
        }
        Some(())
    }

    fn unit_power(&mut self) -> Parsed {
        let start = self.start();
        if self.next == Lexeme::Integer { self.number() } else { self.unit() }?;
        while self.accept(Lexeme::Caret) {
            self.fill(Slot::Unit);
            self.child(Slot::Exponent, Self::number)?;
            self.finish(start, Kind::UnitPower);
        }
        Some(())
    }

    fn number(&mut self) -> Parsed {
        match self.next {
            Lexeme::Integer => self.leaf(Kind::IntegerLiteral),
            Lexeme::Float => self.leaf(Kind::FloatLiteral),
            _ => None,
        }
    }
}
