//! The places in declarations where a unit can be inserted.

use crate::check::unit_type::Origin;
use crate::check::unknowns::{Equations, Slot};
use crate::program::Program;
use crate::source::Span;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Operator, TypeId, TypeKind};
use crate::typing::Typing;
use crate::units::Atom;

pub struct Place {
    pub binding: BindingId,
    /// What the `@` follows.
    pub after: Span,
    pub number: Number,
    /// It is an input or a decision at the top level.
    pub is_primary: bool,
    /// It is an index set without a name, such as the `1..7` in `array[1..7]`.
    pub is_index: bool,
}

pub enum Number {
    Single(Atom),
    Columns(Vec<Atom>),
    /// Its domain gives the unit, and only `coord` could be added.
    InDomain(Origin),
}

impl Number {
    pub fn unknowns(&self) -> &[Atom] {
        match self {
            Self::Single(unknown) => std::slice::from_ref(unknown),
            Self::Columns(unknowns) => unknowns,
            Self::InDomain(_) => &[],
        }
    }
}

pub fn places(program: &Program, typing: &Typing, equations: &Equations) -> Vec<Place> {
    let tree = &program.tree;
    let mut places = Vec::new();
    for binding in tree.binding_ids() {
        let mut pending = match &tree[binding].kind {
            BindingKind::Declaration(declaration) => vec![(declaration.ty, false)],
            &BindingKind::Alias(ty) => vec![(ty, false)],
            _ => continue,
        };
        let is_primary =
            program.global(tree[binding].name.symbol) == Some(binding) && is_primary(program, typing, binding);
        while let Some((ty, is_index)) = pending.pop() {
            match &tree[ty].kind {
                TypeKind::Array { dimensions, element } => {
                    pending.extend(dimensions.iter().map(|dimension| (dimension.set, true)).chain([(*element, false)]));
                }
                &TypeKind::Set { element, .. } => pending.push((element, false)),
                TypeKind::Fields(fields) => pending.extend(fields.iter().rev().map(|&(_, field)| (field, false))),
                &TypeKind::Concatenation(left, right) => pending.extend([(right, false), (left, false)]),
                _ => {
                    let found = end_of_number(program, ty).zip(number(program, equations, ty));
                    let is_primary = is_primary && !is_index;
                    places.extend(found.map(|(after, number)| Place { binding, after, number, is_primary, is_index }));
                }
            }
        }
    }
    places
}

/// Whether a name is an input or a decision.
pub fn is_primary(program: &Program, typing: &Typing, binding: BindingId) -> bool {
    let is_input = program.initialiser(binding).is_none_or(|value| is_made_of_literals(program, value));
    let is_declared = matches!(program.tree[binding].kind, BindingKind::Declaration(_) | BindingKind::Alias(_));
    is_declared && (is_input || typing.binding(binding).is_var())
}

fn is_made_of_literals(program: &Program, value: ExprId) -> bool {
    program.tree.descendants(value).all(|part| !matches!(program.tree[part], Expr::Name(_)))
        || matches!(&program.tree[value], Expr::Call(call) if call.arguments.last().is_some_and(|last| {
            matches!(program.tree[last.value], Expr::Array(_)) && is_made_of_literals(program, last.value)
        }))
}

fn number(program: &Program, equations: &Equations, ty: TypeId) -> Option<Number> {
    let unknown = |slot: Slot| equations.slots.get(&slot).copied();
    let columns: Vec<Atom> = (0..).map_while(|column| unknown(Slot::Column(ty, column))).collect();
    match (&program.tree[ty].kind, unknown(Slot::Type(ty))) {
        _ if !columns.is_empty() => Some(Number::Columns(columns)),
        (_, Some(unknown)) => Some(Number::Single(unknown)),
        (&TypeKind::Domain(set), None) => Some(Number::InDomain(Origin::Unknown(unknown(Slot::Origin(set))?))),
        _ => None,
    }
}

/// `0..9@job` needs no parentheses, since a literal end takes the unit of the other.
fn end_of_number(program: &Program, ty: TypeId) -> Option<Span> {
    let tree = &program.tree;
    let takes_suffix = |expr: ExprId| {
        tree.literal(expr).is_some()
            || matches!(tree[expr], Expr::Name(_) | Expr::Set(_) | Expr::Parenthesised(_) | Expr::Call(_))
    };
    match tree[ty].kind {
        TypeKind::Primitive(_, None) => Some(tree[ty].span),
        TypeKind::Domain(set) => match tree[set] {
            Expr::Range(Some(low), Some(mut high)) if tree.literal(low).is_some() => {
                while let Expr::Binary(Operator::Plus | Operator::Minus, first, _) = tree[high] {
                    high = first;
                }
                takes_suffix(high).then(|| tree.span(high))
            }
            _ => takes_suffix(set).then(|| tree.span(set)),
        },
        _ => None,
    }
}
