"""Lists every slip that could be made in a model.

It reads the model with its units blanked, so it cannot favour the places that have them. What the edits inserted,
such as the `div 1` of `n div 1@kg`, is no site either: a slip there would be caught for free.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import combinations
from typing import NamedTuple

from evaluation.brackets import Group, Node, is_group, is_name, leaves, parse, partition, split, text_at
from evaluation.edits import Annotated
from evaluation.scopes import CALLABLES, Scope, with_declarations, with_generators
from evaluation.tokens import Sort, Token
from evaluation.unit_syntax import Form, blanked, pieces

CONFUSED_OPERATORS = {"+": ("-", "*"), "-": ("+",), "*": ("+",)}
DIVISIONS = ("/", "div")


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
# An operand with its lookups, arguments, fields and exponent, or else a single keyword or symbol.
Term = Sequence[Node]


@dataclass(frozen=True)
class Site:
    slip: Slip
    # The ways to make that slip here.
    mutations: Sequence[Mutation]


def mutated(text: str, mutation: Mutation) -> str:
    for start, end, replacement in reversed(mutation):
        text = text[:start] + replacement + text[end:]
    return text


def sites(model: Annotated) -> list[Site]:
    items = split(parse(blanked(model.text)), ";")
    scope, finder = with_declarations({}, items), Finder(model)
    return [site for item in items for site in finder.in_item(item, scope) if site.mutations]


class Finder:
    def __init__(self, model: Annotated) -> None:
        self.model = model
        found = pieces(model.text)
        self.unit_ends = {piece.span.start: piece.span.stop for piece in found if piece.form is Form.UNIT}
        self.conversions = [piece.span for piece in found if piece.form is Form.CONVERSION]

    def in_item(self, item: Sequence[Node], scope: Scope) -> Iterator[Site]:
        """Output, search and the domains of top-level declarations are left alone."""
        if item[0].text == "constraint":
            yield from self.in_expression(item[1:], scope)
        elif item[0].text == "solve":
            yield from self.in_expression(partition(item, "minimize", "maximize")[1], scope)
        elif item[0].text not in ("annotation", "enum", "include", "output", "type"):
            head, definition = partition(item, "=")
            # A search can also be defined by a declaration or a function.
            if any(node.text == "ann" for node in head):
                return
            signature = partition(head, "::")[0]
            if item[0].text in CALLABLES and is_group(signature[-1], "("):
                scope = with_declarations(scope, split(signature[-1].inside, ","))
            yield from self.in_expression(definition, scope)

    def in_expression(self, nodes: Sequence[Node], scope: Scope, in_lookup: bool = False) -> Iterator[Site]:
        terms = terms_of(nodes)
        heads = [term[0] for term in terms]
        for index, term in enumerate(terms):
            before = text_at(heads, index - 1)
            if before == "::":
                continue
            if before == "let" and is_group(term[0], "{"):
                scope = with_declarations(scope, split(term[0].inside, ";", ","))
            if is_operand(term[0]):
                yield from self.in_operand(term, scope, in_lookup)
            elif 0 < index < len(terms) - 1 and is_operand(heads[index - 1]):
                yield from self.at_operator(terms, index)

    def in_operand(self, term: Term, scope: Scope, in_lookup: bool) -> Iterator[Site]:
        head = term[0]
        if is_name(head) and len(term) > 1 and is_group(term[1], "("):
            if text_at(term, 2) == "(":
                scope = with_generators(scope, term[1].inside)
            elif self.is_original([head]):
                yield self.swapped_arguments(term[1])
        for index, node in enumerate(term):
            if is_group(node, "[", "{") and index == 0:
                yield from self.in_expression(node.inside, with_generators(scope, generators_of(node)), in_lookup)
            elif is_group(node, "(", "[", "if"):
                yield from self.in_expression(node.inside, scope, in_lookup or node.text == "[")
            elif is_name(node) and text_at(term, index + 1) != "(" and text_at(term, index - 1) != ".":
                yield from self.at_name(node, scope, in_lookup)

    def at_name(self, name: Token, scope: Scope, in_lookup: bool) -> Iterator[Site]:
        own = scope.get(name.text)
        if own is None or own.name == name or not self.is_original([name]):
            return
        if own.is_generator and in_lookup:
            slip, peers = Slip.INDEX, [other.name for other in scope.values() if other.is_generator]
        elif own.type:
            slip, peers = Slip.NAME, [other.name for other in scope.values() if other.type == own.type]
        else:
            return
        others = [peer.text for peer in peers if peer != own.name and self.is_original([peer])]
        yield Site(slip, [[Replacement(name.start, name.end, other)] for other in others])

    def swapped_arguments(self, arguments: Group) -> Site:
        spans = [self.span(argument) for argument in split(arguments.inside, ",") if self.is_original(argument)]
        text = self.model.text
        swaps = [
            [Replacement(*first, text[slice(*second)]), Replacement(*second, text[slice(*first)])]
            for first, second in combinations(spans, 2)
        ]
        return Site(Slip.ARGUMENTS, swaps)

    def at_operator(self, terms: Sequence[Term], index: int) -> Iterator[Site]:
        left, (operator, *_), right = terms[index - 1 : index + 2]
        if not all(self.is_original(part) for part in (left, [operator], right)):
            return
        others = CONFUSED_OPERATORS.get(operator.text, ())
        yield Site(Slip.OPERATOR, [[Replacement(operator.start, operator.end, other)] for other in others])
        drops = []
        if operator.text in ("*", *DIVISIONS) and is_operand(right[0]):
            drops.append([Replacement(operator.start, self.span(right)[1], "")])
        # A later factor goes with the operator before it.
        if operator.text == "*" and (index < 2 or terms[index - 2][0].text not in ("*", "mod", *DIVISIONS)):
            drops.append([Replacement(self.span(left)[0], operator.end, "")])
        yield Site(Slip.FACTOR, drops)

    def span(self, nodes: Sequence[Node]) -> tuple[int, int]:
        """Takes in the unit syntax at either end, which moves or goes with its expression."""
        start, end = nodes[0].start, nodes[-1].end
        start = next((name.start for name in self.conversions if name.stop == start), start)
        while end in self.unit_ends:
            end = self.unit_ends[end]
        return start, end

    def is_original(self, nodes: Sequence[Node]) -> bool:
        return any(token.start not in self.model.inserted for token in leaves(nodes))


def is_operand(node: Node) -> bool:
    return isinstance(node, Group) or node.sort in (Sort.NAME, Sort.NUMBER, Sort.STRING)


def terms_of(nodes: Sequence[Node]) -> list[Term]:
    terms: list[list[Node]] = []
    for node in nodes:
        follows_operand = terms and is_operand(terms[-1][0])
        if follows_operand and (node.text in ("(", "[", ".", "^") or terms[-1][-1].text in (".", "^")):
            terms[-1].append(node)
        else:
            terms.append([node])
    return list(terms)


def generators_of(literal: Group) -> Sequence[Node]:
    """Empty unless it is a comprehension. A table, `[| ... |]`, has bars too."""
    return [] if text_at(literal.inside, 0) == "|" else partition(literal.inside, "|")[1]
