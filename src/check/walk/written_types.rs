//! Types as they are written.

use super::Walker;
use super::usage::Usage;
use crate::check::problem::AnnotationProblem;
use crate::check::rules::declarations;
use crate::check::unit_type::{Binder, Measure, Scalar, UnitType};
use crate::lazy::Lazy;
use crate::source::{Role, Span};
use crate::stack::deeper;
use crate::syntax::{BindingKind, Dimension, Expr, ExprId, Primitive, TypeId, TypeKind};
use crate::typing::Base;
use crate::units::Unit;

impl Walker<'_, '_> {
    /// `any` gives [`UnitType::Unknown`], and `array[int]` a free index.
    pub(super) fn written_type(&mut self, id: TypeId) -> UnitType {
        let written = &self.tree[id];
        let ty = deeper(|| match &written.kind {
            TypeKind::Any => UnitType::Unknown,
            &TypeKind::Primitive(primitive, unit) => self.primitive(primitive.into(), unit, written.span),
            &TypeKind::Domain(domain) => self.domain(domain),
            &TypeKind::Variable(variable) => {
                UnitType::Scalar(Scalar::new(Base::Variable(variable), Measure::Carried(variable)))
            }
            TypeKind::Array { dimensions, element } => {
                let (indices, binders) = dimensions.iter().map(|&dimension| self.dimension(dimension)).unzip();
                UnitType::fine_array(indices, binders, self.written_type(*element))
            }
            &TypeKind::Set { cardinality, element } => {
                self.check_all(cardinality, Usage::Value);
                match self.written_type(element) {
                    UnitType::Scalar(member) => UnitType::Set(member),
                    other => other,
                }
            }
            TypeKind::Fields(fields) => {
                UnitType::fields(fields.iter().map(|&(field, ty)| (field, self.written_type(ty))).collect())
            }
            &TypeKind::Concatenation(left, right) => {
                self.written_type(left).concatenate_fields(&self.written_type(right)).unwrap_or(UnitType::Unknown)
            }
        });
        let ty = self.within_size_limit(ty, written.span);
        self.solver.space().without_per_item(ty, &Unit::ONE)
    }

    fn primitive(&mut self, base: Base, unit: Option<ExprId>, span: Span) -> UnitType {
        let Some(unit) = unit else { return UnitType::plain(base) };
        if !matches!(base, Base::Int | Base::Float) {
            return self.solver.report(AnnotationProblem::NotANumber(span));
        }
        self.suffix(unit).map_or(UnitType::Error, |suffix| UnitType::Scalar(Scalar::new(base, suffix.measure.clone())))
    }

    fn domain(&mut self, domain: ExprId) -> UnitType {
        if let Some(alias) = self.program.alias(domain) {
            return self.binding_type(alias);
        }
        let set = self.operand(domain, Usage::Value);
        declarations::domain(self.solver, &set)
    }

    fn dimension(&mut self, dimension: Dimension) -> (Scalar, Option<Binder>) {
        let set = &self.tree[dimension.set];
        let is_open = match set.kind {
            TypeKind::Domain(domain) => matches!(self.tree[domain], Expr::Anonymous),
            ref other => matches!(other, TypeKind::Primitive(Primitive::Int, None)),
        };
        let mut member = if is_open { UnitType::Scalar(Scalar::FREE_INDEX) } else { self.written_type(dimension.set) };
        // An index that could not be worked out takes anything.
        let index = member.leaf().cloned().unwrap_or(Scalar::new(Base::Int, Measure::Mixed));
        let Some(binding) = dimension.name else { return (index, None) };
        let BindingKind::Index { is_of, keyword, .. } = self.tree[binding].kind else { return (index, None) };

        let passes_binders_on = index.base.is_any_type() && self.program.role(set.span) == Role::Library;
        let is_binder = index.base.is_enum() || passes_binders_on;
        match member {
            UnitType::Scalar(_) if is_of && !is_binder => {
                member = self.solver.report(AnnotationProblem::OfNeedsEnum { set: set.span, keyword });
            }
            UnitType::Unknown => member = UnitType::Error,
            _ => {}
        }
        self.bindings[binding.index()] = Lazy::Done(member);
        let binder = is_binder.then_some(Binder { binding, of: index.base });
        (index, binder)
    }
}
