"""Lists every slip that could be made in a model.

It reads the model with its units blanked, so it cannot favour the places that have them. What the edits inserted,
such as the `div 1` of `n div 1@kg`, is no site either: a slip there would be caught for free.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import combinations
from typing import NamedTuple

from evaluation.edits import Annotated
from evaluation.scopes import Scope, with_declarations, with_generators
from evaluation.syntax import NAMES, Node, parse
from evaluation.unit_syntax import UnitSpans, blank_units

CONFUSED_OPERATORS = {"+": ("-", "*"), "-": ("+",), "*": ("+",)}
SCALING_OPERATORS = ("*", "/", "div")
BRACKETS = ("(", ")", "[", "]", "{", "}")
# Fields that hold no value of the model.
SKIPPED_ROLES = ("annotation", "field", "function", "name")


class Slip(Enum):
    NAME = "another name of the same type"
    ARGUMENTS = "two arguments swapped"
    INDEX = "wrong index variable"
    OPERATOR = "+ confused with - or *"
    FACTOR = "dropped factor"


class Replacement(NamedTuple):
    start: int
    end: int
    text: str


# In the order of the text.
Mutation = Sequence[Replacement]


@dataclass(frozen=True)
class Site:
    slip: Slip
    # The ways to make that slip here.
    mutations: Sequence[Mutation]


def mutate(text: str, mutation: Mutation) -> str:
    for start, end, replacement in reversed(mutation):
        text = text[:start] + replacement + text[end:]
    return text


def find_sites(model: Annotated) -> list[Site]:
    items = parse(blank_units(model.text)).fields("item")
    scope = with_declarations({}, items)
    finder = SiteFinder(model)
    return [site for item in items for site in finder.in_item(item, scope) if site.mutations]


class SiteFinder:
    def __init__(self, model: Annotated) -> None:
        self.model = model
        self.unit_spans = UnitSpans(parse(model.text))

    def in_item(self, item: Node, scope: Scope) -> Iterator[Site]:
        """Output, search and the domains of top-level declarations are left alone."""
        defines_search = any(token.kind == "ann" for node in item.fields("type") for token in node.tokens())
        if item.kind in ("annotation", "output") or defines_search:
            return
        scope = with_declarations(scope, item.fields("parameter"))
        for expression in item.fields("expression", "objective", "definition", "body"):
            yield from self.in_expression(expression, scope, in_index=False)

    def in_expression(self, node: Node, scope: Scope, in_index: bool) -> Iterator[Site]:
        if node.role in SKIPPED_ROLES or node.kind == "string_interpolation":
            return
        if node.kind in NAMES:
            yield from self.other_names(node, scope, in_index)
        elif node.kind == "call" and self.is_original(node["function"]):
            yield self.swapped_arguments(node)
        elif node.kind == "let_expression":
            scope = with_declarations(scope, node.fields("item"))
        elif generators := node.fields("generator"):
            scope = with_generators(scope, generators)

        for child in node.children:
            if node.kind == "infix_operator" and child.role == "operator":
                yield from self.at_operator(node)
            yield from self.in_expression(child, scope, in_index or child.role in ("index", "dimension"))

    def other_names(self, name: Node, scope: Scope, in_index: bool) -> Iterator[Site]:
        binding = scope.get(name.text)
        if binding is None or not self.is_original(name):
            return
        if binding.is_generator and in_index:
            slip, peers = Slip.INDEX, [other for other in scope.values() if other.is_generator]
        elif binding.type:
            slip, peers = Slip.NAME, [other for other in scope.values() if other.type == binding.type]
        else:
            return
        others = [peer.name.text for peer in peers if peer is not binding and self.is_original(peer.name)]
        yield Site(slip, [[Replacement(name.start, name.end, other)] for other in others])

    def swapped_arguments(self, call: Node) -> Site:
        spans = [self.span_with_units(argument) for argument in call.fields("argument") if self.is_original(argument)]
        swaps = []
        for first, second in combinations(spans, 2):
            first_text, second_text = self.model.text[slice(*first)], self.model.text[slice(*second)]
            swaps.append([Replacement(*first, second_text), Replacement(*second, first_text)])
        return Site(Slip.ARGUMENTS, swaps)

    def at_operator(self, infix: Node) -> Iterator[Site]:
        operator = infix["operator"]
        before, after = last_operand(infix["left"]), first_operand(infix["right"])
        if not all(self.is_original(node) for node in (before, operator, after)):
            return
        others = CONFUSED_OPERATORS.get(operator.text, ())
        yield Site(Slip.OPERATOR, [[Replacement(operator.start, operator.end, other)] for other in others])

        drops = []
        if operator.text in SCALING_OPERATORS:
            _, end = self.span_with_units(infix["right"])
            drops.append([Replacement(operator.start, end, "")])
        # In `a * b * c` only `a` goes with the operator after it: `b` has gone with the one before.
        if operator.text == "*" and not is_product(infix["left"]):
            start, _ = self.span_with_units(before)
            drops.append([Replacement(start, operator.end, "")])
        yield Site(Slip.FACTOR, drops)

    def span_with_units(self, node: Node) -> tuple[int, int]:
        return self.unit_spans.widen(node.start, node.end)

    def is_original(self, node: Node) -> bool:
        return any(token.kind not in BRACKETS and token.start not in self.model.inserted for token in node.tokens())


def is_product(node: Node) -> bool:
    return node.kind == "infix_operator" and node["operator"].text in (*SCALING_OPERATORS, "mod")


def is_chain(node: Node) -> bool:
    """Whether it is a row of operands and operators. A power counts as one operand."""
    return node.kind in ("infix_operator", "prefix_operator") and node["operator"].text != "^"


def first_operand(node: Node) -> Node:
    """The `a` of `a * b + c`."""
    while is_chain(node):
        node = node.children[0]
    return node


def last_operand(node: Node) -> Node:
    """The `c` of `a + b * c`."""
    while is_chain(node):
        node = node.children[-1]
    return node
