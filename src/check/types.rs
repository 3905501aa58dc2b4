//! Types as they are written.

use super::messages::{self, Expected};
use super::relate::Clash;
use super::ty::{Base, Binder, Measure, Scalar, Ty};
use super::{Checker, Lazy};
use crate::source::{Role, Span};
use crate::stack::deeper;
use crate::syntax::{BindingKind, Dimension, Expr, ExprId, Field, Primitive, TypeId, TypeKind};
use crate::units::Unit;

/// Types can share parts, and so double in size with each declaration.
const MAX_TYPE_SIZE: usize = 20_000;

impl Checker<'_> {
    /// `any` gives [`Ty::Unknown`], and `array[int]` a free index.
    pub(super) fn written_type(&mut self, id: TypeId) -> Ty {
        let written = &self.tree[id];
        let ty = deeper(|| match &written.kind {
            TypeKind::Any => Ty::Unknown,
            &TypeKind::Primitive(primitive, unit) => self.primitive(primitive, unit, written.span),
            &TypeKind::Domain(domain) => self.domain(domain),
            &TypeKind::Variable(variable) => {
                Ty::Scalar(Scalar::new(Base::Variable(variable), Measure::Carried(variable)))
            }
            TypeKind::Array { dimensions, element } => self.array_type(dimensions, *element),
            &TypeKind::Set { cardinality, element } => {
                self.infer_all(cardinality);
                match self.written_type(element) {
                    Ty::Scalar(member) => Ty::Set(member),
                    other => other,
                }
            }
            TypeKind::Fields(fields) => {
                Ty::fields(fields.iter().map(|&(field, ty)| (field, self.written_type(ty))).collect(), false)
            }
            &TypeKind::Concatenation(left, right) => {
                concatenate_fields(&self.written_type(left), &self.written_type(right)).unwrap_or(Ty::Unknown)
            }
        });
        let ty = self.within_size_limit(ty, written.span);
        self.without_per_item(ty, &Unit::ONE).qualified(written.is_var, written.is_opt)
    }

    pub(super) fn within_size_limit(&mut self, ty: Ty, span: Span) -> Ty {
        if ty.size() > MAX_TYPE_SIZE { self.report(messages::type_too_large(span, MAX_TYPE_SIZE)) } else { ty }
    }

    fn primitive(&mut self, primitive: Primitive, unit: Option<ExprId>, span: Span) -> Ty {
        let base = match primitive {
            Primitive::Ann => Base::Ann,
            Primitive::Bool => Base::Bool,
            Primitive::Float => Base::Float,
            Primitive::Int => Base::Int,
            Primitive::String => Base::String,
        };
        let Some(unit) = unit else { return Ty::plain(base) };
        if !matches!(base, Base::Int | Base::Float) {
            return self.report(messages::not_a_number(span));
        }
        let Some(measure) = self.measure(unit) else { return Ty::Error };
        self.require_parentheses(unit);
        Ty::Scalar(Scalar::new(base, measure))
    }

    fn domain(&mut self, domain: ExprId) -> Ty {
        let alias =
            self.program.meaning(domain).filter(|&binding| matches!(self.tree[binding].kind, BindingKind::Alias(_)));
        if let Some(alias) = alias {
            return self.binding_type(alias);
        }
        match self.infer(domain) {
            Ty::Set(Scalar { base: Base::Floated, .. }) => {
                self.report_clash(Clash::FloatForInt, domain, Expected::Operand(domain))
            }
            Ty::Set(member) => {
                let base = if member.base == Base::Bottom { Base::Int } else { member.base };
                Ty::Scalar(Scalar { bound: member.bound, ..Scalar::new(base, member.measure.settled()) })
            }
            other => self.unknown(domain, [&other]),
        }
    }

    fn array_type(&mut self, dimensions: &[Dimension], element: TypeId) -> Ty {
        let (indices, binders) = dimensions.iter().map(|&dimension| self.dimension(dimension)).unzip();
        Ty::fine_array(indices, binders, self.written_type(element))
    }

    fn dimension(&mut self, dimension: Dimension) -> (Scalar, Option<Binder>) {
        let set = &self.tree[dimension.set];
        let mut member = match set.kind {
            TypeKind::Primitive(Primitive::Int, None) => Ty::Scalar(Scalar::FREE_INDEX),
            TypeKind::Domain(domain) if matches!(self.tree[domain], Expr::Anonymous) => Ty::Scalar(Scalar::FREE_INDEX),
            _ => self.written_type(dimension.set),
        };
        // An index that could not be worked out takes anything.
        let index = member.leaf().cloned().unwrap_or(Scalar::new(Base::Int, Measure::Mixed));
        let Some(binding) = dimension.name else { return (index, None) };

        let BindingKind::Index { is_of, keyword, .. } = self.tree[binding].kind else { return (index, None) };
        let passes_binders_on = index.base.is_any_type() && self.program.role(set.span) == Role::Library;
        match &member {
            Ty::Scalar(_) if is_of && index.base.is_enum() => drop(self.count_atom(index.base)),
            Ty::Scalar(_) if is_of && !passes_binders_on => {
                member = self.report(messages::of_needs_enum(set.span, keyword))
            }
            Ty::Unknown => member = Ty::Error,
            _ => {}
        }
        self.bindings[binding.index()] = Lazy::Done(member);
        let binder = (index.base.is_enum() || passes_binders_on).then_some(Binder { binding, of: index.base });
        (index, binder)
    }
}

/// `++` of two tuples or two records.
pub fn concatenate_fields(left: &Ty, right: &Ty) -> Option<Ty> {
    match (left, right) {
        (Ty::Error, _) | (_, Ty::Error) => Some(Ty::Error),
        (Ty::Fields(left), Ty::Fields(right)) => {
            let shifted = right.members.iter().map(|(field, ty)| match field {
                Field::Position(position) => (Field::Position(position + left.members.len() as u32), ty.clone()),
                named => (*named, ty.clone()),
            });
            Some(Ty::fields(left.members.iter().cloned().chain(shifted).collect(), false))
        }
        _ => None,
    }
}
