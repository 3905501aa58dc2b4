"""Turns a tree of annotated copies into files of edits."""

from pathlib import Path, PurePosixPath

from evaluation import Failure
from evaluation.difference import difference
from evaluation.edits import KINDS, Entry, digest, to_toml
from evaluation.problems import data_beside, namesakes
from evaluation.tokens import decode


def record(copies: Path, problems: Path, destination: Path) -> None:
    entries = [entry_for(copy, copies, problems) for copy in sorted(copies.glob("*/*/*.mzn"))]
    if not entries:
        raise Failure(f"there is no YEAR/PROBLEM/MODEL.mzn in '{copies}'")
    destination.mkdir(parents=True, exist_ok=True)
    for entry in entries:
        (destination / entry.file_name).write_text(to_toml(entry), encoding="utf-8")
        removed = sum(edit.remove for edit in entry.edits)
        print(f"{entry.model}: {len(entry.edits)} edits, {removed} bytes removed")
    print(f"{len(entries)} models recorded in {destination}")


def entry_for(copy: Path, copies: Path, problems: Path) -> Entry:
    model = PurePosixPath(copy.relative_to(copies).as_posix())
    kind_file = copy.with_name("kind")
    kind = kind_file.read_text().strip() if kind_file.is_file() else None
    if kind not in KINDS:
        raise Failure(f"'{kind_file}' must hold one of: {', '.join(KINDS)}")
    # With no hash to go by, a namesake from another problem would be recorded as one long rewrite.
    original = next((path for path in namesakes(model, problems) if model.parent.name in path.parts), None)
    if original is None:
        raise Failure(f"there is no {model.parent.name}/{model.name} under '{problems}'")
    content, data = original.read_bytes(), data_beside(original)
    try:
        edits = difference(decode(content), decode(copy.read_bytes()))
    except Failure as cause:
        raise Failure(f"'{copy}': {cause}") from cause
    return Entry(model, digest(content), kind, data.name if data else None, edits)
