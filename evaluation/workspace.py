"""A scratch folder in which mznu and MiniZinc are run on one version of a model after another."""

import json
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from evaluation import Failure
from evaluation.encoding import decode, encode
from evaluation.problems import Problem
from evaluation.toolchain import Outcome, Toolchain


@dataclass(frozen=True)
class Diagnostics:
    """What `mznu check` said."""

    unit_errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Syntax errors and crashes.
    other_errors: list[str] = field(default_factory=list)

    @property
    def errors(self) -> list[str]:
        return self.unit_errors + self.other_errors

    def since(self, before: "Diagnostics") -> "Diagnostics":
        """Without the warnings, unless there are more than before. A slip can change the words of an old one."""
        return self if len(self.warnings) > len(before.warnings) else replace(self, warnings=[])


@dataclass(frozen=True)
class Workspace:
    """Every version has the same path, which can show in FlatZinc."""

    toolchain: Toolchain
    problem: Problem
    folder: Path

    def run(self, program: Path, args: Sequence[str | Path], model: str) -> Outcome:
        name = self.problem.path.name
        (self.folder / name).write_bytes(encode(model))
        return self.toolchain.run(program, [*args, name], self.folder)

    @property
    def data_files(self) -> list[Path]:
        return [self.problem.data] if self.problem.data else []

    def minizinc_accepts(self, model: str) -> bool:
        outcome = self.run(self.toolchain.minizinc, ["--solver", "gecode", "--model-check-only"], model)
        return outcome.returncode == 0

    def erase(self, model: str, included: Path | None = None) -> str:
        """The model as plain MiniZinc, or else one of the files that it includes."""
        outcome = self.run(self.toolchain.mznu, ["erase", included.name] if included else ["erase"], model)
        if outcome.returncode:
            raise Failure(f"mznu cannot erase it: {error_line(outcome)}")
        return outcome.stdout

    def write_units(self, model: str) -> str:
        outcome = self.run(self.toolchain.mznu, ["infer", "--write"], model)
        if outcome.returncode:
            raise Failure(f"mznu cannot infer its units: {error_line(outcome)}")
        return decode((self.folder / self.problem.path.name).read_bytes())

    def interface(self, model: str) -> dict[str, dict[str, object]] | None:
        """The units of the top-level declarations, or None if the model has an error."""
        outcome = self.run(self.toolchain.mznu, ["interface"], model)
        return None if outcome.returncode else json.loads(outcome.stdout)

    def check(self, model: str) -> Diagnostics:
        outcome = self.run(self.toolchain.mznu, ["check", "--json-stream"], model)
        found = Diagnostics()
        for message in map(json.loads, outcome.stdout.splitlines()):
            place = f"line {message['location']['firstLine']}: " if "location" in message else ""
            summary = place + message["message"].partition("\n")[0]
            match message.get("what", message["type"]):
                case "type error":
                    found.unit_errors.append(summary)
                case "warning":
                    found.warnings.append(summary)
                case _:
                    found.other_errors.append(summary)
        expected_status = 1 if found.errors else 0
        if outcome.returncode != expected_status:
            found.other_errors.append(f"mznu ended with status {outcome.returncode}: {error_line(outcome)}")
        return found


@contextmanager
def open_workspace(toolchain: Toolchain, problem: Problem) -> Iterator[Workspace]:
    with tempfile.TemporaryDirectory(prefix="mznu-evaluate-") as folder:
        for included in problem.included_files:
            shutil.copyfile(included, Path(folder, included.name))
        yield Workspace(toolchain, problem, Path(folder))


def error_line(outcome: Outcome) -> str:
    """The line of a failed run that says most."""
    lines = (outcome.stderr + outcome.stdout).strip().splitlines()
    errors = [line for line in lines if "error" in line.lower()]
    return (errors or lines or ["no message"])[0]
