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
    /// It is an array whose members each have a column of their own. They may differ in unit, but each has only one.
    Row,
    /// It is the template of a row's comprehension, where a fixed condition or index may tell the columns apart.
    Cell,
    /// It is looked up in, or kept as it is, so it may have a unit for each column.
    Table,
}

impl Usage {
    /// For the members of an array that is used so.
    pub fn of_members(self) -> Self {
        match self {
            Self::Shown | Self::Mixed => Self::Mixed,
            Self::Cell => Self::Cell,
            _ => Self::Value,
        }
    }

    /// For the template of a comprehension that is used so.
    pub fn of_template(self) -> Self {
        if self == Self::Row { Self::Cell } else { self.of_members() }
    }

    /// For a part that is passed on whole.
    pub fn passed_on(self) -> Self {
        if matches!(self, Self::Factor | Self::Cell) { Self::Value } else { self }
    }

    pub fn of_operands(self, operator: Operator) -> Self {
        match operator {
            Operator::Times | Operator::Divide | Operator::Div => Self::Factor,
            Operator::Plus | Operator::Minus if self == Self::Factor => self,
            Operator::Concatenation if self != Self::Table => self.passed_on(),
            _ => Self::Value,
        }
    }

    pub fn mixing(self) -> Mixing {
        if matches!(self, Self::Shown | Self::Mixed | Self::Row) { Mixing::Allowed } else { Mixing::Forbidden }
    }
}
