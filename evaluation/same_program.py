"""Whether two plain models are one program, judged by their syntax trees alone."""

from collections.abc import Iterator

from evaluation.syntax import Node, parse

# What a rate or an origin leaves when it is erased: `late * 1@(dollar/hour)` becomes `late * 1`.
NEUTRAL_ON_THE_RIGHT = (("*", "1"), ("div", "1"), ("+", "0"), ("-", "0"))
NEUTRAL_ON_THE_LEFT = (("*", "1"), ("+", "0"))


def is_same_program(first: str, second: str) -> bool:
    """They may differ in layout, comments, parentheses that change no grouping, and neutral operands."""
    trees = parse(first), parse(second)
    # An absent value times 1 is 1, so with option types no operand is neutral.
    has_options = any(token.text in ("opt", "<>") for tree in trees for token in tree.tokens())
    first_form, second_form = (list(normal_form(tree, drop_neutral=not has_options)) for tree in trees)
    return first_form == second_form


def normal_form(tree: Node, drop_neutral: bool) -> Iterator[tuple[str, str | int]]:
    """The tree in prefix notation: each token with its text, and each other node with its number of children."""
    pending = [tree]
    while pending:
        node = without_parentheses(pending.pop())
        if drop_neutral and (operand := beside_neutral_operand(node)):
            pending.append(operand)
            continue
        children = [child for child in node.children if child.kind != ";"]
        yield node.kind, len(children) or node.text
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
