//! Inlay hints: inferred units, the type that `any` stands for, each automatic conversion, and the units of data.

use gen_lsp_types::{InlayHint, InlayHintKind, InlayHintParams, Label};

use super::inferred::unwritten_units;
use crate::check::conversion::Conversion;
use crate::lsp::lexical::{DataName, Part, names_in_data};
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::source::{Role, Span};
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Field, TypeKind};

struct Hint {
    /// An empty span.
    place: Span,
    label: String,
    kind: Option<InlayHintKind>,
}

pub fn hints(workspace: &Workspace, params: &InlayHintParams) -> Option<Vec<InlayHint>> {
    let view = workspace.view(&params.text_document.uri)?;
    let visible = Span::new(view.file, view.offset(params.range.start)..view.offset(params.range.end));
    let types = view.tree.binding_ids().filter_map(|binding| type_of_any(view, binding));
    let conversions = view.tree.expr_ids().flat_map(|expr| conversion(view, expr));
    let insertions = unwritten_units(view).into_iter().flat_map(|unwritten| unwritten.insertions);
    let units = insertions.map(|edit| Hint { place: edit.span, label: edit.text, kind: Some(InlayHintKind::Type) });
    let mut hints: Vec<Hint> = types.chain(conversions).chain(units).chain(units_of_data(view)).collect();
    hints.retain(|hint| visible.contains(hint.place));
    // Stable, so that of two conversions that end together the inner one comes first.
    hints.sort_by_key(|hint| hint.place);
    Some(hints.into_iter().map(|hint| to_protocol(view, hint)).collect())
}

fn type_of_any(view: View<'_>, binding: BindingId) -> Option<Hint> {
    let (written, ty) = (&view.tree[view.tree[binding].declaration()?.ty], view.checked.binding(binding));
    (matches!(written.kind, TypeKind::Any) && ty.has_units()).then(|| Hint {
        place: written.span.after(),
        label: view.describe().binding(binding),
        kind: Some(InlayHintKind::Type),
    })
}

/// After each name that data assigns, the unit in which its bare numbers are read.
fn units_of_data(view: View<'_>) -> Vec<Hint> {
    if view.source().role != Role::Data {
        return Vec::new();
    }
    let hint = |found: DataName<'_>| {
        let binding = view.global(found.name).filter(|_| found.part == Part::Assigned)?;
        let ty = view.checked.binding(binding);
        let label = match ty.leaf() {
            _ if matches!(view.tree[binding].kind, BindingKind::Enum) => return None,
            Some(number) if number.measure.has_unit() => format!("in {}", view.describe().after_at(&number.measure)),
            None if ty.has_units() => format!("as {}", view.describe().binding(binding)),
            _ => return None,
        };
        Some(Hint { place: Span::new(view.file, found.range).after(), label, kind: Some(InlayHintKind::Type) })
    };
    names_in_data(view.file, view.source()).into_iter().filter_map(hint).collect()
}

/// `a + b×1000` would say that only `b` is converted, so a loose expression gets parentheses.
fn conversion(view: View<'_>, expr: ExprId) -> Vec<Hint> {
    let Some(conversion) = view.checked.rewrites.conversions.get(&expr) else { return Vec::new() };
    let (span, factors) = (view.tree.span(expr), factors(view, conversion));
    let hint = |place, label| Hint { place, label, kind: None };
    match view.tree[expr] {
        Expr::Binary(..) | Expr::Range(..) | Expr::Let { .. } | Expr::Annotated { .. } => {
            vec![hint(span.before(), "(".into()), hint(span.after(), format!("){factors}"))]
        }
        _ => vec![hint(span.after(), factors)],
    }
}

/// `×1000`, or for the fields of a record `(.load×1000, .wait×60)`.
pub fn factors(view: View<'_>, conversion: &Conversion) -> String {
    let of_field = |(field, conversion): &(Field, Option<Conversion>)| {
        let factors = factors(view, conversion.as_ref()?);
        Some(match *field {
            Field::Position(position) => format!(".{position}{factors}"),
            Field::Name(name) => format!(".{}{factors}", &view.tree.symbols[name]),
        })
    };
    deeper(|| match conversion {
        Conversion::Number(scale) | Conversion::Set(scale) => match scale.offset.to_float() {
            Some(offset) if scale.has_offset() => format!("×{}{offset:+}", scale.factor),
            _ => format!("×{}", scale.factor),
        },
        Conversion::Array(element) => factors(view, element),
        Conversion::Fields(fields) => {
            format!("({})", fields.iter().filter_map(of_field).collect::<Vec<_>>().join(", "))
        }
    })
}

fn to_protocol(view: View<'_>, Hint { place, label, kind }: Hint) -> InlayHint {
    InlayHint {
        position: view.range(place).start,
        padding_left: Some(label.starts_with(char::is_alphabetic)),
        label: Label::String(label),
        kind,
        padding_right: None,
        text_edits: None,
        tooltip: None,
        data: None,
    }
}
