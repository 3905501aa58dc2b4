"""Finds a model and its data in a folder of Challenge problems, however that is laid out."""

from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from evaluation import Failure
from evaluation.edits import Annotated, Entry, apply, digest
from evaluation.tokens import decode


@dataclass(frozen=True)
class Problem:
    entry: Entry
    path: Path
    data: Path | None
    original: str
    annotated: Annotated


def load(entry: Entry, folder: Path) -> Problem:
    candidates = namesakes(entry.model, folder)
    if not candidates:
        raise Failure(f"missing: there is no {entry.model.name} under the folder")
    for path in candidates:
        content = path.read_bytes()
        if digest(content) == entry.sha256:
            return Problem(entry, path, data_beside(path, entry.data), decode(content), apply(entry.edits, content))
    raise Failure(f"differs: no {entry.model.name} under the folder has the recorded SHA-256")


def namesakes(model: PurePosixPath, folder: Path) -> list[Path]:
    """Those under the same year and problem come first, since a model can return in a later year with other data."""
    paths = (path for path in folder.resolve().rglob("*.mzn") if path.name == model.name and path.is_file())
    return sorted(paths, key=lambda path: (-len(set(path.parts) & set(model.parts)), path))


def data_beside(model: Path, recorded: str | None = None) -> Path | None:
    """The recorded file, or else the smallest."""
    files = [path for path in model.parent.rglob("*") if path.suffix in (".dzn", ".json")]
    return min(files, key=lambda path: (path.name != recorded, path.stat().st_size, path), default=None)
