//! A compact tree for a whole program. It holds what was written, and no meaning.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::operator::Operator;
use super::symbol::{Symbol, Symbols};
use crate::source::Span;

macro_rules! ids {
    ($($id:ident in $arena:ident: $node:ty),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(u32);

        impl $id {
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Tree {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$arena[id.index()]
            }
        }
    )*};
}

ids!(ExprId in exprs: Expr, TypeId in types: Type, BindingId in bindings: Binding, FunctionId in functions: Function);

#[derive(Debug, Default)]
pub struct Tree {
    pub symbols: Symbols,
    pub items: Vec<Item>,
    pub exprs: Vec<Expr>,
    /// The span of each expression.
    pub(super) spans: Vec<Span>,
    pub types: Vec<Type>,
    pub bindings: Vec<Binding>,
    pub functions: Vec<Function>,
    /// Each `@U`, with the space before it.
    pub unit_suffixes: Vec<Span>,
    /// Each `unit infer;`, with its `;`.
    pub infer_items: Vec<Span>,
    /// The items that did not parse.
    pub broken: Vec<Span>,
}

#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

#[derive(Debug)]
pub enum Item {
    /// A value, an enum or an alias.
    Binding(BindingId),
    Assignment(Name, ExprId),
    Function(FunctionId),
    /// A constraint, output or solve item.
    Statement {
        annotations: Vec<ExprId>,
        value: Option<ExprId>,
    },
    Unit(UnitItem),
}

#[derive(Debug)]
pub struct UnitItem {
    /// With its `;`.
    pub span: Span,
    pub name: Name,
    /// `None` in `unit type`, which declares a dimension.
    pub dimension: Option<Name>,
    /// A literal, or arithmetic on literals in parentheses.
    pub factor: Option<ExprId>,
    pub definition: Option<ExprId>,
    /// The expression after `from`.
    pub origin: Option<ExprId>,
}

/// Whatever gives a name to a value or a type. A parameter without a name has the empty one.
#[derive(Debug)]
pub struct Binding {
    pub name: Name,
    pub kind: BindingKind,
}

#[derive(Debug)]
pub enum BindingKind {
    Declaration(Declaration),
    Parameter(Declaration),
    Alias(TypeId),
    Enum,
    /// A member of this enum.
    Member(BindingId),
    /// `C(S)` in an enum.
    Constructor {
        of: BindingId,
        argument: ExprId,
    },
    Generator,
    /// `p of E` or `p in E` in an array type.
    Index {
        set: TypeId,
        keyword: Span,
        is_of: bool,
    },
    /// `_objective`, which the solve item declares.
    Objective(ExprId),
    /// An annotation without parameters, or the name after a function's `ann:`.
    Annotation,
}

#[derive(Debug)]
pub struct Declaration {
    pub ty: TypeId,
    pub annotations: Vec<ExprId>,
    /// The initialiser, or a parameter's default.
    pub value: Option<ExprId>,
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    /// The item up to the end of its parameters.
    pub header: Span,
    pub result: TypeId,
    pub parameters: Vec<BindingId>,
    pub captured_annotations: Option<BindingId>,
    pub annotations: Vec<ExprId>,
    pub body: Option<ExprId>,
}

/// `$T`, `$u` or `$$E`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: Symbol,
    /// It has two dollars.
    pub is_enum: bool,
    pub function: Option<FunctionId>,
}

#[derive(Debug)]
pub struct Type {
    pub span: Span,
    pub is_var: bool,
    pub is_opt: bool,
    pub kind: TypeKind,
}

#[derive(Debug)]
pub enum TypeKind {
    Any,
    Primitive(Primitive, Option<ExprId>),
    /// A set, or the name of an alias.
    Domain(ExprId),
    Variable(Variable),
    /// A list has one dimension, which is `int`.
    Array {
        dimensions: Vec<Dimension>,
        element: TypeId,
    },
    Set {
        cardinality: Option<ExprId>,
        element: TypeId,
    },
    /// A tuple or a record.
    Fields(Vec<(Field, TypeId)>),
    Concatenation(TypeId, TypeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Ann,
    Bool,
    Float,
    Int,
    String,
}

#[derive(Clone, Copy, Debug)]
pub struct Dimension {
    pub name: Option<BindingId>,
    pub set: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Field {
    /// From 1.
    Position(u32),
    Name(Symbol),
}

/// An expression. A unit is written with the same nodes: `coord(u)` is a call, and `[kg, dollar]` an array.
#[derive(Debug)]
pub enum Expr {
    /// `None` if it leaves 64 bits.
    Int(Option<u64>),
    Float,
    Infinity,
    Bool,
    Absent,
    Anonymous,
    /// A string, with what it interpolates.
    Text(Box<[ExprId]>),
    Name(Symbol),
    Variable(Variable),
    Parenthesised(ExprId),
    Annotated {
        value: ExprId,
        annotation: ExprId,
    },
    WithUnit {
        value: ExprId,
        unit: ExprId,
    },
    /// `+`, `-` or `not`.
    Prefix(Operator, ExprId),
    Binary(Operator, ExprId, ExprId),
    /// Any of the range operators, with or without its ends.
    Range(Option<ExprId>, Option<ExprId>),
    /// `e^-1`
    Inverse(ExprId),
    Call(Box<Call>),
    Lookup {
        array: ExprId,
        indices: Box<[ExprId]>,
    },
    Access(ExprId, Field),
    Array(Box<ArrayLiteral>),
    Set(Box<[ExprId]>),
    /// A tuple or a record.
    Fields(Box<[(Field, ExprId)]>),
    Comprehension(Box<Comprehension>),
    If(Box<If>),
    Let {
        items: Box<[LetItem]>,
        body: ExprId,
    },
}

/// A generator call has one argument, which is a comprehension.
#[derive(Debug)]
pub struct Call {
    /// `C^-1` is called by that name.
    pub name: Name,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Copy, Debug)]
pub struct Argument {
    pub name: Option<Symbol>,
    pub value: ExprId,
}

#[derive(Debug)]
pub struct ArrayLiteral {
    /// Row by row.
    pub members: Vec<ExprId>,
    /// The written indices of each dimension. In one dimension they may be tuples, which stand for several.
    pub keys: Vec<Vec<ExprId>>,
    pub row_length: usize,
}

#[derive(Debug)]
pub struct Comprehension {
    pub is_set: bool,
    pub key: Option<ExprId>,
    pub template: ExprId,
    pub generators: Vec<Generator>,
}

#[derive(Debug)]
pub struct Generator {
    pub names: Vec<BindingId>,
    /// `i = e` rather than `i in e`.
    pub is_assignment: bool,
    pub source: ExprId,
    pub condition: Option<ExprId>,
}

#[derive(Debug)]
pub struct If {
    pub conditions: Vec<ExprId>,
    /// With the `else` last, if there is one.
    pub branches: Vec<ExprId>,
}

#[derive(Clone, Copy, Debug)]
pub enum LetItem {
    Declaration(BindingId),
    Constraint(ExprId),
}

impl Field {
    /// This field of a tuple that is appended to one of `length` fields.
    pub fn after(self, length: usize) -> Self {
        if let Self::Position(position) = self { Self::Position(position + length as u32) } else { self }
    }
}

impl LetItem {
    pub fn declaration(self) -> Option<BindingId> {
        match self {
            Self::Declaration(binding) => Some(binding),
            Self::Constraint(_) => None,
        }
    }
}

impl Binding {
    pub fn declaration(&self) -> Option<&Declaration> {
        match &self.kind {
            BindingKind::Declaration(declaration) | BindingKind::Parameter(declaration) => Some(declaration),
            _ => None,
        }
    }
}

impl Tree {
    pub fn span(&self, expr: ExprId) -> Span {
        self.spans[expr.index()]
    }

    pub fn expr_ids(&self) -> impl DoubleEndedIterator<Item = ExprId> + use<> {
        (0..self.exprs.len()).map(ExprId::new)
    }

    pub fn binding_ids(&self) -> impl Iterator<Item = BindingId> + use<> {
        (0..self.bindings.len()).map(BindingId::new)
    }

    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId::new)
    }

    /// Whether a span lies in a type, or in the definition of an enum.
    pub fn is_in_type(&self, span: Span) -> bool {
        let defines_enum = |binding: &Binding| match binding.kind {
            BindingKind::Constructor { argument, .. } => self.span(argument).contains(span),
            _ => false,
        };
        self.types.iter().any(|ty| ty.span.contains(span)) || self.bindings.iter().any(defines_enum)
    }

    /// Whether an expression is an array that is spelt out, rather than named or returned.
    pub fn is_array_in_place(&self, mut expr: ExprId) -> bool {
        while let Expr::Parenthesised(inner) | Expr::Let { body: inner, .. } = self[expr] {
            expr = inner;
        }
        match &self[expr] {
            Expr::Array(array) => array.keys.iter().all(Vec::is_empty),
            Expr::Comprehension(comprehension) => !comprehension.is_set && comprehension.key.is_none(),
            other => matches!(other, Expr::Binary(Operator::Concatenation, ..)),
        }
    }

    /// The type of the members of an array or a set.
    pub fn number_type(&self, mut ty: TypeId) -> TypeId {
        while let TypeKind::Array { element, .. } | TypeKind::Set { element, .. } = self[ty].kind {
            ty = element;
        }
        ty
    }

    pub fn without_parentheses(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Parenthesised(inner) = self[expr] {
            expr = inner;
        }
        expr
    }

    /// The number token of a literal, which may have a sign and parentheses, and whether it is negated.
    pub fn literal(&self, mut expr: ExprId) -> Option<(ExprId, bool)> {
        let mut is_negated = false;
        loop {
            match self[expr] {
                Expr::Int(_) | Expr::Float => return Some((expr, is_negated)),
                Expr::Parenthesised(inner) | Expr::Prefix(Operator::Plus, inner) => expr = inner,
                Expr::Prefix(Operator::Minus, inner) => (expr, is_negated) = (inner, !is_negated),
                _ => return None,
            }
        }
    }

    pub fn int_literal(&self, expr: ExprId) -> Option<i128> {
        let (number, is_negated) = self.literal(expr)?;
        let Expr::Int(value) = self[number] else { return None };
        let value = value.map_or(i128::MAX, i128::from);
        Some(if is_negated { -value } else { value })
    }

    /// The top-level names. Of two with one name, which MiniZinc refuses, the first counts.
    pub fn globals(&self) -> FxHashMap<Symbol, BindingId> {
        let mut globals = FxHashMap::default();
        globals.reserve(self.bindings.len().min(self.items.len()));
        for item in &self.items {
            if let &Item::Binding(binding) = item {
                globals.entry(self[binding].name.symbol).or_insert(binding);
            }
        }
        globals
    }

    /// An expression and all those inside it. Children are stored just before their parent.
    pub fn descendants(&self, expr: ExprId) -> impl Iterator<Item = ExprId> + '_ {
        let span = self.span(expr);
        (0..=expr.index()).rev().map(ExprId::new).take_while(move |&inner| span.contains(self.span(inner)))
    }
}
