//! The type and unit of an expression, the definition of a unit, the signature of a function, and their comments.

use gen_lsp_types::{Contents, Hover, HoverParams, MarkupKind};

use super::comments::documentation;
use super::hints::factors;
use super::inferred::signature;
use super::markup::{self, Block};
use super::repair::repaired;
use super::subject::Subject;
use crate::check::unit_type::UnitType;
use crate::diagnostic::Edit;
use crate::lsp::lexical;
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::source::Span;
use crate::syntax::{BindingId, BindingKind, ExprId, FunctionId};

/// A call that fits no overload shows this many of them.
const MAX_SIGNATURES: usize = 8;
const MAX_EXCERPT: usize = 100;

pub fn hover(workspace: &Workspace, params: &HoverParams, format: MarkupKind) -> Option<Hover> {
    let (view, offset) = workspace.view_at(&params.text_document_position_params)?;
    let (span, blocks) = about(view, offset).or_else(|| about_unfinished(view, offset))?;
    let range = span.map(|span| view.range(span));
    Some(Hover { contents: Contents::MarkupContent(markup::render(blocks, format)), range })
}

fn about(view: View<'_>, offset: usize) -> Option<(Option<Span>, Vec<Block>)> {
    let mut described = view.subjects(offset).map(|(span, subject)| (Some(span), describe(view, subject)));
    described.find(|(_, blocks)| !blocks.is_empty())
}

/// The item is finished after the cursor's word. What reaches beyond that has no place in the user's text.
fn about_unfinished(view: View<'_>, offset: usize) -> Option<(Option<Span>, Vec<Block>)> {
    let item = view.tree.broken.iter().find(|item| item.contains(Span::new(view.file, offset..offset)))?;
    let word =
        lexical::words(view.source().text(), item.range()).find(|word| (word.start..=word.end).contains(&offset))?;
    let analysed = repaired(view, &Edit::new(Span::new(view.file, word.end..word.end), ""))?;
    let (span, blocks) = about(view.within(&analysed), word.start)?;
    Some((span.filter(|span| span.end() <= word.end), blocks))
}

fn describe(view: View<'_>, subject: Subject<'_>) -> Vec<Block> {
    match subject {
        Subject::Include(_) => Vec::new(),
        Subject::Unit(item) => {
            [Block::Code(view.text(item.span).into())].into_iter().chain(comments(view, item.name.span)).collect()
        }
        Subject::Binding(binding) => declared(view, binding),
        Subject::Function(function) => signatures(view, &[function]),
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
    let name = view.text(view.tree[binding].name.span);
    let mut blocks = match view.tree[binding].kind {
        BindingKind::Enum => vec![Block::Code(format!("enum {name}"))],
        BindingKind::Constructor { of, .. } => typed(view, ty, format!("{}: {name}({text})", view.program.name(of))),
        BindingKind::Alias(_) => typed(view, ty, format!("type {name} = {text}")),
        _ => typed(view, ty, format!("{text}: {name}")),
    };
    let is_own_item = view.program.global(view.tree[binding].name.symbol) == Some(binding)
        && !matches!(view.tree[binding].kind, BindingKind::Member(_) | BindingKind::Constructor { .. });
    if is_own_item && !blocks.is_empty() {
        blocks.extend(comments(view, view.tree[binding].name.span));
    }
    blocks.extend(reasons(view, binding));
    blocks
}

/// How a name came by its inferred unit, step by step back to an annotation.
fn reasons(view: View<'_>, binding: BindingId) -> Vec<Block> {
    let explainer = view.explainer();
    let Some((_, inferred)) = explainer.slot_of(binding) else { return Vec::new() };
    if inferred.is_ambiguous || !inferred.measure.has_unit() {
        return Vec::new();
    }
    let steps = explainer.derivation_of(binding);
    if steps.is_empty() {
        return vec![Block::Prose("The unit is inferred from its uses.".into())];
    }
    let step = |(span, what): (Span, String)| Block::Step { place: place(view, span), what, code: excerpt(view, span) };
    std::iter::once(Block::Prose("The unit is inferred:".into())).chain(steps.into_iter().map(step)).collect()
}

/// `line 3`, or in another file `part.mzn, line 3`.
fn place(view: View<'_>, span: Span) -> String {
    let line = view.range(span).start.line + 1;
    match view.program.sources()[span.file].path.file_name() {
        Some(file) if span.file != view.file => format!("{}, line {line}", file.display()),
        _ => format!("line {line}"),
    }
}

/// The line on which a span starts, or only the span if that is too long.
fn excerpt(view: View<'_>, span: Span) -> String {
    let source = &view.program.sources()[span.file];
    let line = source.text()[source.line_range(source.line_at(span.start()))].trim();
    let code = if line.len() <= MAX_EXCERPT { line } else { view.text(span).lines().next().unwrap_or_default() };
    code.chars().take(MAX_EXCERPT).collect()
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
    signatures(view, functions).into_iter().chain(result).chain(conversion(view, call)).collect()
}

fn signatures(view: View<'_>, functions: &[FunctionId]) -> Vec<Block> {
    let shown: Vec<String> = functions.iter().take(MAX_SIGNATURES).map(|&function| signature(view, function)).collect();
    let first_name = functions.first().map(|&function| view.tree[function].name.span);
    std::iter::once(Block::Code(shown.join("\n")))
        .chain(first_name.into_iter().flat_map(|it| comments(view, it)))
        .collect()
}

fn comments(view: View<'_>, name: Span) -> impl Iterator<Item = Block> {
    documentation(view, name).into_iter().map(Block::Prose)
}

fn conversion(view: View<'_>, expr: ExprId) -> Option<Block> {
    let conversion = view.checked.rewrites.conversions.get(&expr)?;
    Some(Block::Prose(format!("Converted here: {}", factors(view, conversion))))
}

fn is_known(ty: &UnitType) -> bool {
    !ty.any_part(&mut |part| matches!(part, UnitType::Error | UnitType::Unknown))
}
