//! A whole program: its files, their tree, and what each name means. It knows nothing of the disk.

mod data;
mod files;
mod library;
mod resolve;

use rustc_hash::FxHashMap;

pub use files::{File, Files, Loader, Target, UNITS_FILE};
pub use library::standard_units;

use crate::diagnostic::Diagnostic;
use crate::source::{Role, Sources, Span};
use crate::syntax::{BindingId, ExprId, FunctionId, Parser, Symbol, Tokens, Tree};

pub struct Program {
    pub files: Files,
    pub tree: Tree,
    pub syntax_errors: Vec<Diagnostic>,
    globals: FxHashMap<Symbol, BindingId>,
    /// The overloads of each name: the model's, and then the library's.
    functions: FxHashMap<Symbol, Vec<FunctionId>>,
    meanings: Vec<Option<BindingId>>,
}

impl Program {
    /// A program with nothing parsed, which is all that plain MiniZinc needs.
    pub fn unparsed(files: Files) -> Self {
        let (globals, functions) = Default::default();
        Self { files, tree: Tree::default(), syntax_errors: Vec::new(), globals, functions, meanings: Vec::new() }
    }

    pub fn parse(mut files: Files) -> Self {
        let mut parser = Parser::new();
        for (file, source) in files.sources.iter().filter(|(_, source)| source.role == Role::Model) {
            // A compiled solution checker is not text.
            if !source.text().starts_with('@') {
                parser.parse(file, source.text(), 0..source.text().len());
            }
        }
        data::parse(&mut parser, &files.sources);
        library::parse(&mut parser, &mut files);

        let (mut tree, syntax_errors) = parser.finish();
        data::declare_members(&mut tree);
        let globals = tree.globals();
        let mut functions: FxHashMap<Symbol, Vec<FunctionId>> = FxHashMap::default();
        for function in tree.function_ids() {
            functions.entry(tree[function].name.symbol).or_default().push(function);
        }
        let meanings = resolve::resolve(&tree, &globals);
        Self { files, tree, syntax_errors, globals, functions, meanings }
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

    pub fn name(&self, binding: BindingId) -> &str {
        &self.tree.symbols[self.tree[binding].name.symbol]
    }

    /// The binding that an expression names.
    pub fn meaning(&self, expr: ExprId) -> Option<BindingId> {
        self.meanings[expr.index()]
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
