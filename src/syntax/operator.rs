//! Operators, told apart only as far as types and units need.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Logic,
    Not,
    Comparison,
    In,
    /// `union`, `intersect`, `diff` and `symdiff`.
    SetAlgebra,
    Range,
    Plus,
    Minus,
    Times,
    /// `/`
    Divide,
    /// `div`
    Div,
    Mod,
    Power,
    Concatenation,
    Default,
}

impl Operator {
    /// The operator with this spelling, which is also its name as a function.
    pub fn spelt(text: &str) -> Option<Self> {
        Some(match text {
            "<->" | "↔" | "->" | "→" | "<-" | "←" | "\\/" | "∨" | "xor" | "/\\" | "∧" => Self::Logic,
            "not" | "¬" => Self::Not,
            "=" | "==" | "!=" | "≠" | "<" | "<=" | "≤" | ">" | ">=" | "≥" | "~=" | "~!=" => Self::Comparison,
            "subset" | "⊆" | "superset" | "⊇" => Self::Comparison,
            "in" | "∈" => Self::In,
            "union" | "∪" | "intersect" | "∩" | "diff" | "symdiff" => Self::SetAlgebra,
            ".." | "..<" | "<.." | "<..<" => Self::Range,
            "+" | "~+" => Self::Plus,
            "-" | "~-" => Self::Minus,
            "*" | "~*" => Self::Times,
            "/" | "~/" => Self::Divide,
            "div" | "~div" => Self::Div,
            "mod" => Self::Mod,
            "^" => Self::Power,
            "++" => Self::Concatenation,
            "default" => Self::Default,
            _ => return None,
        })
    }
}
