//! Runs the queries on source text. `tree-sitter test` checks which colour each thing gets.

use std::collections::HashMap;
use std::fs;

use tree_sitter::{Node, Parser, Query, QueryCursor, StreamingIterator, Tree};
use tree_sitter_mznu::{FOLDS_QUERY, HIGHLIGHTS_QUERY, INDENTS_QUERY, LANGUAGE, LOCALS_QUERY};

fn parse(source: &str) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&LANGUAGE.into()).unwrap();
    parser.parse(source, None).unwrap()
}

fn compile(query: &str) -> Query {
    Query::new(&LANGUAGE.into(), query).unwrap()
}

fn captures<'q, 't>(query: &'q Query, tree: &'t Tree, source: &str) -> Vec<(&'q str, Node<'t>)> {
    let mut found = Vec::new();
    QueryCursor::new().matches(query, tree.root_node(), source.as_bytes()).for_each(|each| {
        found.extend(each.captures().iter().map(|it| (query.capture_names()[it.index as usize], it.node)));
    });
    found
}

/// The text of each node that `query` captures as `name`, in the order of the source.
fn captured<'s>(query: &str, name: &str, source: &'s str) -> Vec<&'s str> {
    let (query, tree) = (compile(query), parse(source));
    let mut found = captures(&query, &tree, source);
    found.sort_by_key(|(_, node)| node.start_byte());
    found.iter().filter(|(capture, _)| *capture == name).map(|(_, node)| &source[node.byte_range()]).collect()
}

/// The source of each corpus test: the text between its header and its tree.
fn corpus_sources() -> Vec<String> {
    let (header_rule, tree_rule) = ("=".repeat(80), "-".repeat(80));
    let mut sources = Vec::new();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/test/corpus")).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        sources.extend(text.split(&header_rule).filter_map(|part| Some(part.split_once(&tree_rule)?.0.to_owned())));
    }
    sources
}

fn tokens(node: Node) -> Vec<Node> {
    match node.child_count() {
        0 => vec![node],
        _ => node.children(&mut node.walk()).flat_map(tokens).collect(),
    }
}

#[test]
fn every_token_of_the_corpus_is_highlighted_exactly_once() {
    let query = compile(HIGHLIGHTS_QUERY);
    let mut checked = 0;
    for source in corpus_sources() {
        let tree = parse(&source);
        if tree.root_node().has_error() || tree.root_node().child_count() == 0 {
            continue;
        }
        let mut highlights: HashMap<Node, Vec<&str>> = HashMap::new();
        for (name, node) in captures(&query, &tree, &source) {
            tokens(node).into_iter().for_each(|token| highlights.entry(token).or_default().push(name));
        }
        for token in tokens(tree.root_node()) {
            let names = highlights.remove(&token).unwrap_or_default();
            assert_eq!(names.len(), 1, "`{}` is {names:?} in {source}", &source[token.byte_range()]);
            checked += 1;
        }
    }
    assert!(checked > 1000, "the corpus has only {checked} tokens");
}

#[test]
fn units_and_fields_are_not_locals() {
    let source = "function int: f(int@s: a) = let { int: b = a.field@s } in sum(i in S)(c[i] + b);";
    assert_eq!(captured(LOCALS_QUERY, "local.definition", source), ["a", "b", "i"]);
    assert_eq!(captured(LOCALS_QUERY, "local.reference", source), ["a", "S", "c", "i", "b"]);
}

#[test]
fn items_containers_and_block_comments_fold() {
    let source = "/* a */ x = f([1]); % b";
    assert_eq!(captured(FOLDS_QUERY, "fold", source), ["/* a */", "x = f([1])", "[1]"]);
}

#[test]
fn branches_and_closing_brackets_end_an_indent() {
    let source = "x = if a then {1} endif;";
    assert_eq!(
        captured(INDENTS_QUERY, "indent.begin", source),
        ["x = if a then {1} endif", "if a then {1} endif", "{1}"]
    );
    assert_eq!(captured(INDENTS_QUERY, "indent.branch", source), ["then", "}", "endif"]);
}
