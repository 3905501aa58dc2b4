//! The work of erasure, sorted by file in one pass, so that no file has to search the whole program.

use rustc_hash::FxHashMap;

use super::names::{FileTags, unused_prefix};
use super::signs;
use crate::check::Rewrites;
use crate::program::{Program, Target};
use crate::source::{FileId, Span};
use crate::syntax::{BindingId, BindingKind, ExprId, FunctionId, Item};

pub struct Plan {
    prefix: String,
    files: FxHashMap<FileId, FileWork>,
    /// For the other files.
    no_work: FileWork,
}

#[derive(Default)]
pub struct FileWork {
    /// What the names of this file's generated functions start with.
    pub prefix: String,
    /// The expressions with an automatic conversion, in the order of the tree.
    pub converted: Vec<ExprId>,
    /// Positions in [`Rewrites::explicit_conversions`].
    pub explicit_conversions: Vec<usize>,
    /// Positions in [`Rewrites::exact_quotients`].
    pub exact_quotients: Vec<usize>,
    pub cardinality_calls: Vec<ExprId>,
    pub renamed_functions: Vec<FunctionId>,
    /// Calls and operations, each with the function that it calls.
    pub renamed_calls: Vec<(ExprId, FunctionId)>,
    /// Each sign that gets parentheses, with its operand.
    pub signs: Vec<Span>,
    /// Each `@U`, and each operation that only changes a unit.
    pub removed_parts: Vec<Span>,
    /// The `unit` items, and the include of the standard units.
    pub removed_items: Vec<Span>,
    /// The items that did not parse, in order.
    pub broken_items: Vec<Span>,
    pub index_names: Vec<(BindingId, IndexUses)>,
}

/// How the name of an array's index is used.
#[derive(Clone, Copy, Default)]
pub struct IndexUses {
    pub as_value: bool,
    pub as_unit: bool,
}

impl FileWork {
    pub fn inserts_text(&self) -> bool {
        self.needs_prefix() || !self.renamed_functions.is_empty() || !self.renamed_calls.is_empty()
    }

    fn needs_prefix(&self) -> bool {
        !self.converted.is_empty()
            || !self.exact_quotients.is_empty()
            || !self.explicit_conversions.is_empty()
            || !self.cardinality_calls.is_empty()
    }
}

impl Plan {
    pub fn new(program: &Program, rewrites: &Rewrites) -> Self {
        let mut plan =
            Self { prefix: unused_prefix(program), files: FxHashMap::default(), no_work: FileWork::default() };
        plan.add_insertions(program, rewrites);
        plan.add_removals(program, rewrites);
        let mut tags = FileTags::default();
        for file in program.files.iter() {
            let Some(work) = plan.files.get_mut(&file.id).filter(|work| work.needs_prefix()) else {
                continue;
            };
            work.prefix = format!("{}{}_", plan.prefix, tags.next(&program.sources()[file.id]));
            work.converted.sort_unstable();
        }
        plan
    }

    /// What every generated name starts with.
    pub fn prefix(&self) -> &str {
        &self.prefix
    }

    pub(super) fn of_file(&self, file: FileId) -> &FileWork {
        self.files.get(&file).unwrap_or(&self.no_work)
    }

    fn at(&mut self, place: Span) -> &mut FileWork {
        self.files.entry(place.file).or_default()
    }

    fn add_insertions(&mut self, program: &Program, rewrites: &Rewrites) {
        let tree = &program.tree;
        for &expr in rewrites.conversions.keys() {
            self.at(tree.span(expr)).converted.push(expr);
        }
        for (position, explicit) in rewrites.explicit_conversions.iter().enumerate() {
            self.at(tree.span(explicit.call)).explicit_conversions.push(position);
        }
        for (position, quotient) in rewrites.exact_quotients.iter().enumerate() {
            self.at(tree.span(quotient.call)).exact_quotients.push(position);
        }
        for &call in &rewrites.cardinality_calls {
            self.at(tree.span(call)).cardinality_calls.push(call);
        }
        for &function in rewrites.renamed_overloads.keys() {
            self.at(tree[function].header).renamed_functions.push(function);
        }
        let is_renamed = |function: &FunctionId| rewrites.renamed_overloads.contains_key(function);
        for (&call, &callee) in rewrites.callees.iter().filter(|(_, callee)| is_renamed(callee)) {
            self.at(tree.span(call)).renamed_calls.push((call, callee));
        }
        let is_wrapped =
            |expr| rewrites.conversions.contains_key(&expr) || rewrites.callees.get(&expr).is_some_and(is_renamed);
        for sign in signs::to_parenthesise(tree, is_wrapped) {
            self.at(sign).signs.push(sign);
        }
    }

    fn add_removals(&mut self, program: &Program, rewrites: &Rewrites) {
        let tree = &program.tree;
        for &part in tree.unit_suffixes.iter().chain(&rewrites.identities) {
            self.at(part).removed_parts.push(part);
        }
        let includes = program.files.iter().flat_map(|file| file.includes());
        let includes = includes.filter(|&(_, target)| target == Target::StandardUnits).map(|(include, _)| include.item);
        let units = tree.items.iter().filter_map(|item| if let Item::Unit(it) = item { Some(it.span) } else { None });
        for item in includes.chain(units).chain(tree.infer_items.iter().copied()) {
            self.at(item).removed_items.push(item);
        }
        for &item in &tree.broken {
            self.at(item).broken_items.push(item);
        }
        for (binding, uses) in index_uses(program) {
            self.at(tree[binding].name.span).index_names.push((binding, uses));
        }
    }
}

fn index_uses(program: &Program) -> FxHashMap<BindingId, IndexUses> {
    let tree = &program.tree;
    let names = tree.binding_ids().filter(|&binding| matches!(tree[binding].kind, BindingKind::Index { .. }));
    let mut all_uses: FxHashMap<BindingId, IndexUses> = names.map(|name| (name, IndexUses::default())).collect();
    if all_uses.is_empty() {
        return all_uses;
    }
    // A suffix can hold others, as in `@(best[1@hour, p])`. Only the outermost matter.
    let mut suffixes = tree.unit_suffixes.clone();
    suffixes.sort_unstable();
    suffixes.dedup_by(|inner, outer| outer.contains(*inner));

    for expr in tree.expr_ids() {
        let Some(uses) = program.meaning(expr).and_then(|binding| all_uses.get_mut(&binding)) else { continue };
        let span = tree.span(expr);
        let earlier = &suffixes[..suffixes.partition_point(|&suffix| suffix < span)];
        if earlier.last().is_some_and(|suffix| suffix.contains(span)) {
            uses.as_unit = true;
        } else {
            uses.as_value = true;
        }
    }
    all_uses
}
