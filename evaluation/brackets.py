"""Nests tokens by their brackets, which is all the structure that the harness needs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeGuard

from evaluation import Failure
from evaluation.tokens import Sort, Token, code


@dataclass(frozen=True)
class Group:
    """What stands between brackets, between `if` and `endif`, or in the interpolations of a string."""

    opener: Token
    inside: Sequence["Node"]
    closer: Token

    @property
    def text(self) -> str:
        """Names the group by its opener, so that it can be matched like a token."""
        return self.opener.text

    @property
    def start(self) -> int:
        return self.opener.start

    @property
    def end(self) -> int:
        return self.closer.end


Node = Token | Group


def parse(text: str) -> list[Node]:
    levels: list[list[Node]] = [[]]
    openers: list[Token] = []
    for token in code(text):
        if opens(token):
            openers.append(token)
            levels.append([])
        elif closes(token):
            if not openers:
                raise Failure(f"'{token.text}' closes nothing")
            group = Group(openers.pop(), levels.pop(), token)
            levels[-1].append(group)
        else:
            levels[-1].append(token)
    if openers:
        raise Failure(f"'{openers[-1].text}' is never closed")
    return levels[0]


def opens(token: Token) -> bool:
    if token.sort is Sort.STRING:
        return token.text[0] == '"' and token.text[-1] == "("
    return token.text in ("(", "[", "{", "if")


def closes(token: Token) -> bool:
    if token.sort is Sort.STRING:
        return token.text[0] == ")" and token.text[-1] == '"'
    return token.text in (")", "]", "}", "endif")


def is_name(node: Node) -> TypeGuard[Token]:
    return isinstance(node, Token) and node.sort is Sort.NAME


def is_group(node: Node, *openers: str) -> TypeGuard[Group]:
    return isinstance(node, Group) and node.text in openers


def text_at(nodes: Sequence[Node], index: int) -> str:
    """Empty beyond either end."""
    return nodes[index].text if 0 <= index < len(nodes) else ""


def split(nodes: Sequence[Node], *separators: str) -> list[list[Node]]:
    """Leaves out empty parts, such as the one after a trailing comma."""
    parts: list[list[Node]] = [[]]
    for node in nodes:
        if node.text in separators:
            parts.append([])
        else:
            parts[-1].append(node)
    return [part for part in parts if part]


def partition(nodes: Sequence[Node], *separators: str) -> tuple[Sequence[Node], Sequence[Node]]:
    """What stands before and after the first separator. Without one, all stands before."""
    index = next((index for index, node in enumerate(nodes) if node.text in separators), len(nodes))
    return nodes[:index], nodes[index + 1 :]


def leaves(nodes: Iterable[Node]) -> Iterator[Token]:
    """The tokens at any depth, without the brackets."""
    for node in nodes:
        if isinstance(node, Group):
            yield from leaves(node.inside)
        else:
            yield node
