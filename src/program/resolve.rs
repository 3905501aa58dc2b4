//! Finds the binding that each name means.

use rustc_hash::FxHashMap;

use crate::syntax::{
    BindingId, BindingKind, Comprehension, Expr, ExprId, FunctionId, Item, LetItem, Symbol, Tree, TypeId, TypeKind,
};

/// The walk keeps its own stack, since chains of operators are deeper than any call stack.
#[derive(Clone, Copy)]
enum Step {
    Expr(ExprId),
    Type(TypeId),
    /// Visits what a binding's declaration holds.
    Declared(BindingId),
    Enter(BindingId),
    Leave(BindingId),
}

/// For each expression that is a name, its binding. Names in units are resolved like any other.
pub fn resolve(tree: &Tree, globals: &FxHashMap<Symbol, BindingId>) -> Vec<Option<BindingId>> {
    let mut meanings = vec![None; tree.exprs.len()];
    let mut locals: FxHashMap<Symbol, Vec<BindingId>> = FxHashMap::default();
    let mut steps: Vec<Step> = Vec::new();
    for item in &tree.items {
        item_steps(tree, item, &mut steps);
    }
    steps.reverse();
    while let Some(step) = steps.pop() {
        let first_new = steps.len();
        match step {
            Step::Expr(expr) => match tree[expr] {
                Expr::Name(name) => {
                    meanings[expr.index()] =
                        locals.get(&name).and_then(|stack| stack.last()).or(globals.get(&name)).copied();
                }
                _ => expr_steps(&tree[expr], &mut steps),
            },
            Step::Type(ty) => type_steps(&tree[ty].kind, &mut steps),
            Step::Declared(binding) => binding_steps(&tree[binding].kind, &mut steps),
            Step::Enter(binding) => locals.entry(tree[binding].name.symbol).or_default().push(binding),
            Step::Leave(binding) => drop(locals.get_mut(&tree[binding].name.symbol).and_then(Vec::pop)),
        }
        steps[first_new..].reverse();
    }
    meanings
}

fn visit<'a>(steps: &mut Vec<Step>, exprs: impl IntoIterator<Item = &'a ExprId>) {
    steps.extend(exprs.into_iter().copied().map(Step::Expr));
}

fn item_steps(tree: &Tree, item: &Item, steps: &mut Vec<Step>) {
    match item {
        Item::Binding(binding) => steps.push(Step::Declared(*binding)),
        Item::Assignment(_, value) => visit(steps, [value]),
        Item::Function(function) => function_steps(tree, *function, steps),
        Item::Statement { annotations, value } => visit(steps, annotations.iter().chain(value)),
        Item::Unit(_) => {}
    }
}

fn function_steps(tree: &Tree, function: FunctionId, steps: &mut Vec<Step>) {
    let function = &tree[function];
    let parameters = function.parameters.iter().chain(&function.captured_annotations).copied();
    steps.extend(parameters.clone().flat_map(|parameter| [Step::Declared(parameter), Step::Enter(parameter)]));
    steps.push(Step::Type(function.result));
    visit(steps, function.annotations.iter().chain(&function.body));
    steps.extend(parameters.map(Step::Leave));
}

fn binding_steps(kind: &BindingKind, steps: &mut Vec<Step>) {
    match kind {
        BindingKind::Declaration(declaration) | BindingKind::Parameter(declaration) => {
            steps.push(Step::Type(declaration.ty));
            visit(steps, declaration.annotations.iter().chain(&declaration.value));
        }
        BindingKind::Alias(ty) => steps.push(Step::Type(*ty)),
        BindingKind::Constructor { argument: value, .. } | BindingKind::Objective(value) => visit(steps, [value]),
        _ => {}
    }
}

fn type_steps(kind: &TypeKind, steps: &mut Vec<Step>) {
    match kind {
        TypeKind::Any | TypeKind::Variable(_) => {}
        TypeKind::Primitive(_, unit) => visit(steps, unit),
        TypeKind::Domain(domain) => visit(steps, [domain]),
        TypeKind::Array { dimensions, element } => {
            steps.extend(
                dimensions.iter().flat_map(|it| [Some(Step::Type(it.set)), it.name.map(Step::Enter)]).flatten(),
            );
            steps.push(Step::Type(*element));
            steps.extend(dimensions.iter().filter_map(|dimension| dimension.name.map(Step::Leave)));
        }
        TypeKind::Set { cardinality, element } => {
            visit(steps, cardinality);
            steps.push(Step::Type(*element));
        }
        TypeKind::Fields(fields) => steps.extend(fields.iter().map(|&(_, ty)| Step::Type(ty))),
        TypeKind::Concatenation(left, right) => steps.extend([Step::Type(*left), Step::Type(*right)]),
    }
}

fn expr_steps(expr: &Expr, steps: &mut Vec<Step>) {
    match expr {
        Expr::Int(_) | Expr::Float | Expr::Infinity | Expr::Bool | Expr::Absent | Expr::Anonymous => {}
        Expr::Name(_) | Expr::Variable(_) => {}
        Expr::Text(parts) | Expr::Set(parts) => visit(steps, parts),
        Expr::Parenthesised(inner) | Expr::Prefix(_, inner) | Expr::Inverse(inner) | Expr::Access(inner, _) => {
            visit(steps, [inner]);
        }
        Expr::Annotated { value: first, annotation: second }
        | Expr::WithUnit { value: first, unit: second }
        | Expr::Binary(_, first, second) => visit(steps, [first, second]),
        Expr::Range(low, high) => visit(steps, low.iter().chain(high)),
        Expr::Call(call) => visit(steps, call.arguments.iter().map(|argument| &argument.value)),
        Expr::Lookup { array, indices } => visit(steps, indices.iter().chain([array])),
        Expr::Array(array) => visit(steps, array.keys.iter().flatten().chain(&array.members)),
        Expr::Fields(fields) => visit(steps, fields.iter().map(|(_, value)| value)),
        Expr::If(choice) => visit(steps, choice.conditions.iter().chain(&choice.branches)),
        Expr::Comprehension(comprehension) => comprehension_steps(comprehension, steps),
        Expr::Let { items, body } => let_steps(items, *body, steps),
    }
}

fn comprehension_steps(comprehension: &Comprehension, steps: &mut Vec<Step>) {
    for generator in &comprehension.generators {
        visit(steps, [&generator.source]);
        steps.extend(generator.names.iter().copied().map(Step::Enter));
        visit(steps, &generator.condition);
    }
    visit(steps, comprehension.key.iter().chain([&comprehension.template]));
    steps.extend(comprehension.generators.iter().flat_map(|generator| &generator.names).copied().map(Step::Leave));
}

fn let_steps(items: &[LetItem], body: ExprId, steps: &mut Vec<Step>) {
    for &item in items {
        match item {
            LetItem::Declaration(binding) => steps.extend([Step::Declared(binding), Step::Enter(binding)]),
            LetItem::Constraint(constraint) => steps.push(Step::Expr(constraint)),
        }
    }
    steps.push(Step::Expr(body));
    steps.extend(items.iter().filter_map(|item| item.declaration().map(Step::Leave)));
}
