//! The type and unit of an expression, the definition of a unit, the signature of a function.

use gen_lsp_types::{Contents, Hover, HoverParams, MarkupKind};

use super::hints::factors;
use super::markup::{self, Block};
use super::subject::Subject;
use crate::check::unit_type::UnitType;
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::syntax::{BindingId, BindingKind, ExprId, FunctionId};

/// A call that fits no overload shows this many of them.
const MAX_SIGNATURES: usize = 8;

pub fn hover(workspace: &Workspace, params: &HoverParams, format: MarkupKind) -> Option<Hover> {
    let (view, offset) = View::at(workspace, &params.text_document_position_params)?;
    let mut described = view.subjects(offset).map(|(span, subject)| (span, describe(view, subject)));
    let (span, blocks) = described.find(|(_, blocks)| !blocks.is_empty())?;
    Some(Hover { contents: Contents::MarkupContent(markup::render(blocks, format)), range: Some(view.range(span)) })
}

fn describe(view: View<'_>, subject: Subject<'_>) -> Vec<Block> {
    match subject {
        Subject::Include(_) => Vec::new(),
        Subject::Unit(item) => vec![Block::Code(view.program.sources().text(item.span).into())],
        Subject::Binding(binding) => declared(view, binding),
        Subject::Function(function) => vec![signatures(view, &[function])],
        Subject::Callee(expr, call) => match view.callees(expr, call) {
            [] => expression(view, expr),
            functions => called(view, expr, functions),
        },
        Subject::Expr(expr) => expression(view, expr),
    }
}

fn expression(view: View<'_>, expr: ExprId) -> Vec<Block> {
    let ty = view.checked.expr(expr);
    let mut blocks = match view.program.meaning(expr) {
        // An alias, or an index in a unit, is a name without being a value.
        Some(binding) if !is_known(ty) => declared(view, binding),
        Some(binding) => named(view, binding, ty, &view.describe().expr(expr)),
        None => typed(view, ty, view.describe().expr(expr)),
    };
    let explicit = view.explicit_conversion(expr).and_then(|it| it.conversion.as_ref());
    blocks.extend(explicit.map(|it| Block::Prose(format!("Converts its operand: {}", factors(view, it)))));
    blocks.extend(conversion(view, expr));
    blocks
}

fn declared(view: View<'_>, binding: BindingId) -> Vec<Block> {
    named(view, binding, view.checked.binding(binding), &view.describe().binding(binding))
}

/// `text` is the type, as it is written.
fn named(view: View<'_>, binding: BindingId, ty: &UnitType, text: &str) -> Vec<Block> {
    let name = view.program.sources().text(view.tree[binding].name.span);
    match view.tree[binding].kind {
        BindingKind::Enum => vec![Block::Code(format!("enum {name}"))],
        BindingKind::Constructor { of, .. } => typed(view, ty, format!("{}: {name}({text})", view.program.name(of))),
        BindingKind::Alias(_) => typed(view, ty, format!("type {name} = {text}")),
        _ => typed(view, ty, format!("{text}: {name}")),
    }
}

/// A type within some code, and what its unit stands for if that has a shorthand.
fn typed(view: View<'_>, ty: &UnitType, code: String) -> Vec<Block> {
    if !is_known(ty) {
        return Vec::new();
    }
    let shorthand = ty.leaf().and_then(|leaf| leaf.measure.unit()).filter(|unit| unit.has_shorthand());
    let spelt_out = shorthand.map(|unit| Block::Prose(format!("Unit: {}", view.describe().unit(unit))));
    std::iter::once(Block::Code(code)).chain(spelt_out).collect()
}

fn called(view: View<'_>, call: ExprId, functions: &[FunctionId]) -> Vec<Block> {
    let ty = view.checked.expr(call);
    let result = ty.has_units().then(|| Block::Prose(format!("Here it gives {}", view.describe().expr(call))));
    std::iter::once(signatures(view, functions)).chain(result).chain(conversion(view, call)).collect()
}

fn signatures(view: View<'_>, functions: &[FunctionId]) -> Block {
    let header = |&function: &FunctionId| view.program.sources().text(view.tree[function].header);
    Block::Code(functions.iter().take(MAX_SIGNATURES).map(header).collect::<Vec<_>>().join("\n"))
}

fn conversion(view: View<'_>, expr: ExprId) -> Option<Block> {
    let conversion = view.checked.rewrites.conversions.get(&expr)?;
    Some(Block::Prose(format!("Converted here: {}", factors(view, conversion))))
}

fn is_known(ty: &UnitType) -> bool {
    !ty.any_part(&mut |part| matches!(part, UnitType::Error | UnitType::Unknown))
}
