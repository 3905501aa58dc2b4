//! Conversions as text around the user's expressions.

use std::cmp::Reverse;
use std::ops::Range;

use super::generated::{Generated, Scaling};
use super::text::Change;
use crate::check::Rewrites;
use crate::check::conversion::Conversion;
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

    pub fn write(&mut self, rewrites: &Rewrites, file: FileId) {
        let tree = &self.program.tree;
        let is_here = |expr: ExprId| tree.span(expr).file == file;
        let mut automatic: Vec<_> = rewrites.conversions.iter().filter(|&(&expr, _)| is_here(expr)).collect();
        automatic.sort_by_key(|&(&expr, _)| expr);
        for (&expr, conversion) in automatic {
            if self.fold(expr, conversion).is_none() {
                let text = self.around(conversion, tree.span(expr));
                self.wrap(expr, expr, text);
            }
        }
        for explicit in rewrites.explicit_conversions.iter().filter(|it| is_here(it.call)) {
            let (call, operand) = (tree.span(explicit.call), tree.span(explicit.operand));
            let text = explicit.conversion.as_ref().map_or(("(".into(), ")".into()), |it| self.around(it, call));
            self.replacements.extend([call.start()..operand.start(), operand.end()..call.end()].map(Change::remove));
            // It goes inside any downcast of the call's result.
            self.wrap(explicit.call, explicit.operand, text);
        }
        for quotient in rewrites.exact_quotients.iter().filter(|it| is_here(it.call)) {
            let (name, divisor) = (format!("{}q", self.prefix), quotient.divisor);
            let after = format!("; constraint {name} mod {divisor} = 0 }} in {name} div {divisor})");
            // It goes outside any downcast of the argument.
            self.wrap(quotient.argument, quotient.call, (format!("(let {{ var int: {name} = "), after));
        }
        for &expr in rewrites.cardinality_calls.iter().filter(|&&expr| is_here(expr)) {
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

    /// The text before and after a value.
    fn around(&mut self, conversion: &Conversion, site: Span) -> (String, String) {
        if let Some(function) = self.function_for(conversion, site) {
            return (function + "(", ")".to_owned());
        }
        let name = format!("{}v", self.prefix);
        (format!("(let {{ any: {name} = "), format!(" }} in {})", self.converted(&name, conversion, site, 0)))
    }

    fn function_for(&mut self, conversion: &Conversion, site: Span) -> Option<String> {
        match conversion {
            &Conversion::Number(scale) => Some(self.need(Generated::Number(Scaling::of(scale)), site)),
            Conversion::Array(element) if let Conversion::Number(scale) = **element => {
                Some(self.need(Generated::Array(Scaling::of(scale)), site))
            }
            _ => None,
        }
    }

    /// The converted value of a name, or of a field of one, which may be repeated.
    fn converted(&mut self, value: &str, conversion: &Conversion, site: Span, depth: usize) -> String {
        deeper(|| match (self.function_for(conversion, site), conversion) {
            (Some(function), _) => format!("{function}({value})"),
            (None, Conversion::Array(element)) => {
                let member = format!("{}v{depth}", self.prefix);
                let converted = self.converted(&member, element, site, depth + 1);
                format!("arrayXd({value}, [{converted} | {member} in array1d({value})])")
            }
            (None, Conversion::Fields(fields)) => {
                let member = |(field, conversion): &(Field, Option<Conversion>)| {
                    let (label, access) = self.field(value, *field);
                    label
                        + &conversion.as_ref().map_or(access.clone(), |it| self.converted(&access, it, site, depth))
                        + ","
                };
                format!("({})", fields.iter().map(member).collect::<Vec<_>>().join(" "))
            }
            (None, Conversion::Number(_) | Conversion::Set(_)) => value.to_owned(),
        })
    }

    /// How a field is labelled in a literal, and how it is read.
    fn field(&self, value: &str, field: Field) -> (String, String) {
        match field {
            Field::Position(position) => (String::new(), format!("{value}.{position}")),
            Field::Name(name) => {
                let name = &self.program.tree.symbols[name];
                (format!("'{name}': "), format!("({value}).'{name}'"))
            }
        }
    }
}
