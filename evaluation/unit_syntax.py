"""Finds the unit syntax in a model, and blanks it out.

`mznu erase` cannot do that for a mutant, because it refuses a model with a unit error.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from evaluation.syntax import Node, parse

CONVERSIONS = ("floor", "ceil", "round", "float")


class Form(Enum):
    # `unit ...;` and `include "units.mzn";`
    ITEM = auto()
    # `@kg`, and the `kg,` of `floor(kg, e)`
    UNIT = auto()
    # The `p of` of `array[p of PRODUCT]`
    INDEX_NAME = auto()
    # The name in `floor(kg, e)`
    CONVERSION = auto()


class UnitSyntax(NamedTuple):
    form: Form
    nodes: list[Node]

    @property
    def span(self) -> range:
        return range(self.nodes[0].start, self.nodes[-1].end)


class UnitSpans:
    def __init__(self, model: Node) -> None:
        found = list(find_unit_syntax(model))
        self.unit_end_by_start = {it.span.start: it.span.stop for it in found if it.form is Form.UNIT}
        self.conversion_start_by_end = {it.span.stop: it.span.start for it in found if it.form is Form.CONVERSION}

    def widen(self, start: int, end: int) -> tuple[int, int]:
        """Takes in the unit syntax at either end, which moves or goes with its expression."""
        while end in self.unit_end_by_start:
            end = self.unit_end_by_start[end]
        return self.conversion_start_by_end.get(start, start), end


def find_unit_syntax(model: Node) -> Iterator[UnitSyntax]:
    for index, item in enumerate(model.children):
        if is_unit_item(item):
            with_semicolon = model.children[index : index + 2]
            yield UnitSyntax(Form.ITEM, with_semicolon)
        else:
            for node in item.walk():
                yield from among_children(node)


def is_unit_item(item: Node) -> bool:
    if item.kind == "include":
        return item["file"].text == '"units.mzn"'
    # Where `unit` is an ordinary name, its kind is `identifier`.
    return any(child.kind == "unit" for child in item.children)


def among_children(node: Node) -> Iterator[UnitSyntax]:
    if node.kind == "named_index":
        yield UnitSyntax(Form.INDEX_NAME, node.fields("name", "keyword"))
    elif node.kind == "call" and node["function"].text in CONVERSIONS and len(node.fields("argument")) == 2:
        function, _parenthesis, unit, comma, *_ = node.children
        yield UnitSyntax(Form.CONVERSION, [function])
        yield UnitSyntax(Form.UNIT, [unit, comma])
    for sign, unit in pairwise(node.children):
        if sign.kind == "@":
            yield UnitSyntax(Form.UNIT, [sign, unit])


def blank_units(text: str) -> str:
    """Plain MiniZinc with the same types and positions. Nothing is converted, so it is for checking, not solving."""
    characters = list(text)
    for found in find_unit_syntax(parse(text)):
        start, end = found.span.start, found.span.stop
        characters[start:end] = re.sub(".", " ", text[start:end])
    return "".join(characters)
