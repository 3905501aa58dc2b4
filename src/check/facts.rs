//! Facts that any part of a program can establish and any other can depend on.
//!
//! A pass assumes that what it has not yet seen does not hold. If that proves wrong, the program is checked again.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ty::{Base, Measure, Ty};
use crate::syntax::Variable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    /// The model uses this enum, or a function its `$$E`, as a unit.
    Counted(Base),
    /// A function's body uses a value of its `$T` or `$$E` as a number.
    Numeric(Variable),
}

#[derive(Debug, Default)]
pub struct Facts {
    known: FxHashSet<Fact>,
    assumed_false: FxHashSet<Fact>,
    consequences: FxHashMap<Fact, Vec<Fact>>,
}

impl Facts {
    pub fn establish(&mut self, fact: Fact) {
        let mut pending = vec![fact];
        while let Some(fact) = pending.pop() {
            if self.known.insert(fact) {
                pending.extend(self.consequences.remove(&fact).unwrap_or_default());
            }
        }
    }

    pub fn is_known(&self, fact: Fact) -> bool {
        self.known.contains(&fact)
    }

    /// Like [`Self::is_known`], for an answer that the pass depends on.
    pub fn holds(&mut self, fact: Fact) -> bool {
        self.is_known(fact) || {
            self.assumed_false.insert(fact);
            false
        }
    }

    /// Notes that `argument` is passed to a function's `variable`, which carries its unit unless it is numeric.
    pub fn carry(&mut self, argument: &Ty, variable: Variable) {
        let premise = Fact::Numeric(variable);
        if self.is_known(premise) {
            return;
        }
        argument.for_each_scalar(|scalar| match scalar.measure {
            Measure::Carried(passed) => self.consequences.entry(premise).or_default().push(Fact::Numeric(passed)),
            ref measure if measure.has_unit() => drop(self.assumed_false.insert(premise)),
            _ => {}
        });
    }

    /// The measure of a value that is used as a number.
    pub fn as_number(&mut self, measure: &Measure) -> Measure {
        let &Measure::Carried(variable) = measure else { return measure.clone() };
        self.establish(Fact::Numeric(variable));
        Measure::PLAIN
    }

    pub fn has_units_as_number(&mut self, ty: &Ty) -> bool {
        ty.any_scalar(|scalar, _| self.as_number(&scalar.measure).has_unit())
    }

    /// What is known, if the pass assumed otherwise.
    pub fn for_another_pass(self) -> Option<Self> {
        (!self.known.is_disjoint(&self.assumed_false)).then(|| Self { known: self.known, ..Self::default() })
    }
}
