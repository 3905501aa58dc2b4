"""The fewest edits, token by token, that turn a model into its annotated copy."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeVar

from evaluation.edits import Edit
from evaluation.tokens import Sort, Token, encode, tokens
from evaluation.unit_syntax import pieces

T = TypeVar("T")


def difference(original: str, annotated: str) -> list[Edit]:
    # Unit syntax is known to be ours. Left in, its names and brackets could pair off with the original's.
    ours = {position for piece in pieces(annotated) for position in piece.span}
    old = list(atoms(original))
    new = [atom for atom in atoms(annotated) if atom.start not in ours]
    pairs = common_subsequence([(atom.sort, atom.text) for atom in old], [(atom.sort, atom.text) for atom in new])
    kept = [(old[left].start, new[right].start, old[left].text) for left, right in pairs]

    edits = []
    old_position = new_position = byte = 0
    for old_start, new_start, text in [*kept, (len(original), len(annotated), "")]:
        edit = Edit(byte, len(encode(original[old_position:old_start])), annotated[new_position:new_start])
        if edit.remove or edit.insert:
            edits.append(edit)
        byte += edit.remove + len(encode(text))
        old_position, new_position = old_start + len(text), new_start + len(text)
    return edits


def atoms(text: str) -> Iterator[Token]:
    """Comments and strings come word by word, so that a change to one does not copy the rest of it."""
    for token in tokens(text):
        if token.sort in (Sort.SPACE, Sort.COMMENT, Sort.STRING):
            for word in re.finditer(r"\w+|.", token.text, re.DOTALL):
                yield Token(token.sort, word[0], token.start + word.start())
        else:
            yield token


def common_subsequence(old: Sequence[T], new: Sequence[T]) -> list[tuple[int, int]]:
    """The paired indices of a longest one, by Myers' algorithm. That of `difflib` is not always a longest."""
    # For each number of edits and each diagonal x - y: where the furthest run of matches begins and ends in `old`,
    # and the diagonal from which it was entered.
    rounds: list[dict[int, tuple[int, int, int]]] = []
    previous = {1: (0, 0, 0)}
    while True:
        count, current = len(rounds), {}
        for diagonal in range(-count, count + 1, 2):
            entries = ((diagonal + 1, 0), (diagonal - 1, 1))
            begin, source = max((previous[source][1] + step, source) for source, step in entries if source in previous)
            x = begin
            while x < len(old) and x - diagonal < len(new) and old[x] == new[x - diagonal]:
                x += 1
            current[diagonal] = (begin, x, source)
            if x >= len(old) and x - diagonal >= len(new):
                return traced_back([*rounds, current], diagonal)
        rounds.append(current)
        previous = current


def traced_back(rounds: Sequence[dict[int, tuple[int, int, int]]], diagonal: int) -> list[tuple[int, int]]:
    pairs = []
    for runs in reversed(rounds):
        begin, end, source = runs[diagonal]
        pairs += [(x, x - diagonal) for x in reversed(range(begin, end))]
        diagonal = source
    return pairs[::-1]
