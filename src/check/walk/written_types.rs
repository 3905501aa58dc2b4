//! Types as they are written.

use super::Walker;
use super::usage::Usage;
use crate::check::problem::AnnotationProblem;
use crate::check::rules::{columns, declarations, inferred};
use crate::check::unit_type::{Binder, Measure, Scalar, UnitType};
use crate::check::unknowns::Slot;
use crate::lazy::Lazy;
use crate::source::Role;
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
            &TypeKind::Primitive(primitive, unit) => self.primitive(id, primitive.into(), unit),
            &TypeKind::Domain(domain) => self.domain(id, domain),
            &TypeKind::Variable(variable) => {
                UnitType::Scalar(Scalar::new(Base::Variable(variable), Measure::Carried(variable)))
            }
            TypeKind::Array { dimensions, element } => {
                let (indices, binders) = dimensions.iter().map(|&dimension| self.dimension(dimension)).unzip();
                UnitType::fine_array(indices, binders, self.element_type(*element, dimensions))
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

    fn element_type(&mut self, id: TypeId, dimensions: &[Dimension]) -> UnitType {
        let mut element = self.written_type(id);
        if let Some(&count) =
            self.inferable_tables.get(&id).filter(|_| element.leaf().is_some_and(|it| it.base.is_number()))
        {
            element = columns::infer(self.solver, &element, id, count);
        }
        dimensions.last().map_or(element.clone(), |last| columns::declare(self.solver, element, last.set))
    }

    fn primitive(&mut self, id: TypeId, base: Base, unit: Option<ExprId>) -> UnitType {
        let (span, is_number) = (self.tree[id].span, base.is_number());
        let Some(unit) = unit else {
            let plain = Scalar::plain(base);
            let is_slot = is_number && self.program.role(span) == Role::Model;
            return UnitType::Scalar(if is_slot { inferred::slot(self.solver, Slot::Type(id), &plain) } else { plain });
        };
        if !is_number {
            return self.solver.report(AnnotationProblem::NotANumber(span));
        }
        self.suffix(unit).map_or(UnitType::Error, |suffix| UnitType::Scalar(Scalar::new(base, suffix.measure.clone())))
    }

    fn domain(&mut self, id: TypeId, domain: ExprId) -> UnitType {
        if let Some(alias) = self.program.alias(domain) {
            return self.binding_type(alias);
        }
        let set = self.operand(domain, Usage::Table);
        declarations::domain(self.solver, id, &set)
    }

    fn dimension(&mut self, dimension: Dimension) -> (Scalar, Option<Binder>) {
        let set = &self.tree[dimension.set];
        let is_open = match set.kind {
            TypeKind::Domain(domain) => matches!(self.tree[domain], Expr::Anonymous),
            ref other => matches!(other, TypeKind::Primitive(Primitive::Int, None)),
        };
        let mut member = if is_open { UnitType::Scalar(Scalar::FREE_INDEX) } else { self.written_type(dimension.set) };
        if let TypeKind::Domain(domain) = set.kind {
            member = declarations::as_index_set(self.solver, domain, member);
        }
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
