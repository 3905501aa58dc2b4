//! The places where arrays are compared position by position, so that one array may hold several units.

use super::Walker;
use super::usage::Usage;
use crate::check::problem::Expected;
use crate::check::rules::columns;
use crate::check::rules::containers::member_of;
use crate::check::space::Mixing;
use crate::check::unit_type::{Operand, Scalar, UnitType};
use crate::syntax::{ArrayLiteral, Call, Expr, ExprId, Operator, Tree};
use crate::typing::{Base, Builtin};

/// A part of an array that is written with literals and `++`.
#[derive(Clone, Copy)]
enum Part {
    Member(ExprId),
    /// An array whose length is not known.
    Stretch(ExprId),
}

impl Part {
    fn expr(self) -> ExprId {
        let (Self::Member(expr) | Self::Stretch(expr)) = self;
        expr
    }

    fn is_member(self) -> bool {
        matches!(self, Self::Member(_))
    }
}

/// Parts that stand at the same positions, and so must meet.
type Column = Vec<Part>;

impl Walker<'_, '_> {
    /// `None` leaves the call to its signature.
    pub(super) fn compare_by_position(&mut self, call: &Call) -> Option<UnitType> {
        let (tree, name) = (self.tree, &self.tree.symbols[call.name.symbol]);
        if self.program.has_own_function(call.name.symbol) || call.arguments.iter().any(|it| it.name.is_some()) {
            return None;
        }
        let columns = match call.arguments[..] {
            [row, table] if matches!(name, "table" | "table_int") => return self.table(row.value, table.value),
            [matrix] if name.starts_with("lex_chain") => {
                let literal = array_literal(tree, matrix.value).filter(|literal| literal.keys.len() == 2)?;
                let rows = literal.members.chunks(literal.row_length.max(1));
                rows.map(|row| row.iter().copied().map(Part::Member).collect()).collect()
            }
            [left, right] if name == "warm_start" => {
                let arrays = [left.value, right.value];
                columns_of_alike(tree, &arrays).or_else(|| columns_from_start(tree, arrays))?
            }
            [left, right] if name.starts_with("lex_") => columns_from_start(tree, [left.value, right.value])?,
            _ => return None,
        };
        let arrays: Vec<ExprId> = call.arguments.iter().map(|argument| argument.value).collect();
        self.check_columns(&arrays, &columns);
        Some(UnitType::plain(if name == "warm_start" { Base::Ann } else { Base::Bool }))
    }

    /// The branches of an `if` that is a row. `None` unless they are written alike.
    pub(super) fn alternative_rows(&mut self, branches: &[ExprId]) -> Option<UnitType> {
        self.check_columns(branches, &columns_of_alike(self.tree, branches)?);
        let rows: Vec<Operand> = branches.iter().map(|&branch| self.solver.operand(branch)).collect();
        Some(self.solver.meet(&rows, Mixing::Allowed))
    }

    /// A table that is written in place. Without units it is data, read in the unit of each column.
    fn table(&mut self, row: ExprId, table: ExprId) -> Option<UnitType> {
        if let Some(declared) = self.program.meaning(table).map(|name| self.binding_type(name))
            && let (Some(columns), Some(literal)) = (declared.columns(), array_literal(self.tree, row))
            && columns.measures.len() == literal.members.len()
        {
            self.check(table, Usage::Table);
            self.check(row, Usage::Row);
            let cells: Vec<Operand> = literal.members.iter().map(|&cell| self.solver.operand(cell)).collect();
            columns::convert_cells(self.solver, &cells, &declared, Expected::Operand(table));
            return Some(UnitType::plain(Base::Bool));
        }
        let columns = table_columns(self.tree, row, table)?;
        let is_data = self.check(table, Usage::Row).holds_only_data();
        self.check_columns(&[row], if is_data { &[] } else { &columns });
        Some(UnitType::plain(Base::Bool))
    }

    fn check_columns(&mut self, arrays: &[ExprId], columns: &[Column]) {
        // A stretch that is compared has one unit throughout.
        self.compared.extend(columns.iter().flatten().filter(|part| !part.is_member()).map(|part| part.expr()));
        self.check_all(arrays.iter().copied(), Usage::Row);
        columns.iter().for_each(|column| self.meet_column(column));
    }

    fn meet_column(&mut self, column: &[Part]) {
        let members: Vec<Operand> = column.iter().map(|&part| self.members_of(part)).collect();
        let common = self.solver.common_type(&members, Mixing::Forbidden);
        for &part in column {
            let to = if part.is_member() {
                common.clone()
            } else {
                UnitType::array(vec![Scalar::FREE_INDEX], common.clone())
            };
            let operand = self.solver.operand(part.expr());
            if !common.has_error() && !self.solver.convert(&operand, &to, Expected::Operand(column[0].expr())) {
                return;
            }
        }
    }

    fn members_of(&mut self, part: Part) -> Operand {
        let operand = self.solver.operand(part.expr());
        if part.is_member() { operand } else { Operand { ty: member_of(self.solver, &operand), ..operand } }
    }
}

fn array_literal(tree: &Tree, expr: ExprId) -> Option<&ArrayLiteral> {
    if let Expr::Array(literal) = &tree[tree.without_parentheses(expr)] { Some(literal) } else { None }
}

fn parts(tree: &Tree, array: ExprId) -> Vec<Part> {
    let (mut pending, mut parts) = (vec![array], Vec::new());
    while let Some(expr) = pending.pop() {
        let expr = tree.without_parentheses(expr);
        match &tree[expr] {
            &Expr::Binary(Operator::Concatenation, left, right) => pending.extend([right, left]),
            Expr::Array(literal) => parts.extend(literal.members.iter().copied().map(Part::Member)),
            _ => parts.push(Part::Stretch(expr)),
        }
    }
    parts
}

/// For arrays that list the same things in the same order, such as `start ++ [end]` and `first ++ [last]`.
fn columns_of_alike(tree: &Tree, arrays: &[ExprId]) -> Option<Vec<Column>> {
    let rows: Vec<Vec<Part>> = arrays.iter().map(|&array| parts(tree, array)).collect();
    let first = rows.first().filter(|first| !matches!(first[..], [Part::Stretch(_)]))?;
    let is_alike = |row: &Vec<Part>| row.iter().map(|part| part.is_member()).eq(first.iter().map(|it| it.is_member()));
    let column = |position: usize| rows.iter().map(|row| row[position]).collect();
    rows.iter().all(is_alike).then(|| (0..first.len()).map(column).collect())
}

/// Positions are known up to the first stretch, and all from there on is one column. `None` if that is everything.
fn columns_from_start(tree: &Tree, arrays: [ExprId; 2]) -> Option<Vec<Column>> {
    let [left, right] = arrays.map(|array| parts(tree, array));
    let pairs = left.iter().zip(&right).take_while(|(a, b)| a.is_member() && b.is_member());
    let mut columns: Vec<Column> = pairs.map(|(&a, &b)| vec![a, b]).collect();
    let known = columns.len();
    if known < left.len().min(right.len()) {
        columns.push([&left[known..], &right[known..]].concat());
    }
    (known > 0).then_some(columns)
}

/// Each member of the row with its cells. `None` unless both are written in place.
fn table_columns(tree: &Tree, row: ExprId, table: ExprId) -> Option<Vec<Column>> {
    let row = parts(tree, row);
    let known = row.iter().take_while(|part| part.is_member()).count();
    let (literal, width) = match &tree[tree.without_parentheses(table)] {
        Expr::Array(literal) if literal.keys.len() == 2 => (&**literal, literal.row_length),
        Expr::Call(call) if Builtin::is_reshaping(&tree.symbols[call.name.symbol]) && known == row.len() => {
            (array_literal(tree, call.arguments.last()?.value)?, known)
        }
        _ => return None,
    };
    // After a stretch, only the units of the row tell its columns apart, as the signature lets them for data.
    if known == 0 || width < known || row.len() > known + 1 {
        return None;
    }
    let mut columns: Vec<Column> = row.iter().map(|&part| vec![part]).collect();
    for (position, &cell) in literal.members.iter().enumerate() {
        columns[(position % width).min(row.len() - 1)].push(Part::Member(cell));
    }
    Some(columns)
}
