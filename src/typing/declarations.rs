//! The types of items, bindings and signatures, and types as they are written.

use std::rc::Rc;

use super::Typer;
use super::overloads::Signature;
use super::types::{Base, Scalar, Type};
use crate::lazy::Lazy;
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Declaration, Dimension, ExprId, FunctionId, Item, TypeId, TypeKind};

impl Typer<'_> {
    pub(super) fn type_program(&mut self) {
        for item in &self.tree.items {
            match *item {
                Item::Binding(binding) => self.type_binding(binding),
                Item::Function(function) => self.type_function(function),
                Item::Assignment(name, value) => {
                    let initialiser = self.program.global(name.symbol).and_then(|it| self.program.initialiser(it));
                    self.type_all((initialiser != Some(value)).then_some(value));
                }
                Item::Statement { ref annotations, value } => self.type_all(annotations.iter().copied().chain(value)),
                Item::Unit(ref unit) => self.suffixes.extend(unit.definition),
            }
        }
        while let Some(suffix) = self.suffixes.pop() {
            self.type_expr(suffix);
        }
    }

    fn type_function(&mut self, id: FunctionId) {
        let function = &self.tree[id];
        self.signature(id);
        if self.program.is_library(id) {
            return;
        }
        for &parameter in &function.parameters {
            self.type_binding(parameter);
        }
        self.type_all(function.annotations.iter().copied().chain(function.body));
    }

    /// Types a binding, and all that its declaration holds.
    pub(super) fn type_binding(&mut self, binding: BindingId) {
        self.binding_type(binding);
        let Some(declaration) = self.tree[binding].declaration() else { return };
        self.type_all(declaration.annotations.iter().copied());
        if !self.completed.contains(&binding) {
            self.type_all(self.program.initialiser(binding));
        }
    }

    pub(super) fn binding_type(&mut self, binding: BindingId) -> Type {
        match &self.bindings[binding.index()] {
            Lazy::Done(ty) => return ty.clone(),
            Lazy::Working => return Type::Unknown,
            Lazy::Pending => self.bindings[binding.index()] = Lazy::Working,
        }
        let ty = deeper(|| match &self.tree[binding].kind {
            BindingKind::Declaration(declaration) => self.declared_type(binding, declaration),
            &(BindingKind::Parameter(Declaration { ty, .. }) | BindingKind::Alias(ty)) => self.written_type(ty),
            BindingKind::Enum => Type::Set(Scalar::of(Base::Enum(binding))),
            &BindingKind::Member(of) => Type::of(Base::Enum(of)),
            &(BindingKind::Constructor { argument: value, .. } | BindingKind::Objective(value)) => {
                self.type_expr(value)
            }
            BindingKind::Annotation => Type::of(Base::Ann),
            // These are set where they are bound.
            BindingKind::Generator | BindingKind::Index { .. } => Type::Unknown,
        });
        self.bindings[binding.index()] = Lazy::Done(ty.clone());
        ty
    }

    fn declared_type(&mut self, binding: BindingId, declaration: &Declaration) -> Type {
        let written = self.written_type(declaration.ty);
        let Some(value) = self.program.initialiser(binding).filter(|_| written.has_unknown()) else { return written };
        // An array of decisions may mention itself.
        self.bindings[binding.index()] = Lazy::Done(written.clone());
        self.completed.insert(binding);
        complete(&written, &self.type_expr(value))
    }

    /// `None` while it is being worked out: a parameter's domain may call the function itself.
    pub(super) fn signature(&mut self, id: FunctionId) -> Option<Rc<Signature>> {
        match &self.signatures[id.index()] {
            Lazy::Done(signature) => return Some(Rc::clone(signature)),
            Lazy::Working => return None,
            Lazy::Pending => self.signatures[id.index()] = Lazy::Working,
        }
        let function = &self.tree[id];
        let parameters = function.parameters.iter().map(|&parameter| self.binding_type(parameter)).collect();
        let takes_any_inst = function.parameters.iter().map(|&parameter| self.takes_any_inst(parameter)).collect();
        let signature = Rc::new(Signature { parameters, result: self.written_type(function.result), takes_any_inst });
        self.signatures[id.index()] = Lazy::Done(Rc::clone(&signature));
        Some(signature)
    }

    /// The tree has `any $T` as `var $T`.
    fn takes_any_inst(&self, parameter: BindingId) -> bool {
        let Some(&Declaration { mut ty, .. }) = self.tree[parameter].declaration() else { return false };
        while let TypeKind::Array { element, .. } = self.tree[ty].kind {
            ty = element;
        }
        self.tree[ty].is_var && self.program.sources().text(self.tree[ty].span).starts_with("any")
    }

    /// `any` gives [`Type::Unknown`].
    fn written_type(&mut self, id: TypeId) -> Type {
        let written = &self.tree[id];
        let ty = deeper(|| match &written.kind {
            TypeKind::Any => Type::Unknown,
            &TypeKind::Primitive(primitive, unit) => {
                self.suffixes.extend(unit);
                Type::of(primitive.into())
            }
            &TypeKind::Domain(domain) => self.domain_type(domain),
            &TypeKind::Variable(variable) => Type::of(Base::Variable(variable)),
            TypeKind::Array { dimensions, element } => {
                let indices = dimensions.iter().map(|&dimension| self.index_type(dimension)).collect();
                Type::array(indices, self.written_type(*element))
            }
            &TypeKind::Set { cardinality, element } => {
                self.type_all(cardinality);
                match self.written_type(element) {
                    Type::Scalar(member) => Type::Set(member),
                    other => other,
                }
            }
            TypeKind::Fields(fields) => {
                Type::fields(fields.iter().map(|&(field, ty)| (field, self.written_type(ty))).collect(), false)
            }
            &TypeKind::Concatenation(left, right) => {
                self.written_type(left).concatenate_fields(&self.written_type(right)).unwrap_or(Type::Unknown)
            }
        });
        ty.within_size_limit().qualified(written.is_var, written.is_opt)
    }

    fn domain_type(&mut self, domain: ExprId) -> Type {
        if let Some(alias) = self.program.alias(domain) {
            return self.binding_type(alias);
        }
        match self.type_expr(domain) {
            Type::Set(Scalar { base: Base::Bottom, .. }) => Type::of(Base::Int),
            Type::Set(member) => Type::of(member.base),
            _ => Type::Unknown,
        }
    }

    fn index_type(&mut self, dimension: Dimension) -> Base {
        let member = self.written_type(dimension.set);
        let base = member.leaf_base().unwrap_or(Base::Int);
        if let Some(name) = dimension.name {
            self.bindings[name.index()] = Lazy::Done(member);
        }
        base
    }
}

/// A written type, with each `any` in it taken from the initialiser.
fn complete(written: &Type, value: &Type) -> Type {
    deeper(|| match (written, value) {
        (Type::Unknown, _) => value.clone(),
        (Type::Array(written), Type::Array(value)) if written.indices.len() == value.indices.len() => {
            written.with_element(complete(&written.element, &value.element))
        }
        (Type::Fields(fields), Type::Fields(values)) if let Some(pairs) = fields.zip(values) => {
            let members = pairs.map(|(field, written, value)| (field, complete(written, value)));
            Type::fields(members.collect(), fields.is_opt)
        }
        _ => written.clone(),
    })
}
