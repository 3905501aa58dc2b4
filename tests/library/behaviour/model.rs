//! Writes a call as a model.

use std::collections::BTreeSet;

use super::call::{Argument, Call, FACTOR, LENGTH, Member, Value, draw};
use super::variant::Variant;
use crate::declaration::Declaration;
use crate::minizinc::LIBRARY;
use crate::shape::{Base, Shape};

pub struct Model<'a> {
    pub call: &'a Call<'a>,
    pub variant: &'a Variant,
}

impl Model<'_> {
    /// Each solution is one line: the decisions, a `|`, and the numbers of the result.
    pub fn text(&self) -> String {
        let (signature, decisions) = (self.call.signature, self.decisions());
        let mut arguments: Vec<String> = self.call.arguments.iter().map(|argument| self.argument(argument)).collect();
        if let Some((name, last)) = distinguishing_name(signature).zip(arguments.last_mut()) {
            *last = format!("{name}: {last}");
        }
        let call = format!("{}({})", signature.name, arguments.join(", "));
        let mut lines = self.includes();
        lines.extend(self.units());
        lines.extend(decisions.iter().map(|decision| format!("var {}: {};", decision.domain, decision.name)));
        let is_constraint = signature.text.starts_with("predicate");
        lines.push(if is_constraint { format!("constraint {call};") } else { format!("any: result = {call};") });

        let searches: Vec<&str> = decisions.iter().map(|decision| decision.search.as_str()).collect();
        lines.push(format!("solve :: seq_search([{}]) satisfy;", searches.join(", ")));
        let shown: String = decisions.iter().map(|decision| format!("\\({}) ", decision.name)).collect();
        let result = if is_constraint { "[]".to_owned() } else { self.result() };
        lines.push(format!("output [\"{shown}|\", show({result}), \"\\n\"];"));
        lines.join("\n")
    }

    fn includes(&self) -> Vec<String> {
        let declarations = LIBRARY.declarations.iter().filter(|theirs| theirs.name == self.call.signature.name);
        let files = declarations.map(|theirs| theirs.file.as_str());
        let is_implicit =
            |file: &str| ["stdlib", "redefinitions", "nosets", "fzn_"].iter().any(|it| file.starts_with(it));
        let files: BTreeSet<&str> = files.filter(|file| !is_implicit(file) && !file.starts_with("flatzinc_")).collect();
        files.into_iter().map(|file| format!("include \"{file}\";")).collect()
    }

    /// A family of two units for each variable.
    fn units(&self) -> Vec<String> {
        let variables = self.call.scalable_variables().into_iter().chain(self.call.labels.iter().map(String::as_str));
        let family = |variable: &str| {
            let [kind, fine, coarse] = ["kind", "fine", "coarse"].map(|size| unit_name(variable, size));
            format!("unit type {kind}; unit {kind}: {fine}; unit {kind}: {coarse} = {FACTOR}@{fine};")
        };
        variables.filter(|_| self.variant.has_units).map(family).collect()
    }

    fn decisions(&self) -> Vec<Decision> {
        let mut decisions = Vec::new();
        for Argument { shape, members } in &self.call.arguments {
            for member in members {
                let Value::Decision { name, low, high } = &member.value else { continue };
                let (kind, domain) = match shape.base {
                    Base::Bool => ("bool", "bool".to_owned()),
                    _ if shape.is_set => ("set", format!("set of {low}..{high}")),
                    _ => ("int", format!("{low}..{high}")),
                };
                let end = ["min", "max"][draw((name, self.call.seed), 2)];
                let search = format!("{kind}_search([{name}], input_order, indomain_{end})");
                decisions.push(Decision { name: name.clone(), domain, search });
            }
        }
        decisions.sort_by_key(|decision| draw((self.call.seed, &decision.name), 1000));
        decisions
    }

    fn argument(&self, Argument { shape, members }: &Argument) -> String {
        let written: Vec<String> = members.iter().map(|member| self.member(shape, member)).collect();
        let (rank, list) = (shape.indices.len(), written.join(", "));
        if rank == 0 {
            return list;
        }
        let index_set = |(dimension, variable): (usize, &Option<String>)| {
            let length = if dimension + 1 < rank { LENGTH } else { members.len() / LENGTH.pow(rank as u32 - 1) };
            match variable.as_ref().filter(|&it| self.call.labels.contains(it) && self.variant.has_units) {
                Some(variable) => format!("(1..{length})@{}", unit_name(variable, "fine")),
                None => format!("1..{length}"),
            }
        };
        let index_sets: Vec<String> = shape.indices.iter().enumerate().map(index_set).collect();
        format!("array{rank}d({}, [{list}])", index_sets.join(", "))
    }

    fn member(&self, shape: &Shape, member: &Member) -> String {
        let number = |text: &str| self.number(shape, text, member.is_coarse);
        match &member.value {
            Value::Decision { name, .. } if shape.is_set => format!("{{{} | v in {name}}}", number("v")),
            Value::Decision { name, .. } if shape.base == Base::Bool => name.clone(),
            Value::Decision { name, .. } => number(name),
            Value::Number(value) => number(&format!("({value})")),
            Value::Set(values) => {
                format!("{{{}}}", values.iter().map(|it| number(&it.to_string())).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn number(&self, shape: &Shape, text: &str, is_coarse: bool) -> String {
        let (factor, offset) = self.variant.transform(self.call, shape);
        let offset = if is_coarse && self.variant.has_units { offset / FACTOR } else { offset };
        let factor = if is_coarse && !self.variant.has_units { factor * FACTOR } else { factor };
        let whole =
            if (factor, offset) == (1, 0) { text.to_owned() } else { format!("({factor} * {text} + {offset})") };
        match shape.base {
            Base::Bool => format!("({text} = 1)"),
            Base::Float => format!("int2float({whole}){}", self.suffix(shape, is_coarse)),
            _ => whole + &self.suffix(shape, is_coarse),
        }
    }

    /// Only the first variable of a product is ever coarse.
    fn suffix(&self, shape: &Shape, is_coarse: bool) -> String {
        if shape.powers.is_empty() || !self.variant.has_units {
            return String::new();
        }
        let factor = |(position, (variable, power)): (usize, &(String, i32))| {
            let unit = unit_name(variable, if is_coarse && position == 0 { "coarse" } else { "fine" });
            if *power == 1 { unit } else { format!("{unit}^{power}") }
        };
        let product = shape.powers.iter().enumerate().map(factor).collect::<Vec<_>>().join("*");
        format!("@{}({product})", if self.call.is_position(shape) { "coord" } else { "" })
    }

    /// A flat list, in the fine unit.
    fn result(&self) -> String {
        let shape = &self.call.result;
        let members = if shape.indices.is_empty() { "[result]" } else { "array1d(result)" };
        let generator = if shape.is_set { "v in fix(member)" } else { "v = fix(member)" };
        format!("[v{} | member in {members}, {generator}]", self.suffix(shape, false))
    }
}

/// Two forms of `cumulatives` differ only in the name of their last parameter.
fn distinguishing_name(signature: &Declaration) -> Option<&str> {
    let name = signature.parameters.last()?.name.as_deref()?;
    (signature.name == "cumulatives" && name.ends_with("_bound")).then_some(name)
}

struct Decision {
    name: String,
    domain: String,
    search: String,
}

fn unit_name(variable: &str, size: &str) -> String {
    format!("{size}_{}", variable.trim_start_matches('$'))
}
