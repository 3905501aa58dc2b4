//! The exact values of number literals.

/// `None` if the value leaves 64 bits.
pub fn int_value(literal: &str) -> Option<u64> {
    match literal.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => u64::from_str_radix(digits, 16).ok(),
        Some(("0o", digits)) => u64::from_str_radix(digits, 8).ok(),
        _ => literal.parse().ok(),
    }
}

/// `digits * base^exponent`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FloatValue {
    pub digits: u128,
    pub base: u64,
    pub exponent: i32,
}

impl FloatValue {
    /// `None` if it has more digits than 128 bits hold.
    pub fn of(literal: &str) -> Option<Self> {
        let (number, radix, base, bits_per_digit, marks) = match literal.split_at_checked(2) {
            Some(("0x" | "0X", number)) => (number, 16, 2, 4, ['p', 'P']),
            _ => (literal, 10, 10, 1, ['e', 'E']),
        };
        let (mantissa, exponent) = number.split_once(marks).unwrap_or((number, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let fraction = fraction.trim_end_matches('0');
        let shift = i32::try_from(fraction.len() * bits_per_digit).ok()?;
        Some(Self {
            digits: u128::from_str_radix(&format!("0{whole}{fraction}"), radix).ok()?,
            base,
            exponent: exponent.parse::<i32>().ok()?.checked_sub(shift)?,
        })
    }
}
