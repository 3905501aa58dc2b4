"""The syntax tree of a model, with or without units. Kinds and fields are those of `tree-sitter-mznu/grammar.js`.

Only the grammar is shared with mznu, so the mutants owe nothing to the checker that they measure.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import tree_sitter

from evaluation import Failure
from evaluation.encoding import encode
from evaluation.grammar import language

NAMES = ("identifier", "quoted_identifier")


@dataclass(eq=False, slots=True)
class Node:
    """Positions count characters. Comments have no nodes."""

    kind: str
    # The field of its parent that it fills.
    role: str | None
    start: int
    end: int
    source: str = field(repr=False)
    children: list["Node"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    def fields(self, *roles: str) -> list["Node"]:
        return [child for child in self.children if child.role in roles]

    def __getitem__(self, role: str) -> "Node":
        """A field that the grammar requires."""
        return self.fields(role)[0]

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in the order of the text."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.children)

    def tokens(self) -> list["Node"]:
        return [node for node in self.walk() if not node.children and node.kind != "source_file"]


def parse(text: str) -> Node:
    root = tree_sitter.Parser(language()).parse(encode(text)).root_node
    if root.has_error:
        raise Failure(f"syntax error on line {first_error(root).start_point.row + 1}")
    position = character_positions(text)
    tree = Node(root.type, None, 0, len(text), text)
    pending = [(root, tree)]
    while pending:
        parsed, node = pending.pop()
        for index, child in enumerate(parsed.children):
            if not child.is_extra:
                role = parsed.field_name_for_child(index)
                node.children.append(Node(child.type, role, position[child.start_byte], position[child.end_byte], text))
                pending.append((child, node.children[-1]))
    return tree


def first_error(node: tree_sitter.Node) -> tree_sitter.Node:
    while faulty := [child for child in node.children if child.has_error]:
        node = faulty[0]
    return node


def character_positions(text: str) -> Sequence[int]:
    """For each byte, and for the end of the text, the position of its character."""
    if text.isascii():
        return range(len(text) + 1)
    return [position for position, character in enumerate(text + " ") for _ in encode(character)]
