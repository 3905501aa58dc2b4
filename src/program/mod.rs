//! A whole program: its files, their tree, and what each name means. It knows nothing of the disk.

mod data;
mod files;
mod library;
mod resolve;

use rustc_hash::{FxHashMap, FxHashSet};

pub use files::{File, Files, Loader, Target, UNITS_FILE};
pub use library::standard_units;

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Role, Source, Sources, Span};
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, FunctionId, Item, Parser, Symbol, Tokens, Tree};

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
        parse_data(&mut parser, &files.sources);
        parse_library(&mut parser, &mut files);

        let Parser { mut tree, errors: syntax_errors, .. } = parser;
        declare_members_from_data(&mut tree);
        let globals = globals(&tree);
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

fn globals(tree: &Tree) -> FxHashMap<Symbol, BindingId> {
    // Of two with one name, which MiniZinc refuses, the first counts.
    let bindings = tree
        .items
        .iter()
        .rev()
        .filter_map(|item| if let Item::Binding(binding) = item { Some(*binding) } else { None });
    bindings.map(|binding| (tree[binding].name.symbol, binding)).collect()
}

/// Data matters only where it mentions one of the model's names, or defines enum members that the model uses.
fn parse_data(parser: &mut Parser, sources: &Sources) {
    let mut data = sources.iter().filter(|(_, source)| source.role == Role::Data).peekable();
    if data.peek().is_none() {
        return;
    }
    let tree = &parser.tree;
    let globals = globals(tree);
    let is_enum = |binding: &BindingId| matches!(tree[*binding].kind, BindingKind::Enum);
    let enums: FxHashSet<Symbol> = globals.iter().filter(|(_, it)| is_enum(it)).map(|(&name, _)| name).collect();
    let is_valued = |binding: &BindingId| tree[*binding].declaration().is_some();
    let values = globals.iter().filter(|(_, binding)| is_valued(binding)).map(|(&name, _)| name);
    let values: FxHashSet<Symbol> = values.chain(tree.functions.iter().map(|function| function.name.symbol)).collect();
    let first_of_data = tree.bindings.len();

    for (file, source) in data {
        let text = source.text();
        parser.parse_selected(file, text, 0..text.len(), &|tree, item| {
            let declares = tree.bindings.len() > first_of_data;
            let is_relevant = |assigned: &str, word: &str| {
                let is_enum = || tree.symbols.get(assigned).is_some_and(|assigned| enums.contains(&assigned));
                tree.symbols.get(word).is_some_and(|word| declares || values.contains(&word) || is_enum())
            };
            data::worth_parsing(text, item, is_relevant)
        });
    }
}

/// Parses `units.mzn` if it is included, and the signature of each function that is called.
fn parse_library(parser: &mut Parser, files: &mut Files) {
    let has_units = files.iter().flat_map(File::includes).any(|(_, target)| target == Target::StandardUnits);
    let mut loaded: FxHashMap<&str, FileId> = FxHashMap::default();
    let mut parse = |parser: &mut Parser, (name, text): (&'static str, &'static str), range| {
        let file = *loaded.entry(name).or_insert_with(|| files.sources.add(Source::library(name, text)));
        parser.parse(file, text, range);
    };
    let calls = parser
        .tree
        .exprs
        .iter()
        .filter_map(|expr| if let Expr::Call(call) = expr { Some(call.name.symbol) } else { None });
    let mut called: Vec<Symbol> = calls.collect();
    called.sort_unstable();
    called.dedup();
    for name in called {
        let signatures: Vec<_> = library::signatures(&parser.tree.symbols[name]).collect();
        for (file, range) in signatures {
            parse(parser, file, range);
        }
    }
    if has_units {
        parse(parser, library::UNITS, 0..library::UNITS.1.len());
    }
}

/// `E = {A, B};` declares members as `enum E = {A, B};` does.
fn declare_members_from_data(tree: &mut Tree) {
    let globals = globals(tree);
    for index in 0..tree.items.len() {
        let Item::Assignment(name, value) = tree.items[index] else { continue };
        if let Some(&of) = globals.get(&name.symbol).filter(|&&of| matches!(tree[of].kind, BindingKind::Enum)) {
            tree.define_enum(of, value);
        }
    }
}
