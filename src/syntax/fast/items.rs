//! The fast path's rules for items and types.

use super::cursor::{Cursor, Parsed};
use super::lexer::{Lexeme, Precedence};
use crate::syntax::vocabulary::{Kind, Slot};

impl Cursor<'_> {
    pub fn item(&mut self) -> Parsed {
        match self.next {
            Lexeme::Name if self.second() == Lexeme::Equals => self.assignment(),
            Lexeme::Function | Lexeme::Predicate => self.function(),
            Lexeme::Output => self.output(),
            Lexeme::Solve => self.goal(),
            Lexeme::Unit => self.unit_item(),
            _ => self.constraint_or_declaration(),
        }
    }

    pub fn constraint_or_declaration(&mut self) -> Parsed {
        if self.next == Lexeme::Constraint {
            self.constraint()
        } else {
            self.declaration(Kind::Declaration, Slot::Definition)
        }
    }

    fn constraint(&mut self) -> Parsed {
        let start = self.start();
        self.advance();
        if self.next == Lexeme::DoubleColon && self.second() == Lexeme::String {
            self.advance();
            self.child(Slot::Annotation, |cursor| cursor.leaf(Kind::StringLiteral))?;
        }
        self.child(Slot::Expression, Self::expression)?;
        self.finish(start, Kind::Constraint)
    }

    /// A declaration or a parameter.
    fn declaration(&mut self, kind: Kind, value: Slot) -> Parsed {
        let start = self.start();
        self.child(Slot::Type, Self::ty)?;
        self.expect(Lexeme::Colon)?;
        self.name(Slot::Name)?;
        self.annotations()?;
        self.optional_definition(value)?;
        self.finish(start, kind)
    }

    fn assignment(&mut self) -> Parsed {
        let start = self.start();
        self.name(Slot::Name)?;
        self.optional_definition(Slot::Definition)?;
        self.finish(start, Kind::Assignment)
    }

    fn function(&mut self) -> Parsed {
        let start = self.start();
        let kind = if self.accept(Lexeme::Function) {
            self.child(Slot::Type, Self::ty)?;
            self.expect(Lexeme::Colon)?;
            Kind::FunctionItem
        } else {
            self.token(Slot::Type);
            Kind::Predicate
        };
        self.name(Slot::Name)?;
        self.expect(Lexeme::OpenParenthesis)?;
        let parameter = |cursor: &mut Self| cursor.declaration(Kind::Parameter, Slot::Default);
        self.list(Slot::Parameter, parameter, Lexeme::CloseParenthesis)?;
        self.annotations()?;
        self.optional_definition(Slot::Body)?;
        self.finish(start, kind)
    }

    fn output(&mut self) -> Parsed {
        let start = self.start();
        self.advance();
        self.child(Slot::Expression, Self::expression)?;
        self.finish(start, Kind::Output)
    }

    fn goal(&mut self) -> Parsed {
        let start = self.start();
        self.advance();
        self.annotations()?;
        match self.next {
            Lexeme::Satisfy => self.token(Slot::Strategy),
            Lexeme::Optimize => {
                self.token(Slot::Strategy);
                self.child(Slot::Objective, Self::expression)?;
            }
            _ => return None,
        }
        self.finish(start, Kind::Goal)
    }

    fn annotations(&mut self) -> Parsed {
        while self.accept(Lexeme::DoubleColon) {
            self.child(Slot::Annotation, Self::atom)?;
        }
        Some(())
    }

    fn optional_definition(&mut self, slot: Slot) -> Parsed {
        if self.accept(Lexeme::Equals) { self.child(slot, Self::expression) } else { Some(()) }
    }

    fn ty(&mut self) -> Parsed {
        let start = self.start();
        if self.accept(Lexeme::Array) {
            self.expect(Lexeme::OpenBracket)?;
            self.nested(|cursor| cursor.list(Slot::Dimension, Self::dimension, Lexeme::CloseBracket))?;
            self.element_type()?;
            return self.finish(start, Kind::ArrayType);
        }
        if self.next == Lexeme::Instantiation {
            self.token(Slot::VarPar);
        }
        if self.next == Lexeme::Opt {
            self.token(Slot::Opt);
        }
        if self.accept(Lexeme::Set) {
            self.element_type()?;
            return self.finish(start, Kind::SetType);
        }
        if self.next == Lexeme::Primitive {
            self.child(Slot::Domain, |cursor| cursor.leaf(Kind::PrimitiveType))?;
            if self.accept(Lexeme::At) {
                self.child(Slot::Unit, Self::unit)?;
            }
        } else {
            self.child(Slot::Domain, Self::domain)?;
        }
        self.finish(start, Kind::TypeBase)
    }

    fn dimension(&mut self) -> Parsed {
        if self.next != Lexeme::Name || !matches!(self.second(), Lexeme::Of | Lexeme::In) {
            return self.ty();
        }
        let start = self.start();
        self.name(Slot::Name)?;
        self.token(Slot::Keyword);
        self.child(Slot::Type, Self::ty)?;
        self.finish(start, Kind::NamedIndex)
    }

    fn element_type(&mut self) -> Parsed {
        self.expect(Lexeme::Of)?;
        self.nested(|cursor| cursor.child(Slot::Type, Self::ty))
    }

    /// In a type, `A ++ B` may join two types, and `=` or `in` may be no operator. All are left to the grammar.
    fn domain(&mut self) -> Parsed {
        let concatenations = self.concatenations;
        self.tighter_than(Precedence::Membership)?;
        (self.concatenations == concatenations).then_some(())
    }
}
