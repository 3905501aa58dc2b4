"""The fewest edits, token by token, that turn a model into its annotated copy."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from evaluation.edits import Edit
from evaluation.encoding import encode
from evaluation.syntax import parse
from evaluation.unit_syntax import find_unit_syntax

T = TypeVar("T")
STRING_PARTS = ("string_characters", "escape_sequence")


class Atom(NamedTuple):
    """What is kept or replaced as a whole: a token, or a word or character of a comment, a string or white space."""

    start: int
    text: str
    is_code: bool


def edits_between(original: str, annotated: str) -> list[Edit]:
    # Unit syntax is known to be ours. Left in, its names and brackets could pair off with the original's.
    in_unit_syntax = {position for found in find_unit_syntax(parse(annotated)) for position in found.span}
    old = list(atoms(original))
    new = [atom for atom in atoms(annotated) if atom.start not in in_unit_syntax]
    old_keys, new_keys = ([(atom.text, atom.is_code) for atom in side] for side in (old, new))
    kept = [(old[x].start, new[y].start, old[x].text) for x, y in common_subsequence(old_keys, new_keys)]
    kept.append((len(original), len(annotated), ""))

    edits = []
    old_position = new_position = byte = 0
    for old_start, new_start, text in kept:
        removed, inserted = original[old_position:old_start], annotated[new_position:new_start]
        if removed or inserted:
            edits.append(Edit(byte, len(encode(removed)), inserted))
        byte += len(encode(removed + text))
        old_position, new_position = old_start + len(text), new_start + len(text)
    return edits


def atoms(text: str) -> Iterator[Atom]:
    """Comments and strings come word by word, so that a change to one does not copy the rest of it."""
    position = 0
    for token in parse(text).tokens():
        if token.kind not in STRING_PARTS:
            yield from prose_atoms(text, position, token.start)
            yield Atom(token.start, token.text, is_code=True)
            position = token.end
    yield from prose_atoms(text, position, len(text))


def prose_atoms(text: str, start: int, end: int) -> Iterator[Atom]:
    for word in re.finditer(r"\w+|.", text[start:end], re.DOTALL):
        yield Atom(start + word.start(), word[0], is_code=False)


class Snake(NamedTuple):
    """A run of matches from `old[begin]` up to `old[end]`, and the diagonal from which it was entered."""

    begin: int
    end: int
    came_from: int


def common_subsequence(old: Sequence[T], new: Sequence[T]) -> list[tuple[int, int]]:
    """The paired indices of a longest one, by Myers' algorithm. That of `difflib` is not always a longest.

    Pairing `old[x]` with `new[y]` lies on the diagonal x - y. An insertion or a deletion moves to the next diagonal,
    and matches are free. Round n finds how far n edits reach on each diagonal: "ab" and "b" end in round 1.
    """
    rounds: list[dict[int, Snake]] = []
    previous = {1: Snake(0, 0, 0)}
    while True:
        edit_count = len(rounds)
        current: dict[int, Snake] = {}
        rounds.append(current)
        for diagonal in range(-edit_count, edit_count + 1, 2):
            begin, came_from = furthest_entry(previous, diagonal)
            x, y = begin, begin - diagonal
            while x < len(old) and y < len(new) and old[x] == new[y]:
                x, y = x + 1, y + 1
            current[diagonal] = Snake(begin, x, came_from)
            if x >= len(old) and y >= len(new):
                return trace_back(rounds, diagonal)
        previous = current


def furthest_entry(previous: dict[int, Snake], diagonal: int) -> tuple[int, int]:
    """The greatest x at which one more edit enters the diagonal, and the diagonal that it comes from."""
    entries = []
    if before_insertion := previous.get(diagonal + 1):
        entries.append((before_insertion.end, diagonal + 1))
    if before_deletion := previous.get(diagonal - 1):
        entries.append((before_deletion.end + 1, diagonal - 1))
    return max(entries)


def trace_back(rounds: Sequence[dict[int, Snake]], diagonal: int) -> list[tuple[int, int]]:
    pairs = []
    for snakes in reversed(rounds):
        snake = snakes[diagonal]
        pairs += [(x, x - diagonal) for x in reversed(range(snake.begin, snake.end))]
        diagonal = snake.came_from
    return pairs[::-1]
