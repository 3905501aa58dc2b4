//! The ways to restate a call that must leave its solutions as they are.

use std::collections::BTreeMap;

use super::call::{Call, FACTOR};
use crate::lists::Check;
use crate::shape::Shape;

/// Each variable is scaled by a prime of its own, so that no two can make up for each other.
const PRIMES: [i64; 4] = [3, 5, 7, 11];
/// A whole number of coarse units too.
const SHIFT: i64 = 13 * FACTOR;

/// The default is the twin: plain MiniZinc, with every number in the fine unit.
#[derive(Default)]
pub struct Variant {
    /// It has units, coarse and fine.
    pub has_units: bool,
    scales: BTreeMap<String, i64>,
    /// It is added to every position.
    shift: i64,
}

impl Variant {
    /// All the changes that apply are made at once, since each run of MiniZinc is slow.
    pub fn of(call: &Call, applies: impl Fn(Check) -> bool) -> Self {
        let variables = call.scalable_variables().into_iter().filter(|_| applies(Check::Scaled));
        let mut scales: BTreeMap<String, i64> = variables.map(str::to_owned).zip(PRIMES).collect();
        // Scaling `$u` alone would make a fraction of a `$t/$u`, so `$t` goes with it.
        for shape in call.arguments.iter().map(|argument| &argument.shape) {
            if let [(above, 1), (below, -1)] = &shape.powers[..]
                && let Some(&divisor) = scales.get(below)
            {
                scales.entry(above.clone()).and_modify(|scale| *scale *= divisor);
            }
        }
        Self { has_units: applies(Check::Mixed), scales, shift: if applies(Check::Shifted) { SHIFT } else { 0 } }
    }

    /// The factor and the offset that take a number of the twin to this variant.
    pub fn transform(&self, call: &Call, shape: &Shape) -> (i64, i64) {
        let scale = |factor: i64, (variable, power): &(String, i32)| {
            let raised = self.scales.get(variable).map_or(1, |scale| scale.pow(power.unsigned_abs()));
            if *power < 0 { factor / raised } else { factor * raised }
        };
        (shape.powers.iter().fold(1, scale), if call.is_position(shape) { self.shift } else { 0 })
    }
}
