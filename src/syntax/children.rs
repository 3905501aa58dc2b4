//! The tree's edges: from an expression down to its parts, and back up.

use super::tree::{Expr, ExprId, LetItem, Tree, TypeId, TypeKind};

impl Tree {
    /// The direct sub-expressions. Those of a `let` include all that its declarations hold, in their types too.
    pub fn children(&self, expr: ExprId) -> Vec<ExprId> {
        let mut children = Vec::new();
        self.push_children(expr, &mut children);
        children
    }

    /// The parent of each expression, by [`ExprId::index`]. It is `None` directly under an item or its types.
    pub fn parents(&self) -> Vec<Option<ExprId>> {
        let mut parents = vec![None; self.exprs.len()];
        let mut children = Vec::new();
        for parent in self.expr_ids() {
            self.push_children(parent, &mut children);
            for child in children.drain(..) {
                parents[child.index()] = Some(parent);
            }
        }
        parents
    }

    /// Like [`Self::children`], for a walk that keeps one list.
    #[inline]
    pub fn push_children(&self, expr: ExprId, children: &mut Vec<ExprId>) {
        match &self[expr] {
            Expr::Int(_) | Expr::Float | Expr::Infinity | Expr::Bool | Expr::Absent | Expr::Anonymous => {}
            Expr::Name(_) | Expr::Variable(_) => {}
            Expr::Parenthesised(inner) | Expr::Prefix(_, inner) | Expr::Inverse(inner) | Expr::Access(inner, _) => {
                children.push(*inner);
            }
            Expr::Annotated { value, annotation } => children.extend([value, annotation]),
            Expr::WithUnit { value, unit } => children.extend([value, unit]),
            Expr::Binary(_, left, right) => children.extend([left, right]),
            Expr::Range(low, high) => children.extend(low.iter().chain(high)),
            Expr::Text(members) | Expr::Set(members) => children.extend(members),
            Expr::Call(call) => children.extend(call.arguments.iter().map(|argument| argument.value)),
            Expr::Lookup { array, indices } => children.extend([array].into_iter().chain(indices)),
            Expr::Array(array) => children.extend(array.keys.iter().flatten().chain(&array.members)),
            Expr::Fields(fields) => children.extend(fields.iter().map(|&(_, value)| value)),
            Expr::If(choice) => children.extend(choice.conditions.iter().chain(&choice.branches)),
            Expr::Comprehension(comprehension) => {
                children.extend(comprehension.key);
                children.push(comprehension.template);
                for generator in &comprehension.generators {
                    children.push(generator.source);
                    children.extend(generator.condition);
                }
            }
            Expr::Let { items, body } => {
                for &item in items {
                    self.push_parts_of_let_item(item, children);
                }
                children.push(*body);
            }
        }
    }

    fn push_parts_of_let_item(&self, item: LetItem, children: &mut Vec<ExprId>) {
        match item {
            LetItem::Constraint(constraint) => children.push(constraint),
            LetItem::Declaration(binding) => {
                let Some(declaration) = self[binding].declaration() else { return };
                self.push_parts_of_type(declaration.ty, children);
                children.extend(&declaration.annotations);
                children.extend(declaration.value);
            }
        }
    }

    fn push_parts_of_type(&self, outermost: TypeId, children: &mut Vec<ExprId>) {
        // The next type to visit is the last.
        let mut pending = vec![outermost];
        while let Some(ty) = pending.pop() {
            match &self[ty].kind {
                TypeKind::Any | TypeKind::Variable(_) => {}
                TypeKind::Primitive(_, unit) => children.extend(unit),
                TypeKind::Domain(domain) => children.push(*domain),
                TypeKind::Array { dimensions, element } => {
                    pending.push(*element);
                    pending.extend(dimensions.iter().rev().map(|dimension| dimension.set));
                }
                TypeKind::Set { cardinality, element } => {
                    children.extend(cardinality);
                    pending.push(*element);
                }
                TypeKind::Fields(fields) => pending.extend(fields.iter().rev().map(|&(_, field)| field)),
                TypeKind::Concatenation(left, right) => pending.extend([right, left]),
            }
        }
    }
}
