//! MiniZinc's types, without units, domains or the names of enums and type variables.

use std::fmt;

use tree_sitter::Node;

#[derive(Clone, PartialEq)]
pub struct Type {
    pub var: bool,
    pub opt: bool,
    pub kind: Kind,
}

/// An array has the `var` and `opt` of its members.
#[derive(Clone, PartialEq)]
pub enum Kind {
    /// `int`, `float`, `bool`, `string` or `ann`. An enum or a domain counts as `int`.
    Primitive(String),
    /// `$T`.
    Variable,
    /// `any $T`, which takes `var` and `opt` from its argument.
    Any,
    Set(Box<Kind>),
    Tuple(Vec<Type>),
    /// `array[$X]` has no fixed number of dimensions.
    Array(Option<usize>, Box<Kind>),
}

impl Type {
    pub fn primitive(name: &str, var: bool) -> Self {
        Self { var, opt: false, kind: Kind::Primitive(name.to_owned()) }
    }

    pub fn read(node: Node, source: &str) -> Self {
        let field = |name| node.child_by_field_name(name);
        let fields = |name| node.children_by_field_name(name, &mut node.walk()).collect::<Vec<_>>();
        let inner = || Self::read(field("type").expect("a container has a member type"), source);
        let array = |dimensions| {
            let member = inner();
            Self { kind: Kind::Array(dimensions, Box::new(member.kind)), ..member }
        };
        let kind = match node.kind() {
            "named_index" => return inner(),
            "list_type" => return array(Some(1)),
            "array_type" => {
                let indices = fields("dimension");
                return array((Self::read(indices[0], source).kind != Kind::Variable).then_some(indices.len()));
            }
            "set_type" => Kind::Set(Box::new(inner().kind)),
            "tuple_type" => Kind::Tuple(fields("field").into_iter().map(|field| Self::read(field, source)).collect()),
            "type_base" => match field("domain").expect("a base type has a domain") {
                _ if field("any").is_some() => Kind::Any,
                domain if domain.kind() == "type_inst_id" => Kind::Variable,
                domain if domain.kind() == "primitive_type" => Kind::Primitive(source[domain.byte_range()].to_owned()),
                _ => Kind::Primitive("int".to_owned()),
            },
            other => panic!("{other} is new to the library: {}", &source[node.byte_range()]),
        };
        Self { var: field("var_par").is_some_and(|word| word.kind() == "var"), opt: field("opt").is_some(), kind }
    }

    /// The same type, with `array[int]` for `array[$X]`.
    pub fn as_one_dimensional(&self) -> Self {
        match &self.kind {
            Kind::Array(None, member) => Self { kind: Kind::Array(Some(1), member.clone()), ..*self },
            _ => self.clone(),
        }
    }

    pub fn is_any(&self) -> bool {
        match &self.kind {
            Kind::Array(_, member) => **member == Kind::Any,
            kind => *kind == Kind::Any,
        }
    }

    pub fn may_be_var(&self) -> bool {
        self.var || self.is_any()
    }

    fn may_be_opt(&self) -> bool {
        self.opt || self.is_any()
    }

    /// Whether every value of `other` is one of `self`, with no coercion of a base type.
    pub fn accepts(&self, other: &Self) -> bool {
        self.may_be_var() >= other.may_be_var()
            && self.may_be_opt() >= other.may_be_opt()
            && self.kind.accepts(&other.kind)
    }
}

impl Kind {
    pub fn accepts(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Array(ours, member), Self::Array(theirs, other)) => {
                (ours.is_none() || ours == theirs) && member.accepts(other)
            }
            (_, Self::Array(..)) => false,
            (Self::Variable | Self::Any, _) => true,
            (Self::Set(member), Self::Set(other)) => member.accepts(other),
            (Self::Tuple(ours), Self::Tuple(theirs)) => {
                ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(ours, theirs)| ours.accepts(theirs))
            }
            _ => self == other,
        }
    }
}

pub fn list<'a>(types: impl IntoIterator<Item = &'a Type>) -> String {
    types.into_iter().map(Type::to_string).collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let prefix = format!("{}{}", if self.var { "var " } else { "" }, if self.opt { "opt " } else { "" });
        match &self.kind {
            Kind::Primitive(name) => write!(out, "{prefix}{name}"),
            Kind::Variable => write!(out, "{prefix}$T"),
            Kind::Any => write!(out, "any $T"),
            Kind::Set(member) => {
                write!(out, "{prefix}set of {}", Self { var: false, opt: false, kind: *member.clone() })
            }
            Kind::Tuple(fields) => write!(out, "{prefix}tuple({})", list(fields)),
            Kind::Array(dimensions, member) => {
                let indices = dimensions.map_or("$X".to_owned(), |count| vec!["int"; count].join(", "));
                write!(out, "array[{indices}] of {}", Self { kind: *member.clone(), ..*self })
            }
        }
    }
}
