"""Turns a tree of annotated copies into edits, to evaluate or to record."""

from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from evaluation import Failure
from evaluation.edits import KINDS, RECORDED, ModelEdits, read_all, sha256_of, to_toml
from evaluation.encoding import decode
from evaluation.problems import data_beside, files_named_like
from evaluation.token_diff import edits_between


def read_copies(copies: Path, problems: Path) -> list[ModelEdits]:
    entries = [read_copy(copy, copies, problems) for copy in sorted(copies.glob("*/*/*.mzn"))]
    if not entries:
        raise Failure(f"there is no YEAR/PROBLEM/MODEL.mzn in '{copies}'")
    return entries


def record(entries: Sequence[ModelEdits], destination: Path) -> None:
    destination.mkdir(parents=True, exist_ok=True)
    for entry in entries:
        (destination / entry.file_name).write_text(to_toml(entry), encoding="utf-8")
        removed = sum(edit.remove for edit in entry.edits)
        print(f"{entry.model}: {len(entry.edits)} edits, {removed} bytes removed")
    print(f"{len(entries)} models recorded in {destination}")


def read_copy(copy: Path, copies: Path, problems: Path) -> ModelEdits:
    model = PurePosixPath(copy.relative_to(copies).as_posix())
    kind = kind_of(model, copy.with_name("kind"))
    # With no hash to go by, a namesake from another problem would be recorded as one long rewrite.
    candidates = [path for path in files_named_like(model, problems) if model.parent.name in path.parts]
    if not candidates:
        raise Failure(f"there is no {model.parent.name}/{model.name} under '{problems}'")
    content, data = candidates[0].read_bytes(), data_beside(candidates[0])
    try:
        edits = edits_between(decode(content), decode(copy.read_bytes()))
    except Failure as cause:
        raise Failure(f"'{copy}': {cause}") from cause
    return ModelEdits(model, sha256_of(content), kind, data.name if data else None, edits)


def kind_of(model: PurePosixPath, kind_file: Path) -> str:
    """A model that the project has edits for needs no file."""
    if kind_file.is_file():
        kind: str | None = kind_file.read_text().strip()
    else:
        kind = next((entry.kind for entry in read_all(RECORDED) if entry.model == model), None)
    if kind is None or kind not in KINDS:
        raise Failure(f"'{kind_file}' must hold one of: {', '.join(KINDS)}")
    return kind
