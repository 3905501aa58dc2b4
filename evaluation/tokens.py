"""Splits MiniZinc, with or without units, into tokens.

The harness reads models by itself, so that the mutants owe nothing to the checker that they measure.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple


class Sort(Enum):
    SPACE = auto()
    COMMENT = auto()
    # A whole string, or the part of one before, between or after its interpolations.
    STRING = auto()
    NUMBER = auto()
    KEYWORD = auto()
    NAME = auto()
    SYMBOL = auto()


class Token(NamedTuple):
    sort: Sort
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


KEYWORDS = """ann annotation any array bool constraint default diff div else elseif endif enum false float function if
    in include int intersect let list maximize minimize mod not of opt output par predicate record satisfy set solve
    string subset superset symdiff test then true tuple type union var where xor"""
REST_OF_STRING = r'(?:[^"\\]|\\[^(])*(?:"|\\\()'
PATTERNS = {
    Sort.SPACE: r"\s+",
    Sort.COMMENT: r"%[^\n]*|/\*.*?\*/",
    Sort.STRING: '"' + REST_OF_STRING,
    Sort.NUMBER: r"0x[0-9a-fA-F]+|0o[0-7]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?",
    Sort.KEYWORD: rf"(?:{'|'.join(KEYWORDS.split())})\b",
    Sort.NAME: r"\$*\w+|'[^'\n]*'",
    Sort.SYMBOL: r"<->|->|<-|<?\.\.<?|<>|[<>=!]=|\+\+|::|/\\|\\/|~(?:[-+*/=]|!=|div\b)|.",
}
TOKEN = re.compile("|".join(f"(?P<{sort.name}>{pattern})" for sort, pattern in PATTERNS.items()), re.DOTALL)
RESUMED_STRING = re.compile(rf"(?P<STRING>\){REST_OF_STRING})", re.DOTALL)


def tokens(text: str) -> Iterator[Token]:
    """Covers the whole text."""
    position = 0
    # For each open parenthesis, whether it began an interpolation.
    interpolating: list[bool] = []
    while match := TOKEN.match(text, position):
        if match[0] == ")" and interpolating and interpolating.pop():
            match = RESUMED_STRING.match(text, position) or match
        token = Token(Sort[str(match.lastgroup)], match[0], position)
        if token.sort is not Sort.COMMENT and token.text.endswith("("):
            interpolating.append(token.sort is Sort.STRING)
        yield token
        position = token.end


def code(text: str) -> list[Token]:
    return [token for token in tokens(text) if token.sort not in (Sort.SPACE, Sort.COMMENT)]


def decode(content: bytes) -> str:
    """Keeps line endings, and bytes that are not UTF-8."""
    return content.decode(errors="surrogateescape")


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")
