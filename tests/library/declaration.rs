//! The head of a function, predicate, test or annotation, whether MiniZinc's or a signature.

use std::fmt;

use tree_sitter::{Node, Parser};

use crate::files::File;
use crate::types::{self, Type};

pub struct Declaration {
    pub file: String,
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub result: Type,
    pub written_result: String,
    /// The whole item as written.
    pub text: String,
}

pub struct Parameter {
    pub name: Option<String>,
    pub ty: Type,
    /// The type as written, with its units and variables.
    pub written: String,
    pub default: Option<String>,
}

/// All that the file declares to be called by name, which leaves out operators and bare annotations.
pub fn all_in(file: &File) -> Vec<Declaration> {
    read_items(file, |item| Declaration::read(item, file))
}

/// The names of the file's constants, variables and bare annotations.
pub fn values_in(file: &File) -> Vec<String> {
    read_items(file, |item| {
        let is_bare = item.kind() == "annotation" && item.child_by_field_name("parameters").is_none();
        let name = item.child_by_field_name("name").filter(|_| is_bare || item.kind() == "declaration")?;
        Some(file.text[name.byte_range()].to_owned())
    })
}

fn read_items<T>(file: &File, read: impl Fn(Node) -> Option<T>) -> Vec<T> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_mznu::LANGUAGE.into()).unwrap();
    let tree = parser.parse(&file.text, None).unwrap();
    let root = tree.root_node();
    assert!(!root.has_error(), "{} does not parse", file.name);
    root.children_by_field_name("item", &mut root.walk()).filter_map(read).collect()
}

impl Declaration {
    fn read(item: Node, file: &File) -> Option<Self> {
        let source = file.text.as_str();
        let text_of =
            |node: Node, field| node.child_by_field_name(field).map(|child| source[child.byte_range()].to_owned());
        let type_of = |node: Node| Type::read(node.child_by_field_name("type").unwrap(), source);
        let (result, list) = match item.kind() {
            "function_item" => (type_of(item), item),
            "predicate" => (Type::primitive("bool", text_of(item, "type")? == "predicate"), item),
            "annotation" => (Type::primitive("ann", false), item.child_by_field_name("parameters")?),
            _ => return None,
        };
        let name = text_of(item, "name").filter(|name| !name.starts_with('\''))?;
        let parameters = list
            .children_by_field_name("parameter", &mut list.walk())
            .map(|node| Parameter {
                name: text_of(node, "name"),
                ty: type_of(node),
                written: text_of(node, "type").unwrap(),
                default: text_of(node, "default"),
            })
            .collect();
        let written_result = if item.kind() == "function_item" { text_of(item, "type")? } else { result.to_string() };
        Some(Self {
            file: file.name.clone(),
            name,
            parameters,
            result,
            written_result,
            text: source[item.byte_range()].to_owned(),
        })
    }

    /// Whether this signature takes every call that `theirs` does.
    pub fn covers(&self, theirs: &Self) -> bool {
        self.lines_up(theirs, Type::accepts)
    }

    /// Like `covers`, but the signature may single out the one-dimensional case of an `array[$X]`.
    pub fn describes(&self, theirs: &Self) -> bool {
        self.lines_up(theirs, |ours, theirs| ours.accepts(theirs) || ours.accepts(&theirs.as_one_dimensional()))
    }

    fn lines_up(&self, theirs: &Self, fits: fn(&Type, &Type) -> bool) -> bool {
        self.name == theirs.name
            && self.parameters.split_at_checked(theirs.parameters.len()).is_some_and(|(given, left_out)| {
                given.iter().zip(&theirs.parameters).all(|(ours, theirs)| fits(&ours.ty, &theirs.ty))
                    && left_out.iter().all(|parameter| parameter.default.is_some())
            })
    }

    pub fn takes_decisions(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.ty.may_be_var())
    }
}

/// The name and the parameters' types, which is how the lists name one overload.
impl fmt::Display for Declaration {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}({})", self.name, types::list(self.parameters.iter().map(|parameter| &parameter.ty)))
    }
}

/// One declaration, for the tests of the comparisons themselves.
pub fn parse(text: &str) -> Declaration {
    all_in(&File { name: "example.mzn".to_owned(), text: text.to_owned() }).remove(0)
}
