//! From text to tree, seen through the spans.

use super::{Expr, ExprId, Item, Parser, Tree, UnitItem};
use crate::source::{Role, Source, Sources};

fn parse(text: &str) -> Tree {
    let file = Sources::default().add(Source::new("m.mzn".into(), Role::Model, text.into()));
    let mut parser = Parser::new();
    parser.parse(file, text, 0..text.len());
    let (tree, errors) = parser.finish();
    assert!(errors.is_empty(), "{errors:?}");
    tree
}

fn unit_items(tree: &Tree) -> Vec<&UnitItem> {
    tree.items.iter().filter_map(|item| if let Item::Unit(unit) = item { Some(unit) } else { None }).collect()
}

fn texts<'a>(text: &'a str, tree: &Tree, exprs: impl IntoIterator<Item = ExprId>) -> Vec<&'a str> {
    exprs.into_iter().map(|expr| &text[tree.span(expr).range()]).collect()
}

#[test]
fn infer_is_an_item_and_still_a_name() {
    let text = "unit type infer; unit infer ; unit infer: from; int@from: infer; unit infer";
    let tree = parse(text);
    let items: Vec<&str> = tree.infer_items.iter().map(|span| &text[span.range()]).collect();
    assert_eq!(items, ["unit infer ;", "unit infer"]);
    assert_eq!(tree.items.len(), 3);
}

#[test]
fn a_unit_has_a_factor_a_definition_and_an_origin() {
    let text =
        "unit t: a = (5/9)@k from -1@from; unit t: b = (1/s); unit t: c = (2^-3 + 0.5)@(1/s); unit t: d = k from 2@k;";
    let tree = parse(text);
    let parts =
        |unit: &&UnitItem| texts(text, &tree, [unit.factor, unit.definition, unit.origin].into_iter().flatten());
    let parts: Vec<Vec<&str>> = unit_items(&tree).iter().map(parts).collect();
    assert_eq!(parts, [vec!["(5/9)", "k", "-1@from"], vec!["(1/s)"], vec!["(2^-3 + 0.5)", "(1/s)"], vec!["k", "2@k"]]);
}

#[test]
fn units_of_columns_are_an_array() {
    let text = "int@[kg, m/s, 1]: a; (0..9)@[coord(day)]: b;";
    let tree = parse(text);
    let arrays = tree.expr_ids().filter(|&expr| matches!(tree[expr], Expr::Array(_)));
    let columns: Vec<Vec<&str>> = arrays.map(|array| texts(text, &tree, tree.children(array))).collect();
    assert_eq!(columns, [vec!["kg", "m/s", "1"], vec!["coord(day)"]]);
    let suffixes: Vec<&str> = tree.unit_suffixes.iter().map(|span| &text[span.range()]).collect();
    assert_eq!(suffixes, ["@[kg, m/s, 1]", "@[coord(day)]"]);
}

#[test]
fn every_expression_but_the_outermost_has_a_parent_around_it() {
    let text = r#"constraint let { array[1..n] of tuple(int@kg, set(2) of S): a :: b = [1: (c, {d})]; constraint e^-1 }
                  in if f(x: -g[.., 1].h) then [i: "\(j)" | i in k.. where l] else [| m: | 1.0 |] :: o endif;"#;
    let tree = parse(text);
    let parents = tree.parents();
    let (outermost, inner) = parents.split_last().unwrap();
    assert_eq!(*outermost, None);
    for (expr, parent) in tree.expr_ids().zip(inner) {
        assert!(tree.span(parent.unwrap()).contains(tree.span(expr)));
    }
}
