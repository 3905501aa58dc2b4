//! The commonest faults of plain MiniZinc, for when MiniZinc cannot be asked: missing includes and unknown names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexical::{self, Part};
use super::library;
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::disk::is_standard_file;
use crate::program::{File, Program, Target};
use crate::source::{Role, Span};
use crate::syntax::{Expr, Item, Symbol, unquoted};

pub fn errors(analysis: &Analysis) -> Vec<Diagnostic> {
    let program = &analysis.program;
    let includes = program.files.iter().flat_map(File::includes);
    let unread: Vec<_> =
        includes.filter(|(it, target)| *target == Target::Elsewhere && !is_standard_file(&it.path)).collect();
    let errors = if unread.is_empty() {
        unknown_names(analysis)
    } else {
        // Any name could be declared there.
        let missing = unread.iter().filter(|(include, _)| library::solver_of(&include.name).is_none());
        missing.map(|(it, _)| Diagnostic::error(it.literal, format!("cannot find the file `{}`", it.name))).collect()
    };
    errors.into_iter().map(Diagnostic::yielding_to_minizinc).collect()
}

fn unknown_names(analysis: &Analysis) -> Vec<Diagnostic> {
    let (program, tree) = (&analysis.program, &analysis.program.tree);
    // A name may be declared in an item that does not parse.
    let excused = words_of_broken_items(program);
    let mut in_library: FxHashMap<Symbol, bool> = FxHashMap::default();
    let mut unknown: Vec<(Span, &str)> = assigned_in_data(program);
    for item in &tree.items {
        if let Item::Assignment(name, _) = item
            && program.global(name.symbol).is_none()
            && program.role(name.span) == Role::Model
        {
            unknown.push((name.span, "name"));
        }
    }
    for expr in tree.expr_ids() {
        match &tree[expr] {
            Expr::Name(name) if program.meaning(expr).is_none() && is_value(analysis, tree.span(expr)) => {
                unknown.extend((!library::has_value(&tree.symbols[*name])).then_some((tree.span(expr), "name")));
            }
            Expr::Call(call)
                if program.overloads(call.name.symbol).is_empty() && is_value(analysis, call.name.span) =>
            {
                let name = tree.symbols[call.name.symbol].trim_end_matches("^-1");
                let is_known = !lexical::is_identifier(name)
                    || tree.symbols.get(name).is_some_and(|name| program.global(name).is_some())
                    || *in_library.entry(call.name.symbol).or_insert_with(|| library::has_function(name));
                unknown.extend((!is_known).then_some((call.name.span, "function")));
            }
            _ => {}
        }
    }
    let error = |(span, what): (Span, &str)| {
        let name = unquoted(program.sources().text(span));
        (!excused.contains(name)).then(|| Diagnostic::error(span, format!("unknown {what} `{name}`")))
    };
    unknown.into_iter().filter_map(error).collect()
}

/// Whether a name lies in a model, and outside its units, which the checker looks after.
fn is_value(analysis: &Analysis, name: Span) -> bool {
    analysis.program.role(name) == Role::Model
        && !analysis.checked.unit_references.contains_key(&name)
        && !lexical::lies_in(&analysis.files().get(name.file).outline.unit_syntax, name.start())
}

/// What data assigns and the model does not declare.
fn assigned_in_data(program: &Program) -> Vec<(Span, &'static str)> {
    let is_declared = |name: &str| program.tree.symbols.get(name).is_some_and(|name| program.global(name).is_some());
    let mut unknown = Vec::new();
    for (file, source) in program.sources().iter().filter(|(_, source)| source.role == Role::Data) {
        let assigned = lexical::names_in_data(file, source).into_iter().filter(|it| it.part == Part::Assigned);
        unknown.extend(assigned.filter(|it| !is_declared(it.name)).map(|it| (Span::new(file, it.range), "name")));
    }
    unknown
}

/// The words that could be declared there: all but those of constraints, which are what is typed most.
fn words_of_broken_items(program: &Program) -> FxHashSet<&str> {
    let items = program.tree.broken.iter().map(|&item| program.sources().text(item));
    let may_declare = |item: &&str| !item.starts_with("constraint") || item.trim_end_matches(';').contains(';');
    let words = |item| lexical::words(item, 0..str::len(item)).map(move |word| unquoted(&item[word.range()]));
    items.filter(may_declare).flat_map(words).collect()
}
