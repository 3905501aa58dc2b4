"""What the project keeps of somebody else's model: its name, its hash and our edits, but none of its text."""

import hashlib
import json
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from evaluation import PROJECT, Failure
from evaluation.encoding import decode

RECORDED = PROJECT / "evaluation/edits"
KINDS = ("scheduling", "routing", "packing", "rostering", "production", "other")
LABEL = "model-labelled"


class Edit(NamedTuple):
    """`at` and `remove` count bytes of the original."""

    at: int
    remove: int = 0
    insert: str = ""


@dataclass(frozen=True)
class Annotated:
    text: str
    # The positions in `text` of the characters that the edits inserted.
    inserted: frozenset[int]


@dataclass(frozen=True)
class ModelEdits:
    # year/problem/file
    model: PurePosixPath
    sha256: str
    kind: str
    data: str | None
    edits: Sequence[Edit]

    @property
    def year(self) -> str:
        return self.model.parts[0]

    @property
    def file_name(self) -> str:
        return "-".join(self.model.with_suffix(".toml").parts)


def sha256_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def apply(edits: Sequence[Edit], original: bytes) -> Annotated:
    text, position = "", 0
    inserted: set[int] = set()
    for edit in edits:
        if not position <= edit.at <= edit.at + edit.remove <= len(original):
            raise Failure(f"the edit at byte {edit.at} is out of order or outside the model")
        text += decode(original[position : edit.at])
        inserted.update(range(len(text), len(text) + len(edit.insert)))
        text += edit.insert
        position = edit.at + edit.remove
    return Annotated(text + decode(original[position:]), frozenset(inserted))


def to_toml(entry: ModelEdits) -> str:
    header = {"model": str(entry.model), "sha256": entry.sha256, "data": entry.data, "kind": entry.kind, "label": LABEL}
    lines = [f"{key} = {toml_value(value)}" for key, value in header.items() if value]
    lines += ["", "# `at` and `remove` count bytes of the original.", "edits = ["]
    for edit in entry.edits:
        fields = (f"{key} = {toml_value(value)}" for key, value in edit._asdict().items() if value or key == "at")
        lines.append(f"  {{ {', '.join(fields)} }},")
    return "\n".join([*lines, "]", ""])


def toml_value(value: str | int) -> str:
    """JSON's strings and integers are also TOML's."""
    return json.dumps(value, ensure_ascii=False)


def read(path: Path) -> ModelEdits:
    try:
        table = tomllib.loads(path.read_text(encoding="utf-8"))
        edits = [Edit(**edit) for edit in table["edits"]]
        return ModelEdits(PurePosixPath(table["model"]), table["sha256"], table["kind"], table.get("data"), edits)
    except (ValueError, KeyError, TypeError) as cause:
        raise Failure(f"'{path}' is not a file of edits: {cause!r}") from cause


def read_all(folder: Path) -> list[ModelEdits]:
    entries = [read(path) for path in sorted(folder.glob("*.toml"))]
    if not entries:
        raise Failure(f"there are no edits in '{folder}'")
    return entries
