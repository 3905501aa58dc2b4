//! Colours for what a grammar of plain MiniZinc cannot know: unit syntax, and which names are enums and their members.

use std::collections::BTreeMap;

use gen_lsp_types::{Position, SemanticToken, SemanticTokens, SemanticTokensParams};
use serde_json::{Value, json};

use super::occurrences::{Kind, Occurrence, occurrences};
use crate::lsp::lexical;
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::program::UnitName;
use crate::source::Span;
use crate::syntax::BindingKind;

#[derive(Clone, Copy)]
enum Class {
    Unit,
    Dimension,
    Enum,
    Member,
    /// `$u`, or the `p` of `array[p of E]`.
    UnitParameter,
    Keyword,
}

/// The types are standard ones, which every theme has a colour for.
pub fn legend() -> Value {
    json!({
        "tokenTypes": ["type", "enum", "enumMember", "typeParameter", "keyword"],
        "tokenModifiers": ["unit", "dimension"],
    })
}

impl Class {
    /// Its type's place in the legend, and the bits of its modifiers.
    fn code(self) -> (u32, u32) {
        match self {
            Self::Unit => (0, 0b01),
            Self::Dimension => (0, 0b10),
            Self::Enum => (1, 0),
            Self::Member => (2, 0),
            Self::UnitParameter => (3, 0),
            Self::Keyword => (4, 0),
        }
    }
}

pub fn semantic_tokens(workspace: &Workspace, params: &SemanticTokensParams) -> Option<SemanticTokens> {
    let view = workspace.view(&params.text_document.uri)?;
    let mut classes = keywords_and_variables(view);
    classes.extend(occurrences(view).iter().filter_map(|found| Some((found.span, class(view, found)?))));
    let mut last = Position { line: 0, character: 0 };
    let encode = |(span, class): (Span, Class)| {
        let (range, (token_type, token_modifiers_bitset)) = (view.range(span), class.code());
        let before = std::mem::replace(&mut last, range.start);
        let delta_line = range.start.line - before.line;
        let delta_start = range.start.character - if delta_line == 0 { before.character } else { 0 };
        let length = view.text(span).encode_utf16().count() as u32;
        SemanticToken { delta_line, delta_start, length, token_type, token_modifiers_bitset }
    };
    Some(SemanticTokens { result_id: None, data: classes.into_iter().map(encode).collect() })
}

fn keywords_and_variables(view: View<'_>) -> BTreeMap<Span, Class> {
    let (text, mut classes) = (view.source().text(), BTreeMap::new());
    let unit_syntax = &view.program.files.get(view.file).outline.unit_syntax;
    for word in unit_syntax.iter().flat_map(|range| lexical::words(text, range.clone())) {
        let start = text[..word.start].trim_end_matches('$').len();
        let class = match &text[word.range()] {
            _ if start < word.start => Class::UnitParameter,
            "unit" | "type" | "infer" | "coord" | "from" => Class::Keyword,
            _ => continue,
        };
        classes.insert(Span::new(view.file, start..word.end), class);
    }
    classes
}

fn class(view: View<'_>, found: &Occurrence<'_>) -> Option<Class> {
    match found.kind {
        Kind::Enum => Some(Class::Enum),
        Kind::Unit => match view.program.unit_named(view.tree.symbols.get(found.name)?, found.span)? {
            UnitName::Declared(item) if item.item(view.tree).dimension.is_none() => Some(Class::Dimension),
            _ => Some(Class::Unit),
        },
        Kind::Value => {
            let declared = &view.tree[view.global(found.name)?].kind;
            matches!(declared, BindingKind::Member(_) | BindingKind::Constructor { .. }).then_some(Class::Member)
        }
        Kind::Local(local) => {
            matches!(view.tree[local].kind, BindingKind::Index { .. }).then_some(Class::UnitParameter)
        }
        Kind::Function | Kind::Field => None,
    }
}
