"""Puts one version of a model after another to mznu and MiniZinc."""

import json
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from evaluation.problems import Problem
from evaluation.tokens import encode
from evaluation.tools import Outcome, Tools


@dataclass(frozen=True)
class Check:
    """What `mznu check` said."""

    unit_errors: Sequence[str]
    warnings: Sequence[str]
    # Syntax errors and crashes.
    other_errors: Sequence[str]


@dataclass(frozen=True)
class Bench:
    """Every version has the same path, which can show in FlatZinc."""

    tools: Tools
    problem: Problem
    folder: Path

    def run(self, program: Path, words: Sequence[str | Path], text: str) -> Outcome:
        name = self.problem.path.name
        (self.folder / name).write_bytes(encode(text))
        return self.tools.run(program, [*words, name], self.folder)

    @property
    def data(self) -> list[Path]:
        return [self.problem.data] if self.problem.data else []

    def minizinc_accepts(self, text: str) -> bool:
        return self.run(self.tools.minizinc, ["--solver", "gecode", "--model-check-only"], text).returncode == 0

    def check(self, text: str) -> Check:
        done = self.run(self.tools.mznu, ["check", "--json-stream"], text)
        unit_errors: list[str] = []
        warnings: list[str] = []
        other_errors: list[str] = []
        lists = {"type error": unit_errors, "warning": warnings}
        for message in map(json.loads, done.stdout.splitlines()):
            place = f"line {message['location']['firstLine']}: " if "location" in message else ""
            headline = message["message"].partition("\n")[0]
            lists.get(message.get("what", message["type"]), other_errors).append(place + headline)
        if done.returncode != (1 if unit_errors or other_errors else 0):
            other_errors.append(f"mznu ended with status {done.returncode}: {complaint(done)}")
        return Check(unit_errors, warnings, other_errors)


@contextmanager
def bench_for(tools: Tools, problem: Problem) -> Iterator[Bench]:
    with tempfile.TemporaryDirectory(prefix="mznu-evaluate-") as folder:
        for sibling in problem.path.parent.glob("*.?zn"):
            if f'"{sibling.name}"' in problem.original:
                shutil.copyfile(sibling, Path(folder, sibling.name))
        yield Bench(tools, problem, Path(folder))


def complaint(done: Outcome) -> str:
    """The line of a failed run that says most."""
    lines = (done.stderr + done.stdout).strip().splitlines()
    return next((line for line in lines if "error" in line.lower()), lines[0] if lines else "no message")
