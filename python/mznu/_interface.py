"""What `mznu interface` says about a model."""

import json
import subprocess
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias

from minizinc.error import error_from_stream_obj, parse_error

from ._driver import find_binary

#: MiniZinc's name for the objective in a solution.
OBJECTIVE = "_objective"

#: A unit as written, or one for each column of a table, each field of a tuple or each field of a record.
Written: TypeAlias = "str | list[Written | None] | dict[str, Written]"


@dataclass(frozen=True)
class Standard:
    """A value `x` is `x * factor + offset` in the product of the base units' powers."""

    factor: Fraction
    offset: Fraction
    powers: tuple[tuple[str, int], ...]


@dataclass(frozen=True, eq=False)
class Unit:
    """It equals only itself, so what is cached for it ends with its run, and a registry may grow in between."""

    written: str
    is_position: bool
    standard: Standard | None


@dataclass(frozen=True)
class Type:
    """A type. All but `dimensions` describe what is inside its arrays."""

    base: str
    dimensions: int
    is_set: bool
    is_optional: bool
    #: One for each column of a table. Other numbers have one, and the rest have none.
    units: tuple[Unit, ...]
    #: By name in a record, and by position from 0 in a tuple.
    fields: Mapping[str | int, "Type"]

    def written(self) -> "Written | None":
        if self.units:
            return self.units[0].written if len(self.units) == 1 else [unit.written for unit in self.units]
        if self.base == "tuple":
            return [field.written() for field in self.fields.values()]
        named = {str(name): written for name, field in self.fields.items() if (written := field.written())}
        return named or None


def ask(files: Iterable[Path]) -> dict[str, Type]:
    """The type of each of the model's declarations, and of its objective."""
    command: list[str | Path] = [find_binary(), "interface", "--json-stream", "--disable-warnings", *files]
    answer = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    for message in map(json.loads, answer.stdout.splitlines()):
        if message["type"] == "error":
            raise error_from_stream_obj(message)
        if message["type"] == "interface":
            objective = {OBJECTIVE: message["objective"]} if message["objective"] else {}
            described = message["input"] | message["output"] | message["other"] | objective
            return {name: _type(description) for name, description in described.items()}
    raise parse_error(answer.stderr)


def _type(described: dict[str, Any]) -> Type:
    fields = described.get("field_types", {})
    keyed = fields.items() if isinstance(fields, dict) else enumerate(fields)
    return Type(
        base=described["type"],
        dimensions=described.get("dim", 0),
        is_set=described.get("set", False),
        is_optional=described.get("optional", False),
        units=tuple(_unit(column) for column in described.get("columns", [described]) if "unit" in column),
        fields={key: _type(field) for key, field in keyed},
    )


def _unit(described: dict[str, Any]) -> Unit:
    size = described["standard"]
    standard = size and Standard(Fraction(size["factor"]), Fraction(size["offset"]), tuple(size["units"].items()))
    return Unit(described["unit"], described["position"], standard)
