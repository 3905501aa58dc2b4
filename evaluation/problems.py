"""Finds a model and its data in a folder of Challenge problems, however that is laid out."""

from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from evaluation import Failure
from evaluation.edits import Annotated, ModelEdits, apply, sha256_of
from evaluation.encoding import decode


@dataclass(frozen=True)
class Problem:
    entry: ModelEdits
    path: Path
    data: Path | None
    original: str
    annotated: Annotated

    @property
    def included_files(self) -> list[Path]:
        """Those that the model names from beside it."""
        return [path for path in self.path.parent.glob("*.?zn") if f'"{path.name}"' in self.original]


def load(entry: ModelEdits, folder: Path) -> Problem:
    candidates = files_named_like(entry.model, folder)
    if not candidates:
        raise Failure(f"missing: there is no {entry.model.name} under the folder")
    for path in candidates:
        content = path.read_bytes()
        if sha256_of(content) == entry.sha256:
            return Problem(entry, path, data_beside(path, entry.data), decode(content), apply(entry.edits, content))
    raise Failure(f"differs: no {entry.model.name} under the folder has the recorded SHA-256")


def files_named_like(model: PurePosixPath, folder: Path) -> list[Path]:
    """Those under the same year and problem come first, since a model can return in a later year with other data."""

    def shared_parts(path: Path) -> int:
        return len(set(path.parts) & set(model.parts))

    paths = [path for path in folder.resolve().rglob("*.mzn") if path.name == model.name and path.is_file()]
    return sorted(paths, key=lambda path: (-shared_parts(path), path))


def data_beside(model: Path, recorded: str | None = None) -> Path | None:
    """The recorded file, or else the smallest."""
    files = [path for path in model.parent.rglob("*") if path.suffix in (".dzn", ".json")]
    named = [path for path in files if path.name == recorded]
    return min(named or files, key=lambda path: (path.stat().st_size, path), default=None)
