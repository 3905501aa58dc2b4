"""Finds the unit syntax in a model, and cuts it out.

`mznu erase` cannot do that for a mutant, because it refuses a model with a unit error.
"""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from evaluation.brackets import Group, Node, is_group, is_name, parse, split, text_at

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


class Piece(NamedTuple):
    form: Form
    nodes: Sequence[Node]

    @property
    def span(self) -> range:
        return range(self.nodes[0].start, self.nodes[-1].end)


def pieces(text: str) -> list[Piece]:
    """In the order of the text."""
    nodes = parse(text)
    found: list[Piece] = []
    start = 0
    while start < len(nodes):
        end = next((index + 1 for index in range(start, len(nodes)) if nodes[index].text == ";"), len(nodes))
        item = nodes[start:end]
        found += [Piece(Form.ITEM, item)] if is_unit_item(item) else pieces_among(item)
        start = end
    return sorted(found, key=lambda piece: piece.span.start)


def is_unit_item(item: Sequence[Node]) -> bool:
    if text_at(item, 0) == "include":
        return text_at(item, 1) == '"units.mzn"'
    return text_at(item, 0) == "unit" and len(item) > 1 and (item[1].text == "type" or is_name(item[1]))


def pieces_among(nodes: Sequence[Node]) -> Iterator[Piece]:
    index = 0
    while index < len(nodes):
        node, length = nodes[index], 1
        if node.text == "@":
            length = 3 if text_at(nodes, index + 1) == "coord" and text_at(nodes, index + 2) == "(" else 2
            yield Piece(Form.UNIT, nodes[index : index + length])
        elif isinstance(node, Group):
            yield from pieces_in_group(node, nodes[index - 1] if index else node)
        index += length


def pieces_in_group(group: Group, before: Node) -> Iterator[Piece]:
    inside = group.inside
    parts = split(inside, ",")
    if before.text == "array":
        yield from (Piece(Form.INDEX_NAME, part[:2]) for part in parts if is_name(part[0]) and text_at(part, 1) == "of")
    elif before.text in CONVERSIONS and is_group(group, "(") and len(parts) == 2:
        with_comma = len(parts[0]) + 1
        yield Piece(Form.CONVERSION, [before])
        yield Piece(Form.UNIT, inside[:with_comma])
        inside = inside[with_comma:]
    yield from pieces_among(inside)


def blanked(text: str) -> str:
    """Plain MiniZinc with the same types and positions. Nothing is converted, so it is for checking, not solving."""
    parts, position = [], 0
    for span in (piece.span for piece in pieces(text)):
        parts += [
            text[position : span.start],
            *(char if char == "\n" else " " for char in text[span.start : span.stop]),
        ]
        position = span.stop
    return "".join(parts) + text[position:]
