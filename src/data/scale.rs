//! Converts the literal of a number, exactly.
//!
//! A literal is a decimal fraction. Its result is worked out as a fraction too, and rounded only once, to the nearest
//! float. That takes 128 bits for nearly all numbers, and big integers for the rest.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

/// Far beyond the range and the digits of a float. Past them, big integers would only take time.
const MAX_EXPONENT: u32 = 1500;
const MAX_LITERAL_BYTES: usize = 1100;

const POWERS_OF_TEN: [i128; 39] = {
    let (mut powers, mut exponent) = ([1; 39], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// `x * factor + offset`
#[derive(Debug)]
pub struct Scale {
    /// As `(x * [0] + [1]) / [2]`.
    terms: [BigInt; 3],
    /// The same, if they fit.
    small: Option<[i64; 3]>,
    pub is_identity: bool,
    pub has_offset: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// What an int would have to be.
    NotWhole(f64),
    OutOfRange,
    Malformed,
}

/// `digits * 10^exponent`
struct Decimal<Digits> {
    digits: Digits,
    exponent: i32,
}

impl Scale {
    pub fn new(factor: BigRational, offset: BigRational) -> Self {
        let terms = [factor.numer() * offset.denom(), offset.numer() * factor.denom(), factor.denom() * offset.denom()];
        let [times, plus, over] = terms.each_ref().map(BigInt::to_i64);
        let small = times.zip(plus).zip(over).map(|((times, plus), over)| [times, plus, over]);
        Self { terms, small, is_identity: factor.is_one() && offset.is_zero(), has_offset: !offset.is_zero() }
    }

    #[inline]
    pub fn int(&self, literal: &str) -> Result<i64, Fault> {
        let whole = match self.small_result(literal) {
            Some((whole, 1)) => i64::try_from(whole).ok(),
            Some((above, below)) if above % below == 0 => i64::try_from(above / below).ok(),
            _ => {
                let result = self.big_result(literal)?.reduced();
                if !result.is_integer() {
                    return Err(Fault::NotWhole(result.to_f64().unwrap_or(f64::NAN)));
                }
                result.to_i64()
            }
        };
        whole.ok_or(Fault::OutOfRange)
    }

    pub fn float(&self, literal: &str) -> Result<f64, Fault> {
        if let Some(nearest) = self.small_result(literal).and_then(|(above, below)| nearest_float(above, below)) {
            return Ok(nearest);
        }
        let result = self.big_result(literal)?;
        result.to_f64().filter(|nearest| nearest.is_normal() || result.is_zero()).ok_or(Fault::OutOfRange)
    }

    /// A numerator and a positive denominator.
    #[inline]
    fn small_result(&self, literal: &str) -> Option<(i128, i128)> {
        let ([times, plus, over], Decimal { digits, exponent }) =
            (self.small?.map(i128::from), small_decimal(literal)?);
        // Two numbers of 64 bits have a product of 128.
        let (scaled, power) = (i128::from(digits) * times, *POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)?);
        match exponent {
            0 => Some((scaled + plus, over)),
            1.. => Some((scaled.checked_mul(power)?.checked_add(plus)?, over)),
            _ => Some((scaled.checked_add(plus.checked_mul(power)?)?, over.checked_mul(power)?)),
        }
    }

    /// Not in lowest terms, which would take longer than all the rest.
    fn big_result(&self, literal: &str) -> Result<BigRational, Fault> {
        let ([times, plus, over], Decimal { digits, exponent }) =
            (&self.terms, big_decimal(literal).ok_or(Fault::Malformed)?);
        if exponent.unsigned_abs() > MAX_EXPONENT {
            return Err(Fault::OutOfRange);
        }
        let power = BigInt::from(10).pow(exponent.unsigned_abs());
        Ok(match exponent {
            0.. => BigRational::new_raw(digits * times * power + plus, over.clone()),
            _ => BigRational::new_raw(digits * times + plus * &power, over * power),
        })
    }
}

/// Long division to at least 55 bits, of which the last tells whether anything was left over. So the cast rounds as it
/// would the exact quotient.
fn nearest_float(above: i128, below: i128) -> Option<f64> {
    let (magnitude, below) = (above.unsigned_abs(), below.unsigned_abs());
    if (magnitude | below) >> f64::MANTISSA_DIGITS == 0 || above == 0 {
        return Some(above as i64 as f64 / below.min(u64::MAX.into()) as u64 as f64);
    }
    let shift = magnitude.leading_zeros();
    let (quotient, remainder) = ((magnitude << shift) / below, (magnitude << shift) % below);
    let nearest = (quotient | u128::from(remainder != 0)) as f64 / (1u128 << shift) as f64;
    (quotient >> 55 != 0).then_some(if above < 0 { -nearest } else { nearest })
}

#[inline]
fn small_decimal(literal: &str) -> Option<Decimal<i64>> {
    let (is_negative, number) = literal.strip_prefix('-').map_or((false, literal), |number| (true, number));
    let (mut digits, mut exponent, mut is_fraction) = (0i64, 0i32, false);
    for (position, byte) in number.bytes().enumerate() {
        match byte {
            b'0'..=b'9' if digits < i64::MAX / 10 => {
                digits = 10 * digits + i64::from(byte - b'0');
                exponent -= i32::from(is_fraction);
            }
            b'.' if position > 0 && !is_fraction => is_fraction = true,
            b'e' | b'E' if position > 0 => {
                exponent = exponent.checked_add(number[position + 1..].parse().ok()?)?;
                break;
            }
            _ => return None,
        }
    }
    (!number.is_empty()).then_some(Decimal { digits: if is_negative { -digits } else { digits }, exponent })
}

fn big_decimal(literal: &str) -> Option<Decimal<BigInt>> {
    let number = literal.strip_prefix(['-', '+']).map_or(literal, str::trim_ascii_start);
    let (radix, number, exponent) = match number.split_at_checked(2) {
        Some(("0x" | "0X", digits)) if !digits.contains('.') => (16, digits, "0"),
        Some(("0o", digits)) if !digits.contains('.') => (8, digits, "0"),
        _ => number.split_once(['e', 'E']).map_or((10, number, "0"), |(number, exponent)| (10, number, exponent)),
    };
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits = [whole, fraction].concat();
    if whole.is_empty() || digits.len() > MAX_LITERAL_BYTES || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return None;
    }
    let digits = BigInt::parse_bytes(digits.as_bytes(), radix)?;
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(fraction.len() as i32)?;
    Some(Decimal { digits: if literal.starts_with('-') { -digits } else { digits }, exponent })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn scale(factor: (i64, i64), offset: (i64, i64)) -> Scale {
        let [factor, offset] = [factor, offset].map(|(above, below)| BigRational::new(above.into(), below.into()));
        Scale::new(factor, offset)
    }

    #[test]
    fn a_float_is_rounded_once() {
        assert_eq!(scale((1000, 1), (0, 1)).float("1.005"), Ok(1005.0));
        assert_eq!(scale((1, 1), (27315, 100)).float("- 273.15"), Ok(0.0));
        assert_eq!(scale((1, 1000), (0, 1)).float("1e310"), Ok(1e307));
        assert_eq!(scale((1000, 1), (0, 1)).float("1e308"), Err(Fault::OutOfRange));
        assert_eq!(scale((1, 1000), (0, 1)).float("1e-400"), Err(Fault::OutOfRange));
    }

    #[test]
    fn an_int_is_whole_or_refused() {
        let to_hours = scale((1, 60), (0, 1));
        assert_eq!([to_hours.int("0x78"), to_hours.int("1.2e2"), to_hours.int("0120")], [Ok(2); 3]);
        assert_eq!(to_hours.int("-90"), Err(Fault::NotWhole(-1.5)));
        assert_eq!(to_hours.int("553402322211286548420"), Ok(i64::MAX));
        assert_eq!(to_hours.int("553402322211286548480"), Err(Fault::OutOfRange));
        assert_eq!(to_hours.int("1e999999999"), Err(Fault::OutOfRange));
        for literal in ["-", "1_0", "1e", "1.2.3", "0x", "5kg", "--5", "0x1.8p1"] {
            assert_eq!(to_hours.int(literal), Err(Fault::Malformed), "{literal}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(13), cases: 2000, ..ProptestConfig::default() })]

        #[test]
        fn small_integers_agree_with_big_ones(
            literal in "-?[0-9]{1,12}(\\.[0-9]{1,9})?(e-?1?[0-9])?",
            factor in (1..10_000_000i64, 1..10_000i64),
            offset in (-50_000..50_000i64, 1..200i64),
        ) {
            let quick = scale(factor, offset);
            let slow = Scale { small: None, ..scale(factor, offset) };
            prop_assert_eq!(quick.float(&literal), slow.float(&literal));
            prop_assert_eq!(quick.int(&literal), slow.int(&literal));
        }
    }
}
