//! Exact fractions that remember an overflow.

use std::fmt;

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul, Signed, Zero};

/// `None` once it has left 128 bits, or has been divided by zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rational(Option<Ratio<i128>>);

impl Rational {
    pub const ZERO: Self = Self::int(0);
    pub const ONE: Self = Self::int(1);
    pub const TOO_LARGE: Self = Self(None);

    pub const fn int(value: i128) -> Self {
        Self(Some(Ratio::new_raw(value, 1)))
    }

    /// `i128::MIN` counts as an overflow, since it has no negation.
    fn checked(ratio: Option<Ratio<i128>>) -> Self {
        Self(ratio.filter(|ratio| *ratio.numer() != i128::MIN))
    }

    pub fn plus(self, other: Self) -> Self {
        Self::checked(self.0.zip(other.0).and_then(|(a, b)| a.checked_add(&b)))
    }

    pub fn negated(self) -> Self {
        Self(self.0.map(|ratio| -ratio))
    }

    pub fn times(self, other: Self) -> Self {
        Self::checked(self.0.zip(other.0).and_then(|(a, b)| a.checked_mul(&b)))
    }

    pub fn pow(self, power: i32) -> Self {
        let raise = |ratio: Ratio<i128>| {
            let base = if power < 0 { (!ratio.is_zero()).then(|| ratio.recip())? } else { ratio };
            let raised = |part: &i128| part.checked_pow(power.unsigned_abs());
            Some(Ratio::new_raw(raised(base.numer())?, raised(base.denom())?))
        };
        Self::checked(self.0.and_then(raise))
    }

    pub fn is_whole(self) -> bool {
        self.0.is_some_and(|ratio| ratio.is_integer())
    }

    pub fn is_zero_or_negative(self) -> bool {
        self.0.is_some_and(|ratio| !ratio.is_positive())
    }

    /// The numerator and the positive denominator, in lowest terms.
    pub fn parts(self) -> Option<(i128, i128)> {
        self.0.map(Ratio::into_raw)
    }

    /// The same, if both fit 64 bits.
    pub fn fraction(self) -> Option<(i64, i64)> {
        let (up, down) = self.parts()?;
        Some((up.try_into().ok()?, down.try_into().ok()?))
    }

    pub fn to_float(self) -> Option<f64> {
        self.parts().map(|(up, down)| up as f64 / down as f64)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(ratio) => write!(formatter, "{ratio}"),
            None => formatter.write_str("more than 10^38"),
        }
    }
}
