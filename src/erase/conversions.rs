//! Conversions as text around the user's expressions.

use std::cmp::Reverse;
use std::ops::Range;

use super::generated::{Generated, Scaling};
use super::text::Change;
use crate::check::{Checked, Conversion};
use crate::program::Program;
use crate::source::{FileId, Span};
use crate::stack::deeper;
use crate::syntax::{Expr, ExprId, Field};

/// Writes the conversions of one file.
pub struct Writer<'a> {
    program: &'a Program,
    /// What this file's generated names start with.
    prefix: &'a str,
    /// Each function that is called, with the first conversion to call it.
    pub needed: Vec<(Generated, Range<usize>)>,
    openings: Vec<(Span, ExprId, Change)>,
    closings: Vec<(Span, ExprId, Change)>,
    replacements: Vec<Change>,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program, prefix: &'a str) -> Self {
        Self {
            program,
            prefix,
            needed: Vec::new(),
            openings: Vec::new(),
            closings: Vec::new(),
            replacements: Vec::new(),
        }
    }

    pub fn write(&mut self, checked: &Checked, file: FileId) {
        let tree = &self.program.tree;
        let is_here = |expr: ExprId| tree.span(expr).file == file;
        let mut automatic: Vec<_> = checked.conversions.iter().filter(|&(&expr, _)| is_here(expr)).collect();
        automatic.sort_by_key(|&(&expr, _)| expr);
        for (&expr, conversion) in automatic {
            if self.fold(expr, conversion).is_none() {
                let text = self.around(conversion, tree.span(expr), 0);
                self.wrap(expr, expr, text);
            }
        }
        for explicit in checked.explicit_conversions.iter().filter(|it| is_here(it.call)) {
            let (call, operand) = (tree.span(explicit.call), tree.span(explicit.operand));
            let text = explicit.conversion.as_ref().map_or(("(".into(), ")".into()), |it| self.around(it, call, 0));
            self.replacements.extend([call.start()..operand.start(), operand.end()..call.end()].map(Change::remove));
            // It goes inside any downcast of the call's result.
            self.wrap(explicit.call, explicit.operand, text);
        }
        for &expr in checked.cardinality_calls.iter().filter(|&&expr| is_here(expr)) {
            let Expr::Call(call) = &tree[expr] else { continue };
            let name = self.need(Generated::Cardinality, tree.span(expr));
            self.replacements.push(Change::replace(call.name.span.range(), name));
        }
    }

    /// At one offset, what ends there comes first, the innermost first; then what starts there, the outermost first.
    pub fn into_changes(mut self) -> Vec<Change> {
        self.closings.sort_by_key(|&(span, order, _)| (Reverse(span.start()), order));
        self.openings.sort_by_key(|&(span, order, _)| (Reverse(span.end()), Reverse(order)));
        self.closings.into_iter().chain(self.openings).map(|(.., change)| change).chain(self.replacements).collect()
    }

    fn wrap(&mut self, expr: ExprId, order: ExprId, (before, after): (String, String)) {
        let span = self.program.tree.span(expr);
        self.openings.push((span, order, Change::insert(span.start(), before, span.range())));
        self.closings.push((span, order, Change::insert(span.end(), after, span.range())));
    }

    /// `3@km` becomes `3000`.
    fn fold(&mut self, expr: ExprId, conversion: &Conversion) -> Option<()> {
        let tree = &self.program.tree;
        let number = if let Expr::WithUnit { value, .. } = tree[expr] { value } else { expr };
        let (&Expr::Int(Some(value)), &Conversion::Number(scale)) = (&tree[number], conversion) else { return None };
        self.replacements.push(Change::replace(tree.span(number).range(), Scaling::of(scale).fold(value)?.to_string()));
        Some(())
    }

    fn need(&mut self, function: Generated, site: Span) -> String {
        if let Generated::Array(scaling) = function {
            self.need(Generated::Number(scaling), site);
        }
        if self.needed.iter().all(|&(known, _)| known != function) {
            self.needed.push((function, site.range()));
        }
        function.name(self.prefix)
    }

    /// The text before and after a value. A one-member comprehension names it, since MiniZinc refuses
    /// `let { any: ... }` in a domain.
    fn around(&mut self, conversion: &Conversion, site: Span, depth: usize) -> (String, String) {
        let name = format!("{}v{depth}", self.prefix);
        let symbols = &self.program.tree.symbols;
        let mut apply = |conversion: &Conversion, value: String| {
            let (before, after) = deeper(|| self.around(conversion, site, depth + 1));
            format!("{before}{value}{after}")
        };
        match conversion {
            &(Conversion::Number(scale) | Conversion::Set(scale)) => {
                (self.need(Generated::Number(Scaling::of(scale)), site) + "(", ")".into())
            }
            Conversion::Array(element) if let Conversion::Number(scale) = **element => {
                (self.need(Generated::Array(Scaling::of(scale)), site) + "(", ")".into())
            }
            Conversion::Array(element) => {
                let member = apply(element, format!("{name}_"));
                (
                    format!("[(arrayXd({name}.1, [{member} | {name}_ in array1d({name}.1)]),) | {name} in [("),
                    ",)]][1].1".into(),
                )
            }
            Conversion::Fields(fields) => {
                let mut members = String::new();
                for (field, conversion) in fields {
                    let (label, access) = match *field {
                        Field::Position(position) => (String::new(), format!("{name}.{position}")),
                        Field::Name(field) => {
                            let field = &symbols[field];
                            (format!("'{field}': "), format!("{name}.'{field}'"))
                        }
                    };
                    let value = conversion.as_ref().map_or_else(|| access.clone(), |it| apply(it, access.clone()));
                    members.push_str(&format!("{label}{value}, "));
                }
                (format!("[({}) | {name} in [", members.trim_end()), "]][1]".into())
            }
        }
    }
}
