//! Exact conversion factors.

use std::fmt;

use super::Rational;

/// A positive rational. Steps on the way may pass 64 bits, as long as the result comes back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor {
    pub value: Rational,
    /// A float literal went into it, so what it converts becomes a float.
    pub is_float: bool,
}

impl Factor {
    pub const ONE: Self = Self::int(1);

    pub const fn int(value: u64) -> Self {
        Self { value: Rational::int(value as i128), is_float: false }
    }

    pub fn times(self, other: Self) -> Self {
        Self { value: self.value.times(other.value), is_float: self.is_float || other.is_float }
    }

    pub fn pow(self, power: i32) -> Self {
        Self { value: self.value.pow(power), ..self }
    }

    /// Numerator and denominator in lowest terms, if both fit 64 bits.
    pub fn fraction(self) -> Option<(i64, i64)> {
        self.value.fraction()
    }

    /// Whether an int would have to be rounded after it. One that has overflowed is refused for that instead.
    pub fn needs_rounding(self) -> bool {
        !self.is_float && self.value.parts().is_some_and(|(_, down)| down != 1)
    }

    pub(super) fn is_below_one(self) -> bool {
        self.value.parts().is_some_and(|(up, down)| up < down)
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value.to_float() {
            Some(float) if self.is_float => write!(formatter, "{float:?}"),
            _ => self.value.fmt(formatter),
        }
    }
}
