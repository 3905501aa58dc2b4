//! Errors in tables with a unit for each column.

use super::Explainer;
use super::wording::labelled;
use crate::check::problem::ColumnProblem;
use crate::diagnostic::Diagnostic;

impl Explainer<'_> {
    pub(super) fn columns(&self, problem: &ColumnProblem) -> Diagnostic {
        match *problem {
            ColumnProblem::UnknownStart(span) => {
                labelled(span, "cannot tell which column has which unit", "the first of these indices is not known")
                    .note("write the last index set as a range from a constant, such as `1..3`, or as an enum that lists its members")
            }
            ColumnProblem::Count { span, columns, units } => {
                labelled(span, format!("this table has {columns} columns, but {units} units"), "these are its columns")
                    .note("list one unit for each column, with `1` for plain numbers")
            }
            ColumnProblem::OutOfRange(index) => labelled(self.tree.span(index), "the table has no such column", "this has no unit"),
            ColumnProblem::NotNamed(index) => {
                labelled(self.tree.span(index), "the unit depends on the column, which is not known here", "this picks the column")
                    .note("use a literal, a member of an enum, or a constant that the model defines")
            }
            ColumnProblem::UsedWhole(table) => {
                labelled(self.tree.span(table), "the columns of this table have different units", "it is used as a whole")
                    .note("take one column, as in `table[.., 1]`; only the numbers of an array can have a unit for each column")
            }
        }
    }
}
