//! The units that a program writes.
//!
//! Takes a typed program. Gives the measure of each unit after an `@` or in a conversion, and enters every unit and
//! every counted enum into the [`UnitSpace`]. It does not know the unit of any value.

mod evaluator;
mod numbers;

use rustc_hash::{FxHashMap, FxHashSet};

pub use numbers::exact_value;

use self::evaluator::Evaluator;
use super::problem::{AnnotationProblem as Fault, Problem};
use super::space::UnitSpace;
use super::unit_type::Measure;
use crate::program::{Program, Target, UnitItemId, UnitName};
use crate::source::{Role, Span};
use crate::syntax::{BindingKind, Expr, ExprId, Item, Primitive, TypeKind};
use crate::typing::{Callee, Type, Typing};
use crate::units::Unit;

/// More unit syntax than this in one data file adds nothing to the message.
const MAX_PROBLEMS_IN_DATA: usize = 20;

#[derive(Debug, Default)]
pub struct Annotations {
    /// Those that have a fault are missing.
    written: FxHashMap<ExprId, Annotation>,
    /// For each name that stands for a declared unit, dimension or enum, the name in that declaration.
    pub references: FxHashMap<Span, Span>,
    /// The items that declare one of [`Program::outside_units`].
    pub outside_units: FxHashMap<UnitItemId, Unit>,
}

#[derive(Debug)]
pub struct Annotation {
    pub measure: Measure,
    /// The values inside it, such as `best[i]`, which are checked like any others.
    pub values: Vec<ExprId>,
}

impl Annotations {
    pub fn of(program: &Program, typing: &Typing, space: &mut UnitSpace, problems: &mut Vec<Problem>) -> Self {
        refuse_units_in_data(program, problems);
        let duplicates = program.unit_names.duplicates.iter();
        problems.extend(duplicates.map(|&(again, first)| Fault::DeclaredTwice { again, first }.into()));

        let mut evaluator = Evaluator::new(program, typing, space, problems);
        // The library's are worked out only when they are used.
        for &item in &program.unit_names.own_items {
            evaluator.declared_unit(item);
        }
        count_named_indices(program, typing, &mut evaluator);
        let mut written = FxHashMap::default();
        for (unit, is_in_type) in unit_expressions(program, typing) {
            let measure = if is_in_type { evaluator.declared_measure(unit) } else { evaluator.measure(unit) };
            let Some(measure) = measure else { continue };
            if is_in_type {
                evaluator.require_parentheses(unit);
            }
            written.insert(unit, Annotation { measure, values: std::mem::take(&mut evaluator.values) });
        }
        let outside_units = outside_units(program, &mut evaluator);
        Self { written, references: evaluator.references, outside_units }
    }

    pub fn get(&self, unit: ExprId) -> Option<&Annotation> {
        self.written.get(&unit)
    }
}

fn refuse_units_in_data(program: &Program, problems: &mut Vec<Problem>) {
    for file in program.files.iter().filter(|file| program.sources()[file.id].role == Role::Data) {
        let includes = file.includes().filter(|&(_, target)| target == Target::StandardUnits);
        let spans = includes.map(|(include, _)| include.item);
        problems.extend(spans.take(MAX_PROBLEMS_IN_DATA).map(|span| Fault::InData(span).into()));
    }
}

/// They come last, so that they change nothing for the model.
fn outside_units(program: &Program, evaluator: &mut Evaluator<'_>) -> FxHashMap<UnitItemId, Unit> {
    let mut units = FxHashMap::default();
    for &name in &program.outside_units {
        for seen_from in [Role::Data, Role::Library] {
            if let Some(UnitName::Declared(item)) = program.unit_names.get(name, seen_from) {
                units.extend(evaluator.declared_unit(item).map(|unit| (item, unit)));
            }
        }
    }
    units
}

/// `array[d of DISH]` makes `DISH` a unit.
fn count_named_indices(program: &Program, typing: &Typing, evaluator: &mut Evaluator<'_>) {
    for binding in program.tree.binding_ids() {
        if let BindingKind::Index { is_of: true, .. } = program.tree[binding].kind
            && let Type::Scalar(index) = typing.binding(binding)
            && index.base.is_enum()
        {
            evaluator.count(index.base);
        }
    }
}

/// Every unit outside the data and the `unit` items, in order, and whether it follows `int` or `float`.
fn unit_expressions(program: &Program, typing: &Typing) -> Vec<(ExprId, bool)> {
    let tree = &program.tree;
    let mut units = Vec::new();
    for ty in &tree.types {
        if let TypeKind::Primitive(Primitive::Int | Primitive::Float, Some(unit)) = ty.kind {
            units.push((unit, true));
        }
    }
    let origins = tree.items.iter().filter_map(|item| if let Item::Unit(item) = item { item.origin } else { None });
    let in_origins: FxHashSet<ExprId> = origins.flat_map(|origin| tree.descendants(origin)).collect();
    for expr in tree.expr_ids() {
        match &tree[expr] {
            &Expr::WithUnit { unit, .. } if !in_origins.contains(&expr) => units.push((unit, false)),
            Expr::Call(call) if matches!(typing.callee(expr), Some(Callee::Conversion(_))) => {
                units.push((call.arguments[0].value, false));
            }
            _ => {}
        }
    }
    units.retain(|&(unit, _)| program.role(tree.span(unit)) != Role::Data);
    units.sort();
    units
}
