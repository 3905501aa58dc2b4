//! A whole program: its files, their tree, and what each name means. It knows nothing of the disk.

mod constants;
mod data;
mod edited;
mod files;
mod initialisers;
mod library;
mod resolve;
mod unit_names;

use rustc_hash::FxHashMap;

pub use files::{File, Files, Loader, Target, UNITS_FILE};
pub use library::{SHOW_UNIT, all_signatures, is_of_first_release, standard_units};
pub use unit_names::{UnitItemId, UnitName, UnitNames};

use crate::diagnostic::Diagnostic;
use crate::source::{Role, Sources, Span};
use crate::syntax::{BindingId, BindingKind, ExprId, FunctionId, Parser, Symbol, Tokens, Tree};

/// The names for the unit variables that inference finds.
pub const UNIT_VARIABLES: [&str; 26] = [
    "$u", "$v", "$w", "$x", "$y", "$z", "$a", "$b", "$c", "$d", "$e", "$f", "$g", "$h", "$i", "$j", "$k", "$l", "$m",
    "$n", "$o", "$p", "$q", "$r", "$s", "$t",
];

#[derive(Default)]
pub struct Program {
    pub files: Files,
    pub tree: Tree,
    pub syntax_errors: Vec<Diagnostic>,
    pub unit_names: UnitNames,
    /// It is checked as if it said `unit infer;`.
    pub assumes_inference: bool,
    /// The names that stand for units outside the models, as in data.
    pub outside_units: Vec<Symbol>,
    globals: FxHashMap<Symbol, BindingId>,
    assigned_values: FxHashMap<BindingId, ExprId>,
    /// The overloads of each name: the model's, and then the library's.
    functions: FxHashMap<Symbol, Vec<FunctionId>>,
    meanings: Vec<Option<BindingId>>,
}

impl Program {
    /// A program with nothing parsed, which is all that plain MiniZinc needs.
    pub fn unparsed(files: Files) -> Self {
        Self { files, ..Self::default() }
    }

    pub fn parse(mut files: Files) -> Self {
        let mut parser = Parser::new();
        for (file, source) in files.sources.iter().filter(|(_, source)| source.role == Role::Model) {
            // A compiled solution checker is not text.
            if !source.text().starts_with('@') {
                parser.parse(file, source.text(), 0..source.text().len());
            }
        }
        data::parse(&mut parser, &files);
        let outside_units = data::unit_names(&mut parser.tree, &files);
        library::parse(&mut parser, &mut files);

        let (mut tree, syntax_errors) = parser.finish();
        data::declare_members(&mut tree);
        for name in UNIT_VARIABLES {
            tree.symbols.intern(name);
        }
        let globals = tree.globals();
        let mut functions: FxHashMap<Symbol, Vec<FunctionId>> = FxHashMap::default();
        for function in tree.function_ids() {
            functions.entry(tree[function].name.symbol).or_default().push(function);
        }
        let meanings = resolve::resolve(&tree, &globals);
        let unit_names = UnitNames::collect(&tree, &files.sources, &globals);
        let assigned_values = initialisers::assigned_values(&tree, &files.sources, &globals);
        Self {
            files,
            tree,
            syntax_errors,
            unit_names,
            outside_units,
            assumes_inference: false,
            globals,
            assigned_values,
            functions,
            meanings,
        }
    }

    pub fn infers(&self) -> bool {
        self.assumes_inference || !self.tree.infer_items.is_empty()
    }

    pub fn sources(&self) -> &Sources {
        &self.files.sources
    }

    pub fn role(&self, span: Span) -> Role {
        self.sources()[span.file].role
    }

    pub fn text(&self, expr: ExprId) -> &str {
        self.sources().text(self.tree.span(expr))
    }

    /// The text of a span without its comments and white space.
    pub fn code(&self, span: Span) -> String {
        let text = self.sources()[span.file].text();
        Tokens::code(text, span.range()).map(|token| &text[token.range()]).collect()
    }

    /// Whether an expression is this whole number, as an int or a float.
    pub fn is_literal(&self, expr: ExprId, number: i64) -> bool {
        let text = self.text(self.tree.without_parentheses(expr));
        text.len() < 30 && text.strip_suffix(".0").unwrap_or(text) == number.to_string()
    }

    pub fn name(&self, binding: BindingId) -> &str {
        &self.tree.symbols[self.tree[binding].name.symbol]
    }

    /// The binding that an expression names.
    pub fn meaning(&self, expr: ExprId) -> Option<BindingId> {
        self.meanings[expr.index()]
    }

    /// The type alias that an expression names.
    pub fn alias(&self, expr: ExprId) -> Option<BindingId> {
        self.meaning(expr).filter(|&binding| matches!(self.tree[binding].kind, BindingKind::Alias(_)))
    }

    /// A declaration's value, be it given there or by an assignment item, or a parameter's default.
    pub fn initialiser(&self, binding: BindingId) -> Option<ExprId> {
        self.tree[binding].declaration()?.value.or_else(|| self.assigned_values.get(&binding).copied())
    }

    /// Whether a parameter has this annotation. All but MiniZinc's own `annotated_expression` are the library's alone.
    pub fn is_marked(&self, parameter: BindingId, mark: &str) -> bool {
        let Some(declaration) = self.tree[parameter].declaration() else { return false };
        declaration.annotations.iter().any(|&annotation| self.text(annotation) == mark)
            && (mark == "annotated_expression" || self.role(self.tree[parameter].name.span) == Role::Library)
    }

    /// The declared unit or enum that a name at `place` means.
    pub fn unit_named(&self, name: Symbol, place: Span) -> Option<UnitName> {
        self.unit_names.get(name, self.role(place))
    }

    pub fn global(&self, name: Symbol) -> Option<BindingId> {
        self.globals.get(&name).copied()
    }

    pub fn overloads(&self, name: Symbol) -> &[FunctionId] {
        self.functions.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn has_own_function(&self, name: Symbol) -> bool {
        self.overloads(name).first().is_some_and(|&first| !self.is_library(first))
    }

    pub fn is_library(&self, function: FunctionId) -> bool {
        self.role(self.tree[function].header) == Role::Library
    }
}
