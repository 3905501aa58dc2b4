//! The local names that can be meant at a place.

use std::cmp::Reverse;

use crate::lsp::view::View;
use crate::source::Span;
use crate::syntax::{BindingId, Expr, ExprId, TypeKind};

/// The innermost first, as far as the order of declaration tells.
pub fn locals(view: View<'_>, place: Span) -> Vec<BindingId> {
    let tree = view.tree;
    let holds = |expr: ExprId| tree.span(expr).contains(place);
    let is_earlier = |&binding: &BindingId| {
        let value = tree[binding].declaration().and_then(|declaration| declaration.value);
        tree[binding].name.span.end() <= place.start() && !value.is_some_and(holds)
    };
    let mut locals: Vec<BindingId> = Vec::new();
    for function in &tree.functions {
        let whole = function.body.map_or(function.header, |body| function.header.to(tree.span(body)));
        locals.extend(function.parameters.iter().copied().filter(|it| whole.contains(place) && is_earlier(it)));
    }
    for ty in tree.types.iter().filter(|ty| ty.span.contains(place)) {
        if let TypeKind::Array { dimensions, .. } = &ty.kind {
            locals.extend(dimensions.iter().filter_map(|dimension| dimension.name).filter(is_earlier));
        }
    }
    for expr in tree.expr_ids().filter(|&expr| holds(expr)) {
        match &tree[expr] {
            Expr::Let { items, .. } => {
                locals.extend(items.iter().filter_map(|item| item.declaration()).filter(is_earlier))
            }
            Expr::Comprehension(comprehension) => {
                for generator in comprehension.generators.iter().take_while(|generator| !holds(generator.source)) {
                    locals.extend(&generator.names);
                    if generator.condition.is_some_and(holds) {
                        break;
                    }
                }
            }
            _ => {}
        }
    }
    locals.retain(|&local| !matches!(view.program.name(local), "" | "_"));
    locals.sort_by_key(|&local| Reverse(tree[local].name.span));
    locals
}
