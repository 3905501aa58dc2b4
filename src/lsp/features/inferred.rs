//! What `unit infer;` has found for the declarations of a file, as the text that would say so.

use std::collections::BTreeMap;

use crate::check::unit_type::{Measure, UnitType};
use crate::check::unknowns::Slot;
use crate::diagnostic::Edit;
use crate::lsp::view::View;
use crate::source::Span;
use crate::syntax::{BindingKind, FunctionId, Name, TypeId, TypeKind};

/// A name, and the units that its type leaves out. A function is one, since its `$u` ties its parameters together.
pub struct Unwritten {
    pub name: Name,
    /// From the type to the name, or a function's header.
    pub span: Span,
    /// In order.
    pub insertions: Vec<Edit>,
}

/// Those of the view's file, in order.
pub fn unwritten_units(view: View<'_>) -> Vec<Unwritten> {
    if !view.program.infers() {
        return Vec::new();
    }
    let mut by_start: BTreeMap<Span, Unwritten> = BTreeMap::new();
    for function in view.tree.function_ids().filter(|&function| view.tree[function].header.file == view.file) {
        let (name, span) = (view.tree[function].name, view.tree[function].header);
        by_start.insert(span.before(), Unwritten { name, span, insertions: of_function(view, function) });
    }
    for binding in view.tree.binding_ids() {
        let name = view.tree[binding].name;
        let ty = match view.tree[binding].kind {
            _ if name.span.file != view.file => continue,
            BindingKind::Declaration(ref declaration) => declaration.ty,
            BindingKind::Alias(ty) => ty,
            _ => continue,
        };
        let written = view.tree[ty].span;
        let span = if written < name.span { written.to(name.span) } else { name.span.to(written) };
        let insertions = of_type(view, ty, view.checked.binding(binding));
        by_start.insert(span.before(), Unwritten { name, span, insertions });
    }
    by_start.into_values().filter(|unwritten| !unwritten.insertions.is_empty()).collect()
}

/// A function's header, with the inferred units in it.
pub fn signature(view: View<'_>, function: FunctionId) -> String {
    let header = view.tree[function].header;
    let (mut signature, mut rest) = (String::new(), header);
    for insertion in of_function(view, function).iter().filter(|insertion| header.contains(insertion.span)) {
        signature += view.text(rest.to(insertion.span));
        signature += &insertion.text;
        rest = insertion.span.to(header);
    }
    signature + view.text(rest)
}

fn of_function(view: View<'_>, function: FunctionId) -> Vec<Edit> {
    if !view.program.infers() {
        return Vec::new();
    }
    let mut insertions = of_type(view, view.tree[function].result, &UnitType::Unknown);
    for &parameter in &view.tree[function].parameters {
        let Some(declaration) = view.tree[parameter].declaration() else { continue };
        insertions.extend(of_type(view, declaration.ty, view.checked.binding(parameter)));
    }
    insertions
}

/// Walks a written type beside what it was found to be. Most units are in the solution's slots, but the columns of a
/// table and the `int` of `array[int]` show only in the whole.
fn of_type(view: View<'_>, written: TypeId, found: &UnitType) -> Vec<Edit> {
    let mut insertions = Vec::new();
    let mut write = |ty: TypeId, measure: &Measure| {
        if measure.has_unit() {
            let fix = view.explainer().retype("", ty, &view.describe().after_at(measure));
            insertions.extend(fix.into_iter().flat_map(|fix| fix.edits));
        }
    };
    let mut pending = vec![(written, found)];
    while let Some((ty, found)) = pending.pop() {
        match (&view.tree[ty].kind, found) {
            (TypeKind::Array { dimensions, element }, UnitType::Array(array)) => {
                for (dimension, index) in dimensions.iter().zip(&array.indices) {
                    match view.tree[dimension.set].kind {
                        TypeKind::Primitive(..) => write(dimension.set, &index.measure),
                        _ => pending.push((dimension.set, &UnitType::Unknown)),
                    }
                }
                pending.push((*element, &array.element));
            }
            (&TypeKind::Array { element, .. } | &TypeKind::Set { element, .. }, _) => pending.push((element, found)),
            (TypeKind::Fields(fields), _) => pending.extend(fields.iter().map(|&(_, it)| (it, &UnitType::Unknown))),
            (&TypeKind::Concatenation(left, right), _) => pending.extend([left, right].map(|it| (it, found))),
            (_, UnitType::Scalar(cell)) if cell.measure.is_columns() => write(ty, &cell.measure),
            _ => match view.checked.solution.slots.get(&Slot::Type(ty)) {
                Some(inferred) if !inferred.is_ambiguous => write(ty, &inferred.measure),
                _ => {}
            },
        }
    }
    insertions.sort_by_key(|insertion| insertion.span);
    insertions
}
