//! What is put into a file: conversions around the user's expressions, and the new names of overloads.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::generated::{Generated, Scaling};
use super::names;
use super::plan::FileWork;
use super::text::Change;
use crate::check::Rewrites;
use crate::check::conversion::{Conversion, ExplicitConversion};
use crate::program::Program;
use crate::source::Span;
use crate::stack::deeper;
use crate::syntax::{Expr, ExprId, Field, FunctionId, Tree};
use crate::typing::operator_span;

pub struct Written {
    pub changes: Vec<Change>,
    /// Each function that is called, with the first conversion to call it.
    pub functions: Vec<(Generated, Range<usize>)>,
}

/// Text on both sides of an expression.
struct Wrapper {
    span: Span,
    layer: Layer,
    before: String,
    after: String,
}

/// The order of the wrappers of one expression, from the inside out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    /// Parentheses, or the call that an operator becomes.
    Syntax,
    Downcast,
    Explicit,
    DowncastOfExplicit,
    ExactQuotient,
}

pub struct Writer<'a> {
    program: &'a Program,
    tree: &'a Tree,
    rewrites: &'a Rewrites,
    program_prefix: &'a str,
    /// What this file's generated names start with.
    prefix: &'a str,
    functions: Vec<(Generated, Range<usize>)>,
    wrappers: Vec<Wrapper>,
    replacements: Vec<Change>,
}

impl<'a> Writer<'a> {
    pub fn write(program: &'a Program, rewrites: &'a Rewrites, program_prefix: &'a str, work: &'a FileWork) -> Written {
        let mut writer = Self {
            program,
            tree: &program.tree,
            rewrites,
            program_prefix,
            prefix: &work.prefix,
            functions: Vec::new(),
            wrappers: Vec::new(),
            replacements: Vec::new(),
        };
        writer.write_conversions(work);
        writer.write_names(work);
        for &sign in &work.signs {
            writer.wrap(sign, Layer::Syntax, parentheses());
        }
        writer.finish()
    }

    fn write_conversions(&mut self, work: &FileWork) {
        let rewrites = self.rewrites;
        let explicit = || work.explicit_conversions.iter().map(|&position| &rewrites.explicit_conversions[position]);
        let taken_inside: FxHashSet<ExprId> =
            explicit().filter(|it| it.has_site_for_each_member).map(|it| it.call).collect();
        for &expr in work.converted.iter().filter(|expr| !taken_inside.contains(expr)) {
            let conversion = &rewrites.conversions[&expr];
            if self.fold(expr, conversion).is_none() {
                self.convert(expr, conversion, Layer::Downcast, self.tree.span(expr));
            }
        }
        explicit().for_each(|conversion| self.write_explicit_conversion(conversion));
        for quotient in work.exact_quotients.iter().map(|&position| &rewrites.exact_quotients[position]) {
            let (name, divisor) = (format!("{}q", self.prefix), quotient.divisor);
            let before = format!("(let {{ var int: {name} = ");
            let after = format!("; constraint {name} mod {divisor} = 0 }} in {name} div {divisor})");
            self.wrap(self.tree.span(quotient.argument), Layer::ExactQuotient, (before, after));
        }
    }

    /// `ceil(hour, [a, b])` becomes `([ceil_over_60(a), ceil_over_60(b)])`.
    fn write_explicit_conversion(&mut self, explicit: &ExplicitConversion) {
        let (call, operand) = (self.tree.span(explicit.call), self.tree.span(explicit.operand));
        self.replacements.extend([call.start()..operand.start(), operand.end()..call.end()].map(Change::remove));
        let downcast = self.rewrites.conversions.get(&explicit.call).filter(|_| explicit.has_site_for_each_member);
        let is_one_call = matches!(explicit.sites[..], [site] if site.expr == explicit.operand);
        if let Some(conversion) = explicit.conversion.as_ref().filter(|_| is_one_call) {
            let text = self.around(explicit.operand, conversion, call);
            return self.wrap(call, Layer::Syntax, text);
        }
        self.wrap(call, Layer::Syntax, parentheses());
        for site in &explicit.sites {
            for (conversion, layer) in
                [(explicit.conversion.as_ref(), Layer::Explicit), (downcast, Layer::DowncastOfExplicit)]
            {
                let Some(conversion) = conversion else { continue };
                self.convert(site.expr, conversion.of_members(site.depth), layer, call);
            }
        }
    }

    fn write_names(&mut self, work: &FileWork) {
        for &function in &work.renamed_functions {
            self.replacements.push(Change::replace(self.tree[function].name.span.range(), self.new_name(function)));
        }
        for &(expr, callee) in &work.renamed_calls {
            self.call_by_name(expr, self.new_name(callee));
        }
        for &expr in &work.cardinality_calls {
            let name = self.need(Generated::Cardinality, self.tree.span(expr));
            self.call_by_name(expr, name);
        }
    }

    fn new_name(&self, function: FunctionId) -> String {
        let name = &self.tree.symbols[self.tree[function].name.symbol];
        names::overload(self.program_prefix, self.rewrites.renamed_overloads[&function], name)
    }

    /// `f(a)` becomes `name(a)`, and `a + b` becomes `name(a , b)`.
    fn call_by_name(&mut self, expr: ExprId, name: String) {
        if let Expr::Call(call) = &self.tree[expr] {
            return self.replacements.push(Change::replace(call.name.span.range(), name));
        }
        let Some(operator) = operator_span(self.program, expr) else { return };
        self.replacements.push(match self.tree[expr] {
            Expr::Prefix(..) => Change::remove(operator.range()),
            _ => Change::replace(operator.range(), ",".to_owned()),
        });
        self.wrap(self.tree.span(expr), Layer::Syntax, (name + "(", ")".to_owned()));
    }

    /// At one offset, what ends there comes first, the innermost first; then what starts there, the outermost first.
    fn finish(mut self) -> Written {
        self.wrappers.sort_by_key(|wrapper| (wrapper.span.range().len(), wrapper.layer));
        let closing = |it: &Wrapper| Change::insert(it.span.end(), it.after.clone(), it.span.range());
        let opening = |it: &Wrapper| Change::insert(it.span.start(), it.before.clone(), it.span.range());
        let (closings, openings) = (self.wrappers.iter().map(closing), self.wrappers.iter().rev().map(opening));
        Written { changes: closings.chain(openings).chain(self.replacements).collect(), functions: self.functions }
    }

    fn wrap(&mut self, span: Span, layer: Layer, (before, after): (String, String)) {
        self.wrappers.push(Wrapper { span, layer, before, after });
    }

    /// `site` is what an error in a generated function will point to.
    fn convert(&mut self, expr: ExprId, conversion: &Conversion, layer: Layer, site: Span) {
        let text = self.around(expr, conversion, site);
        self.wrap(self.tree.span(expr), layer, text);
    }

    /// `3@km` becomes `3000`.
    fn fold(&mut self, expr: ExprId, conversion: &Conversion) -> Option<()> {
        let tree = self.tree;
        let number = if let Expr::WithUnit { value, .. } = tree[expr] { value } else { expr };
        let (&Expr::Int(Some(value)), &Conversion::Number(scale)) = (&tree[number], conversion) else { return None };
        self.replacements.push(Change::replace(tree.span(number).range(), Scaling::of(scale).fold(value)?.to_string()));
        Some(())
    }

    fn need(&mut self, function: Generated, site: Span) -> String {
        if let Generated::Array(scaling) = function {
            self.need(Generated::Number(scaling), site);
        }
        if self.functions.iter().all(|&(known, _)| known != function) {
            self.functions.push((function, site.range()));
        }
        function.name(self.prefix)
    }

    /// The text before and after a value.
    fn around(&mut self, value: ExprId, conversion: &Conversion, site: Span) -> (String, String) {
        if let Some(function) = self.function_for(conversion, site) {
            return (function + "(", ")".to_owned());
        }
        // A `let` would keep MiniZinc from working a lookup in this array out again for the output.
        if let (Expr::Name(_), Conversion::Array(element)) = (&self.tree[value], conversion) {
            let (before, after) = self.around_array(self.program.text(value), element, site, 0);
            return (before, after.to_owned());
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
                let (before, after) = self.around_array(value, element, site, depth);
                format!("{before}{value}{after}")
            }
            (None, Conversion::Fields(fields)) => {
                let mut members = Vec::new();
                for (field, conversion) in fields {
                    let (label, access) = self.field(value, *field);
                    let member = conversion.as_ref().map(|it| self.converted(&access, it, site, depth));
                    members.push(format!("{label}{},", member.unwrap_or(access)));
                }
                format!("({})", members.join(" "))
            }
            (None, Conversion::Number(_) | Conversion::Set(_)) => value.to_owned(),
        })
    }

    /// The text before and after the last mention of an array that is converted member by member.
    fn around_array(&mut self, array: &str, element: &Conversion, site: Span, depth: usize) -> (String, &'static str) {
        let member = format!("{}v{depth}", self.prefix);
        let converted = self.converted(&member, element, site, depth + 1);
        (format!("arrayXd({array}, [{converted} | {member} in array1d("), ")])")
    }

    /// How a field is labelled in a literal, and how it is read.
    fn field(&self, value: &str, field: Field) -> (String, String) {
        match field {
            Field::Position(position) => (String::new(), format!("{value}.{position}")),
            Field::Name(name) => {
                let name = &self.tree.symbols[name];
                (format!("'{name}': "), format!("({value}).'{name}'"))
            }
        }
    }
}

fn parentheses() -> (String, String) {
    ("(".to_owned(), ")".to_owned())
}
