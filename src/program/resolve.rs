//! Finds the binding that each name means: the innermost local one of that name, or else the global one.

use rustc_hash::FxHashMap;

use crate::syntax::{
    BindingId, BindingKind, Comprehension, Expr, ExprId, FunctionId, Item, LetItem, Symbol, Tree, TypeId, TypeKind,
};

/// The walk keeps its own stack of steps, since chains of operators are deeper than any call stack.
///
/// `[x | i in S]` becomes: visit `S`, enter `i`, visit `x`, leave `i`.
#[derive(Clone, Copy)]
enum Step {
    Expr(ExprId),
    Type(TypeId),
    /// Visits what a binding's declaration holds.
    Declared(BindingId),
    Enter(BindingId),
    /// Takes the binding that was entered last out of scope.
    Leave,
}

struct Resolver<'a> {
    tree: &'a Tree,
    /// What each symbol means at this point of the walk.
    in_scope: Vec<Option<BindingId>>,
    /// What the local bindings that are in scope hide, with the innermost last.
    hidden: Vec<(Symbol, Option<BindingId>)>,
    /// The next step is the last.
    steps: Vec<Step>,
    /// Expressions that are still to be visited in the present scope, in any order.
    pending: Vec<ExprId>,
    meanings: Vec<Option<BindingId>>,
}

/// For each expression that is a name, its binding. Names after `@` are resolved like any other.
pub fn resolve(tree: &Tree, globals: &FxHashMap<Symbol, BindingId>) -> Vec<Option<BindingId>> {
    let mut in_scope = vec![None; tree.symbols.count()];
    for (name, &binding) in globals {
        in_scope[name.index()] = Some(binding);
    }
    let (hidden, steps, pending) = Default::default();
    let mut resolver = Resolver { tree, in_scope, hidden, steps, pending, meanings: vec![None; tree.exprs.len()] };
    for item in &tree.items {
        item_steps(tree, item, &mut resolver.steps);
        resolver.steps.reverse();
        while let Some(step) = resolver.steps.pop() {
            resolver.take(step);
        }
    }
    resolver.meanings
}

impl Resolver<'_> {
    fn take(&mut self, step: Step) {
        let tree = self.tree;
        let first_new = self.steps.len();
        match step {
            Step::Expr(expr) => self.walk(expr),
            Step::Type(ty) => type_steps(&tree[ty].kind, &mut self.steps),
            Step::Declared(binding) => binding_steps(&tree[binding].kind, &mut self.steps),
            Step::Enter(binding) => self.enter(binding),
            Step::Leave => self.leave(),
        }
        // New steps are listed first to last.
        self.steps[first_new..].reverse();
    }

    fn enter(&mut self, binding: BindingId) {
        let name = self.tree[binding].name.symbol;
        self.hidden.push((name, self.in_scope[name.index()].replace(binding)));
    }

    fn leave(&mut self) {
        if let Some((name, outer)) = self.hidden.pop() {
            self.in_scope[name.index()] = outer;
        }
    }

    /// Resolves the names under `outermost` that are in its own scope, and lists steps for the inner scopes.
    fn walk(&mut self, outermost: ExprId) {
        self.pending.push(outermost);
        while let Some(expr) = self.pending.pop() {
            match &self.tree[expr] {
                Expr::Name(name) => self.meanings[expr.index()] = self.in_scope[name.index()],
                Expr::Comprehension(comprehension) => comprehension_steps(comprehension, &mut self.steps),
                Expr::Let { items, body } => let_steps(items, *body, &mut self.steps),
                _ => self.tree.push_children(expr, &mut self.pending),
            }
        }
    }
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
    steps.extend(parameters.map(|_| Step::Leave));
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
            for dimension in dimensions {
                steps.push(Step::Type(dimension.set));
                steps.extend(dimension.name.map(Step::Enter));
            }
            steps.push(Step::Type(*element));
            steps.extend(dimensions.iter().filter_map(|dimension| dimension.name.map(|_| Step::Leave)));
        }
        TypeKind::Set { cardinality, element } => {
            visit(steps, cardinality);
            steps.push(Step::Type(*element));
        }
        TypeKind::Fields(fields) => steps.extend(fields.iter().map(|&(_, ty)| Step::Type(ty))),
        TypeKind::Concatenation(left, right) => steps.extend([Step::Type(*left), Step::Type(*right)]),
    }
}

fn comprehension_steps(comprehension: &Comprehension, steps: &mut Vec<Step>) {
    for generator in &comprehension.generators {
        visit(steps, [&generator.source]);
        steps.extend(generator.names.iter().copied().map(Step::Enter));
        visit(steps, &generator.condition);
    }
    visit(steps, comprehension.key.iter().chain([&comprehension.template]));
    steps.extend(comprehension.generators.iter().flat_map(|generator| &generator.names).map(|_| Step::Leave));
}

fn let_steps(items: &[LetItem], body: ExprId, steps: &mut Vec<Step>) {
    for &item in items {
        match item {
            LetItem::Declaration(binding) => steps.extend([Step::Declared(binding), Step::Enter(binding)]),
            LetItem::Constraint(constraint) => steps.push(Step::Expr(constraint)),
        }
    }
    steps.push(Step::Expr(body));
    steps.extend(items.iter().filter_map(|item| item.declaration().map(|_| Step::Leave)));
}
