"""Whether two plain models are one program, judged by their syntax trees alone."""

from collections.abc import Iterator
from typing import NamedTuple

from evaluation.syntax import Node, parse

# What a rate or an origin leaves when it is erased: `late * 1@(dollar/hour)` becomes `late * 1`.
NEUTRAL_ON_THE_RIGHT = (("*", "1"), ("div", "1"), ("+", "0"), ("-", "0"))
NEUTRAL_ON_THE_LEFT = (("*", "1"), ("+", "0"))


class Subtree(NamedTuple):
    # With the parentheses and neutral operands around it, and without them.
    whole: Node
    core: Node
    # A token's text, or the number of children of any other node.
    label: tuple[str, str | int]


def is_same_program(first: str, second: str) -> bool:
    """They may differ in layout, comments, parentheses that change no grouping, and neutral operands."""
    trees = parse(first), parse(second)
    # An absent value times 1 is 1, so with option types no operand is neutral.
    has_options = any(token.text in ("opt", "<>") for tree in trees for token in tree.tokens())
    first_form, second_form = (normal_form(tree, drop_neutral=not has_options) for tree in trees)
    return first_form == second_form


def has_same_tree(first: str, second: str) -> bool:
    """The same, with no regard for option types."""
    return normal_form(parse(first), drop_neutral=True) == normal_form(parse(second), drop_neutral=True)


def normal_form(tree: Node, drop_neutral: bool) -> list[tuple[str, str | int]]:
    return [subtree.label for subtree in subtrees(tree, drop_neutral)]


def subtrees(tree: Node, drop_neutral: bool) -> Iterator[Subtree]:
    """In prefix order."""
    pending = [tree]
    while pending:
        whole = pending.pop()
        core = without_parentheses(whole)
        while drop_neutral and (operand := beside_neutral_operand(core)):
            core = operand
        children = [child for child in core.children if child.kind != ";"]
        yield Subtree(whole, core, (core.kind, len(children) or core.text))
        pending += reversed(children)


def without_parentheses(node: Node) -> Node:
    while node.kind == "parenthesised_expression":
        node = node["expression"]
    return node


def beside_neutral_operand(node: Node) -> Node | None:
    """The `x` of `x * 1`."""
    if node.kind != "infix_operator":
        return None
    left, operator, right = map(without_parentheses, node.children)
    if (operator.text, right.text) in NEUTRAL_ON_THE_RIGHT:
        return left
    if (operator.text, left.text) in NEUTRAL_ON_THE_LEFT:
        return right
    return None
