//! Which `$T` and `$$E` a function's body uses as numbers. Those take only plain values, and the rest carry any unit.

use rustc_hash::{FxHashMap, FxHashSet};

use super::unit_type::{Measure, UnitType};
use crate::syntax::Variable;

#[derive(Debug, Default)]
pub struct NumericVariables {
    known: FxHashSet<Variable>,
    /// For each variable, those whose values are passed to it. They are numeric if it is.
    callers: FxHashMap<Variable, Vec<Variable>>,
}

impl NumericVariables {
    /// A body that is still to be checked can add to this.
    pub fn contains(&self, variable: Variable) -> bool {
        self.known.contains(&variable)
    }

    fn insert(&mut self, variable: Variable) {
        let mut pending = vec![variable];
        while let Some(variable) = pending.pop() {
            if self.known.insert(variable) {
                pending.extend(self.callers.remove(&variable).unwrap_or_default());
            }
        }
    }

    /// Notes that `argument` is passed to a function's `variable`.
    pub fn pass(&mut self, argument: &UnitType, variable: Variable) {
        argument.for_each_scalar(|scalar| {
            if let Measure::Carried(passed) = scalar.measure {
                self.callers.entry(variable).or_default().push(passed);
            }
        });
    }

    /// The measure of a value that is used as a number.
    pub fn as_number(&mut self, measure: &Measure) -> Measure {
        let &Measure::Carried(variable) = measure else { return measure.clone() };
        self.insert(variable);
        Measure::PLAIN
    }

    pub fn has_units_as_number(&mut self, ty: &UnitType) -> bool {
        ty.any_scalar(|scalar, _| self.as_number(&scalar.measure).has_unit())
    }
}
