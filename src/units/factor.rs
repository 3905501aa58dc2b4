//! Exact conversion factors.

use std::fmt;

use num_rational::Ratio;
use num_traits::CheckedMul;

/// A positive rational. Steps on the way may pass 64 bits, as long as the result comes back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor {
    /// `None` once it has overflowed.
    ratio: Option<Ratio<i128>>,
    /// A float literal went into it, so what it converts becomes a float.
    pub is_float: bool,
}

impl Factor {
    pub const ONE: Self = Self::int(1);

    pub const fn int(value: u64) -> Self {
        Self { ratio: Some(Ratio::new_raw(value as i128, 1)), is_float: false }
    }

    /// `digits * base^exponent`, from a float literal.
    pub fn float(digits: u128, base: u64, exponent: i32) -> Self {
        let digits = Self { ratio: i128::try_from(digits).ok().map(Ratio::from_integer), is_float: true };
        digits.times(Self::int(base).pow(exponent))
    }

    pub const fn too_large() -> Self {
        Self { ratio: None, is_float: false }
    }

    pub fn times(self, other: Self) -> Self {
        let ratio = self.ratio.zip(other.ratio).and_then(|(a, b)| a.checked_mul(&b));
        Self { ratio, is_float: self.is_float || other.is_float }
    }

    pub fn pow(self, power: i32) -> Self {
        let raise = |ratio: Ratio<i128>| {
            let (up, down) =
                (ratio.numer().checked_pow(power.unsigned_abs())?, ratio.denom().checked_pow(power.unsigned_abs())?);
            Some(if power < 0 { Ratio::new_raw(down, up) } else { Ratio::new_raw(up, down) })
        };
        Self { ratio: self.ratio.and_then(raise), ..self }
    }

    /// Numerator and denominator in lowest terms, if both fit 64 bits.
    pub fn fraction(self) -> Option<(i64, i64)> {
        let ratio = self.ratio?;
        Some((i64::try_from(*ratio.numer()).ok()?, i64::try_from(*ratio.denom()).ok()?))
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ratio {
            Some(ratio) if self.is_float => write!(formatter, "{:?}", *ratio.numer() as f64 / *ratio.denom() as f64),
            Some(ratio) => write!(formatter, "{ratio}"),
            None => formatter.write_str("more than 10^38"),
        }
    }
}
