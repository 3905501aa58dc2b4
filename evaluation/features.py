"""What units cost a model in size, and which of their features it uses."""

import re
from dataclasses import dataclass
from enum import Enum
from functools import cache
from itertools import pairwise

from evaluation import PROJECT
from evaluation.bench import Bench
from evaluation.brackets import leaves, parse, partition, split
from evaluation.sites import Replacement, mutated
from evaluation.tokens import code, encode
from evaluation.unit_syntax import Form, pieces

NO_SUCH_FUNCTION = "function_without_a_signature"


class Feature(Enum):
    COUNT = "Count"
    FINE = "Fine"
    COORD = "Coord"
    GLOBAL = "Global"


@dataclass(frozen=True)
class Usage:
    # As fractions of the original.
    character_growth: float
    byte_growth: float
    features: frozenset[Feature]


def usage(bench: Bench) -> Usage:
    original, annotated = bench.problem.original, bench.problem.annotated.text
    features = written_features(annotated) | ({Feature.GLOBAL} if gives_units_to_a_global(bench) else set())
    return Usage(
        character_growth=characters(annotated) / characters(original) - 1,
        byte_growth=len(encode(annotated)) / len(encode(original)) - 1,
        features=frozenset(features),
    )


def characters(text: str) -> int:
    """Without white space and comments."""
    return sum(not character.isspace() for token in code(text) for character in token.text)


def written_features(text: str) -> set[Feature]:
    found = pieces(text)
    in_units = {token.text for piece in found if piece.form is Form.UNIT for token in leaves(piece.nodes)}
    enums = {item[1].text for item in split(parse(text), ";") if item[0].text == "enum"}
    used = {
        Feature.COUNT: any(name in enums or name.startswith("$$") for name in in_units),
        Feature.FINE: any(piece.form is Form.INDEX_NAME for piece in found),
        Feature.COORD: "coord" in in_units,
    }
    return {feature for feature, is_used in used.items() if is_used}


def gives_units_to_a_global(bench: Bench) -> bool:
    """A call alone does not show that, so mznu is asked: it warns when a unit reaches a function it does not know."""
    text = bench.problem.annotated.text
    calls = [name for name, after in pairwise(code(text)) if after.text == "("]
    renamed = [
        Replacement(name.start, name.end, NO_SUCH_FUNCTION) for name in calls if name.text in unit_typed_globals()
    ]
    return any(NO_SUCH_FUNCTION in warning for warning in bench.check(mutated(text, renamed)).warnings)


@cache
def unit_typed_globals() -> frozenset[str]:
    """The constraints that have a file of their own in MiniZinc's library, and a unit in their signature."""
    library = PROJECT / "stdlib"
    files = set(re.findall(r"(\w+)\.mzn", (library / "library-files.txt").read_text(encoding="utf-8")))
    names = set()
    for path in (library / "signatures").glob("*.mzn"):
        for item in split(parse(path.read_text(encoding="utf-8")), ";"):
            signature = partition(item, "=")[0]
            if item[0].text == "predicate" and any(token.text == "@" for token in leaves(signature)):
                names.add(item[1].text)
    return frozenset(names & files)
