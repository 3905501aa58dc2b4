//! What the surroundings will do with a value, which decides whether it may mix units.

use crate::check::space::Mixing;
use crate::syntax::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Value,
    /// It is multiplied, so a decision's "per item" may still cancel.
    Factor,
    /// It holds counts that may be fine or coarse, so a literal may list those of different items.
    Counts,
    /// It is only shown, so an array built in place may mix units.
    Shown,
    /// It goes into such an array, or into an annotation, so branches and lookups may mix units too.
    Mixed,
}

impl Usage {
    /// For the members of an array that is used so.
    pub fn of_members(self) -> Self {
        if self.mixing() == Mixing::Allowed { Self::Mixed } else { Self::Value }
    }

    /// For a part that is passed on whole.
    pub fn passed_on(self) -> Self {
        if self == Self::Factor { Self::Value } else { self }
    }

    pub fn of_operands(self, operator: Operator) -> Self {
        match operator {
            Operator::Times | Operator::Divide | Operator::Div => Self::Factor,
            Operator::Plus | Operator::Minus if self == Self::Factor => self,
            Operator::Concatenation => self.passed_on(),
            _ => Self::Value,
        }
    }

    pub fn mixing(self) -> Mixing {
        if matches!(self, Self::Shown | Self::Mixed) { Mixing::Allowed } else { Mixing::Forbidden }
    }
}
