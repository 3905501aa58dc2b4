//! Parses one item with the tree-sitter grammar, which defines the language and finds every syntax error.

use std::ops::{ControlFlow, Range};

use tree_sitter::{Language, ParseOptions, ParseState, Point};

use super::concrete::{Checkpoint, Concrete};
use super::errors::{first_error, syntax_error};
use super::vocabulary::{Kind, Slot};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// How far past an error the parser may go on recovering, which is slow on garbage.
const RECOVERY_BYTES: usize = 2000;

pub struct Grammar {
    parser: tree_sitter::Parser,
    /// By tree-sitter's id. A node without a kind is left out, and its children go to its parent.
    kinds: Vec<Option<Kind>>,
    slots: Vec<Slot>,
}

impl Grammar {
    pub fn new() -> Self {
        let language: Language = tree_sitter_mznu::LANGUAGE.into();
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&language).expect("the grammar is built for this tree-sitter");
        let slot = |id: u16| Slot::named(language.field_name_for_id(id).unwrap_or_default());
        Self {
            parser,
            kinds: (0..language.node_kind_count() as u16).map(|id| kind(&language, id)).collect(),
            slots: (0..=language.field_count() as u16).map(slot).collect(),
        }
    }

    /// Parses the `stretches` of an item, as if nothing lay between them.
    pub fn parse(
        &mut self,
        text: &str,
        item: Span,
        stretches: &[Range<usize>],
        nodes: &mut Concrete,
    ) -> Result<(), Diagnostic> {
        let parsed = self.run(&text[item.range()], item.start(), stretches).map_err(|offset| {
            let place = text.floor_char_boundary(item.start() + offset);
            syntax_error(Span::new(item.file, place..place), "syntax error", text, item)
        })?;
        if parsed.root_node().has_error() {
            return Err(first_error(parsed.root_node(), text, item));
        }
        self.copy(&parsed, item.start(), nodes);
        Ok(())
    }

    /// On giving up, it tells where in the item the trouble began.
    fn run(&mut self, item: &str, start: usize, stretches: &[Range<usize>]) -> Result<tree_sitter::Tree, usize> {
        let included = stretches.iter().map(|stretch| tree_sitter::Range {
            start_byte: stretch.start - start,
            end_byte: stretch.end - start,
            start_point: Point::default(),
            end_point: Point::default(),
        });
        self.parser.set_included_ranges(&included.collect::<Vec<_>>()).map_err(|_| 0usize)?;
        let mut trouble: Option<usize> = None;
        let mut watch = |state: &ParseState| {
            let offset = state.current_byte_offset();
            let is_hopeless = state.has_error() && offset > *trouble.get_or_insert(offset) + RECOVERY_BYTES;
            if is_hopeless { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut read = |offset: usize, _| item.as_bytes().get(offset..).unwrap_or_default();
        let options = ParseOptions::new().progress_callback(&mut watch);
        self.parser.parse_with_options(&mut read, None, Some(options)).ok_or_else(|| {
            self.parser.reset();
            trouble.unwrap_or(0)
        })
    }

    /// Walks tree-sitter's tree in post-order.
    fn copy(&self, parsed: &tree_sitter::Tree, item_start: usize, nodes: &mut Concrete) {
        nodes.clear();
        let mut cursor = parsed.walk();
        // For each node on the way down to the cursor, where its children begin.
        let mut path: Vec<Checkpoint> = vec![nodes.checkpoint()];
        loop {
            while cursor.goto_first_child() {
                path.push(nodes.checkpoint());
            }
            loop {
                let Some(children) = path.pop() else { return };
                let node = cursor.node();
                let slot = self.slots[usize::from(cursor.field_id().map_or(0, u16::from))];
                let kind = self.kinds[usize::from(node.kind_id())];
                if let Some(kind) = kind.filter(|&kind| kind != Kind::Token || slot != Slot::None) {
                    nodes.add_parent(kind, item_start + node.start_byte()..item_start + node.end_byte(), children);
                    nodes.fill(slot);
                }
                if cursor.goto_next_sibling() {
                    path.push(nodes.checkpoint());
                    break;
                }
                cursor.goto_parent();
            }
        }
    }
}

fn kind(language: &Language, id: u16) -> Option<Kind> {
    if !language.node_kind_is_named(id) {
        return Some(Kind::Token);
    }
    Some(Kind::named(language.node_kind_for_id(id)?)).filter(|&kind| kind != Kind::Token)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_nodes_without_meaning_are_left_out() {
        let language: Language = tree_sitter_mznu::LANGUAGE.into();
        let left_out = (0..language.node_kind_count() as u16).filter(|&id| kind(&language, id).is_none());
        let mut names: Vec<&str> = left_out.filter_map(|id| language.node_kind_for_id(id)).collect();
        names.sort_unstable();
        assert_eq!(
            names.join(" "),
            "array_literal_member block_comment doc_comment escape_sequence line_comment string_characters"
        );
    }
}
