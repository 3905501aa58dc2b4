//! The unit that a piece of data names. Its text is parsed here, and goes nowhere else.

use std::iter::Peekable;

use super::value::MAX_DEPTH;
use crate::check::unit_type::Measure;
use crate::syntax::{Token, TokenKind, Tokens, unquoted};
use crate::units::{Unit, Units};

#[derive(Clone, Debug)]
pub enum Fault {
    Malformed,
    Unknown(String),
    /// The algebra has no such product.
    Product,
}

type Result<T> = std::result::Result<T, Fault>;

/// One measure, or those of `[kg, dollar, 1]`. `named` gives the unit of a name.
pub fn parse(text: &str, units: &Units, named: &dyn Fn(&str) -> Option<Unit>) -> Result<Vec<Measure>> {
    let mut parser = Parser { text, tokens: Tokens::new(text, 0..text.len()).peekable(), units, named, depth: 0 };
    let measures = if parser.accept("[") { parser.columns()? } else { vec![parser.measure()?] };
    if parser.tokens.next().is_some() { Err(Fault::Malformed) } else { Ok(measures) }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Peekable<Tokens<'a>>,
    units: &'a Units,
    named: &'a dyn Fn(&str) -> Option<Unit>,
    depth: usize,
}

impl Parser<'_> {
    fn accept(&mut self, token: &str) -> bool {
        self.tokens.next_if(|next| &self.text[next.range()] == token).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.accept(token) { Ok(()) } else { Err(Fault::Malformed) }
    }

    fn take(&mut self, kind: TokenKind) -> Result<Token> {
        self.tokens.next_if(|next| next.kind == kind).ok_or(Fault::Malformed)
    }

    fn columns(&mut self) -> Result<Vec<Measure>> {
        let mut measures = vec![self.measure()?];
        while !self.accept("]") {
            self.expect(",")?;
            if self.accept("]") {
                break;
            }
            measures.push(self.measure()?);
        }
        Ok(measures)
    }

    fn measure(&mut self) -> Result<Measure> {
        let start = self.tokens.clone();
        if self.accept("coord") && self.accept("(") {
            return self.parenthesised().map(Measure::position);
        }
        self.tokens = start;
        self.product().map(Measure::Amount)
    }

    fn parenthesised(&mut self) -> Result<Unit> {
        self.depth += 1;
        let unit = if self.depth <= MAX_DEPTH { self.product()? } else { return Err(Fault::Malformed) };
        self.depth -= 1;
        self.expect(")").map(|()| unit)
    }

    fn product(&mut self) -> Result<Unit> {
        let mut unit = self.power()?;
        loop {
            let exponent = match () {
                () if self.accept("*") => 1,
                () if self.accept("/") => -1,
                () => return Ok(unit),
            };
            let factor = self.power()?;
            unit = self.units.times(&unit, &factor, exponent).map_err(|_| Fault::Product)?;
        }
    }

    fn power(&mut self) -> Result<Unit> {
        let mut unit = self.primary()?;
        while let Some(exponent) = self.exponent()? {
            unit = unit.pow(exponent).ok_or(Fault::Product)?;
        }
        Ok(unit)
    }

    fn exponent(&mut self) -> Result<Option<i32>> {
        if self.accept("⁻") {
            return self.expect("¹").map(|()| Some(-1));
        }
        if !self.accept("^") {
            return Ok(None);
        }
        let (is_parenthesised, is_negative) = (self.accept("("), self.accept("-"));
        let digits = self.take(TokenKind::Number)?;
        let magnitude: i32 = self.text[digits.range()].parse().map_err(|_| Fault::Malformed)?;
        if is_parenthesised {
            self.expect(")")?;
        }
        Ok(Some(if is_negative { -magnitude } else { magnitude }))
    }

    fn primary(&mut self) -> Result<Unit> {
        if self.accept("(") {
            return self.parenthesised();
        }
        if self.accept("1") {
            return Ok(Unit::ONE);
        }
        let name = unquoted(&self.text[self.take(TokenKind::Word)?.range()]);
        (self.named)(name).ok_or_else(|| Fault::Unknown(name.to_owned()))
    }
}
