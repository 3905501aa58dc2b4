//! Tree-sitter's tree of one item, copied flat. It is quicker to walk, and items of one shape can share it.

use tree_sitter::Language;

/// The grammar's names, by id.
pub struct Vocabulary {
    kinds: Vec<String>,
    fields: Vec<String>,
}

impl Vocabulary {
    pub fn of(language: &Language) -> Self {
        let kind = |id: usize| language.node_kind_for_id(id as u16).unwrap_or_default().to_owned();
        let field = |id: usize| language.field_name_for_id(id as u16).unwrap_or_default().to_owned();
        Self {
            kinds: (0..language.node_kind_count()).map(kind).collect(),
            fields: (0..=language.field_count()).map(field).collect(),
        }
    }

    /// The keywords, and some words that are only the names of nodes.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.kinds.iter().map(String::as_str)
    }
}

/// The named nodes and those that fill a field, each before its children. Comments are left out.
pub struct Concrete(Vec<Entry>);

struct Entry {
    kind: u16,
    field: u16,
    start: u32,
    end: u32,
    /// The entry after its last descendant.
    next: u32,
}

impl Concrete {
    /// `tree` has no errors.
    pub fn of(tree: &tree_sitter::Tree) -> Self {
        let (mut entries, mut open) = (Vec::new(), Vec::new());
        let mut cursor = tree.walk();
        loop {
            let (node, field) = (cursor.node(), cursor.field_id().map_or(0, u16::from));
            if !node.is_extra() && (field != 0 || node.is_named()) {
                let (start, end, next) = (node.start_byte() as u32, node.end_byte() as u32, entries.len() as u32 + 1);
                entries.push(Entry { kind: node.kind_id(), field, start, end, next });
                if cursor.goto_first_child() {
                    open.push(entries.len() - 1);
                    continue;
                }
            }
            while !cursor.goto_next_sibling() {
                let Some(parent) = open.pop() else { return Self(entries) };
                entries[parent].next = entries.len() as u32;
                cursor.goto_parent();
            }
        }
    }

    pub fn root<'a>(&'a self, vocabulary: &'a Vocabulary) -> Node<'a> {
        Node { entries: &self.0, vocabulary, index: 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    entries: &'a [Entry],
    vocabulary: &'a Vocabulary,
    index: usize,
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.entries[self.index]
    }

    pub fn kind(self) -> &'a str {
        &self.vocabulary.kinds[usize::from(self.entry().kind)]
    }

    /// Its bytes in the text that was parsed.
    pub fn range(self) -> std::ops::Range<usize> {
        self.entry().start as usize..self.entry().end as usize
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let within = move |index: usize| (index < self.entry().next as usize).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.entry().next as usize))
    }

    /// The children that fill a field.
    pub fn all(self, field: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| self.vocabulary.fields[usize::from(child.entry().field)] == field)
    }

    pub fn get(self, field: &'static str) -> Option<Self> {
        self.all(field).next()
    }
}
