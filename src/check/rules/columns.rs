//! Tables with a unit for each column: `array[ITEM, 1..3] of int@[kg, dollar, 1]`.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::problem::{ColumnProblem, Expected};
use crate::check::solver::Solver;
use crate::check::space::Mixing;
use crate::check::unit_type::{Columns, Measure, Operand, UnitType};
use crate::check::unknowns::Slot;
use crate::program::Program;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Item, TypeId, TypeKind};
use crate::typing::{Builtin, Typing};

/// A wider table is taken to hold one kind of number.
const MAX_INFERRED_COLUMNS: usize = 16;

/// Ties the units of an array's element to the indices of its last dimension.
pub fn declare(solver: &mut Solver<'_>, element: UnitType, last: TypeId) -> UnitType {
    let UnitType::Scalar(cell) = &element else { return element };
    let Measure::Columns(columns) = &cell.measure else { return element };
    let (span, units) = (solver.tree[last].span, columns.measures.len());
    match solver.program.extent(last) {
        None => solver.report(ColumnProblem::UnknownStart(span)),
        Some(extent) if let Some(count) = extent.length.filter(|&count| count != units) => {
            solver.report(ColumnProblem::Count { span, columns: count, units })
        }
        Some(extent) => {
            let columns = Columns { first: extent.first, measures: columns.measures.clone() };
            UnitType::Scalar(cell.with_measure(Measure::Columns(Rc::new(columns))))
        }
    }
}

/// The element of a table without units, with a slot for each column.
pub fn infer(solver: &mut Solver<'_>, element: &UnitType, ty: TypeId, count: usize) -> UnitType {
    let measures = (0..count).map(|column| solver.relations.inference.measure_of(Slot::Column(ty, column))).collect();
    let columns = Measure::Columns(Rc::new(Columns { first: 1, measures }));
    element.map_values(|cell| cell.with_measure(columns.clone()))
}

/// What the last index of a lookup makes of the element. One that is not constant leaves it as it is, to be refused.
pub fn pick(solver: &mut Solver<'_>, element: UnitType, index: &Operand) -> UnitType {
    let UnitType::Scalar(cell) = &element else { return element };
    let Measure::Columns(columns) = &cell.measure else { return element };
    if matches!(solver.tree[index.expr], Expr::Range(None, None)) {
        return element;
    }
    match solver.program.constant(index.expr).map(|column| columns.get(column)) {
        Some(Some(measure)) => UnitType::Scalar(cell.with_measure(measure.clone())),
        Some(None) => solver.report(ColumnProblem::OutOfRange(index.expr)),
        None if matches!(index.ty, UnitType::Set(_)) => solver.report(ColumnProblem::NotNamed(index.expr)),
        None => element,
    }
}

/// A value with several units that stands where only one will do.
pub fn refuse(solver: &mut Solver<'_>, expr: ExprId, ty: &UnitType, mixing: Mixing) -> UnitType {
    match &solver.tree[expr] {
        _ if mixing == Mixing::Allowed => {
            ty.map_values(|it| if it.measure.is_columns() { it.with_measure(Measure::Mixed) } else { it.clone() })
        }
        Expr::Lookup { indices, .. } if let (Some(&last), UnitType::Scalar(_)) = (indices.last(), ty) => {
            solver.report(ColumnProblem::NotNamed(last))
        }
        _ => solver.report(ColumnProblem::UsedWhole(expr)),
    }
}

/// Brings each cell of a literal, row by row, into the unit of its column.
pub fn convert_cells(solver: &mut Solver<'_>, cells: &[Operand], table: &UnitType, expected: Expected) {
    let Some((cell, Measure::Columns(columns))) = table.leaf().map(|cell| (cell, &cell.measure)) else { return };
    for (value, measure) in cells.iter().zip(columns.measures.iter().cycle()) {
        solver.convert(value, &UnitType::Scalar(cell.with_measure(measure.clone())), expected);
    }
}

/// The tables of data that are only ever read at constant columns, and so may hold a kind of number in each.
/// Gives the type of each one's element, and the number of its columns.
pub fn inferable_tables(program: &Program, typing: &Typing) -> FxHashMap<TypeId, usize> {
    let tree = &program.tree;
    let bindings =
        tree.items.iter().filter_map(|item| if let &Item::Binding(binding) = item { Some(binding) } else { None });
    let mut tables: FxHashMap<BindingId, (TypeId, usize)> =
        bindings.filter_map(|binding| Some((binding, narrow_table(program, typing, binding)?))).collect();
    let mut harmless: FxHashSet<ExprId> = FxHashSet::default();
    for expr in tree.expr_ids().take(if tables.is_empty() { 0 } else { usize::MAX }) {
        let is_table = |expr: ExprId| program.meaning(expr).is_some_and(|name| tables.contains_key(&name));
        match &tree[expr] {
            Expr::Lookup { array, indices } if is_table(*array) => {
                harmless.extend(indices.last().and_then(|&column| program.constant(column)).map(|_| *array));
            }
            Expr::Call(call) if let [only] = call.arguments[..] => {
                let name = &tree.symbols[call.name.symbol];
                harmless.extend((name.starts_with("index_set") || name.starts_with("show")).then_some(only.value));
            }
            Expr::Text(parts) => harmless.extend(parts),
            _ => {}
        }
    }
    for expr in tree.expr_ids().take(if tables.is_empty() { 0 } else { usize::MAX }) {
        if let Some(name) = program.meaning(expr).filter(|_| !harmless.contains(&expr)) {
            tables.remove(&name);
        }
    }
    tables.into_values().collect()
}

fn narrow_table(program: &Program, typing: &Typing, binding: BindingId) -> Option<(TypeId, usize)> {
    let tree = &program.tree;
    let BindingKind::Declaration(declaration) = &tree[binding].kind else { return None };
    let TypeKind::Array { dimensions, element } = &tree[declaration.ty].kind else { return None };
    let count = program.extent(dimensions.get(1..)?.last()?.set)?.length?;
    let is_literal = |value: ExprId| match &tree[value] {
        Expr::Call(call) if Builtin::is_reshaping(&tree.symbols[call.name.symbol]) => {
            call.arguments.last().is_some_and(|cells| holds_literals(program, cells.value))
        }
        _ => holds_literals(program, value),
    };
    let is_data = !typing.binding(binding).is_var() && program.initialiser(binding).is_none_or(is_literal);
    let is_bare_number = matches!(tree[*element].kind, TypeKind::Primitive(_, None));
    (is_data && is_bare_number && (2..=MAX_INFERRED_COLUMNS).contains(&count)).then_some((*element, count))
}

fn holds_literals(program: &Program, array: ExprId) -> bool {
    let tree = &program.tree;
    matches!(&tree[array], Expr::Array(literal) if literal.members.iter().all(|&cell| tree.literal(cell).is_some()))
}
