"""What units cost a model in size, and which of their features it uses."""

import re
from dataclasses import dataclass
from enum import Enum
from functools import cache

from evaluation import PROJECT
from evaluation.encoding import encode
from evaluation.mutation_sites import Replacement, mutate
from evaluation.syntax import parse
from evaluation.unit_syntax import Form, find_unit_syntax
from evaluation.workspace import Workspace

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


def measure_usage(workspace: Workspace) -> Usage:
    original, annotated = workspace.problem.original, workspace.problem.annotated.text
    features = features_in_text(annotated)
    if gives_units_to_a_global(workspace):
        features.add(Feature.GLOBAL)
    return Usage(
        character_growth=count_characters(annotated) / count_characters(original) - 1,
        byte_growth=len(encode(annotated)) / len(encode(original)) - 1,
        features=frozenset(features),
    )


def count_characters(text: str) -> int:
    """Without white space and comments."""
    code = "".join(token.text for token in parse(text).tokens())
    return sum(not character.isspace() for character in code)


def features_in_text(text: str) -> set[Feature]:
    model = parse(text)
    unit_syntax = list(find_unit_syntax(model))
    units = [node for found in unit_syntax if found.form is Form.UNIT for node in found.nodes]
    in_units = {token.text for unit in units for token in unit.tokens()}
    enums = {item["name"].text for item in model.fields("item") if item.kind == "enumeration"}
    used = {
        Feature.COUNT: any(name in enums or name.startswith("$$") for name in in_units),
        Feature.FINE: any(found.form is Form.INDEX_NAME for found in unit_syntax),
        Feature.COORD: "coord" in in_units,
    }
    return {feature for feature, is_used in used.items() if is_used}


def gives_units_to_a_global(workspace: Workspace) -> bool:
    """A call alone does not show that, so mznu is asked: it warns when a unit reaches a function it does not know."""
    text = workspace.problem.annotated.text
    called = [name for node in parse(text).walk() for name in node.fields("function")]
    globals_called = [name for name in called if name.text in unit_typed_globals()]
    renamed = mutate(text, [Replacement(name.start, name.end, NO_SUCH_FUNCTION) for name in globals_called])
    return any(NO_SUCH_FUNCTION in warning for warning in workspace.check(renamed).warnings)


@cache
def unit_typed_globals() -> frozenset[str]:
    """The constraints that have a file of their own in MiniZinc's library, and a unit in their signature."""
    library = PROJECT / "stdlib"
    files = set(re.findall(r"(\w+)\.mzn", (library / "library-files.txt").read_text(encoding="utf-8")))
    names = set()
    for path in (library / "signatures").glob("*.mzn"):
        for item in parse(path.read_text(encoding="utf-8")).fields("item"):
            has_unit = any(token.kind == "@" for parameter in item.fields("parameter") for token in parameter.tokens())
            if item.kind == "predicate" and has_unit:
                names.add(item["name"].text)
    return frozenset(names & files)
