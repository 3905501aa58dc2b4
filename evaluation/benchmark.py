"""`scripts/benchmark`: what mznu costs, as ratios to MiniZinc on the same work."""

import argparse
import os
import random
import statistics
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from evaluation import PROJECT, Failure, edits, problems, tools
from evaluation.timing import Command, edit_seconds, side_by_side
from evaluation.tokens import encode
from evaluation.tools import Tools, output_of

FRONT_END = ("--solver", "gecode", "--model-check-only")


class Figure(NamedTuple):
    work: str
    value: float
    target: float | None


class Twins(NamedTuple):
    """One model with units, and without."""

    typed: Path
    plain: Path


@dataclass(frozen=True)
class Benchmark:
    tools: Tools
    folder: Path

    def twins(self, name: str, typed: str, plain: str | None = None) -> Twins:
        paths = Twins(self.folder / f"{name}-typed.mzn", self.folder / f"{name}-plain.mzn")
        paths.typed.write_bytes(encode(typed))
        paths.plain.write_bytes(encode(plain or output_of([self.tools.mznu, "erase", paths.typed])))
        return paths

    def typical(self, challenge: Path | None) -> list[Twins]:
        if not challenge:
            return [self.twins(path.stem, path.read_text()) for path in sorted(PROJECT.glob("examples/*.mzn"))]
        loaded = [problems.load(entry, challenge) for entry in edits.read_all(PROJECT / "evaluation/edits")]
        return [self.twins(str(number), it.annotated.text, it.original) for number, it in enumerate(loaded)]

    def direct(self, *files: Path) -> Command:
        return [self.tools.minizinc, *FRONT_END, *files]

    def ratio(self, words: Command, plain: Sequence[Path], runs: int = 5) -> float:
        ours, theirs = side_by_side([self.tools.mznu, *words], self.direct(*plain), runs)
        return ours.seconds / theirs.seconds

    def typical_figures(self, models: Sequence[Twins]) -> Iterator[Figure]:
        for work, words, is_typed, target in (
            ("check / MiniZinc", ["check"], True, 0.05),
            ("through mznu / direct, with units", FRONT_END, True, 1.10),
            ("through mznu / direct, plain", FRONT_END, False, 1.04),
        ):
            ratios = (self.ratio([*words, it.typed if is_typed else it.plain], [it.plain]) for it in models)
            yield Figure(f"{work} (median of {len(models)} models)", statistics.median(ratios), target)

    def large_figures(self) -> Iterator[Figure]:
        small, large = self.twins("small", timetable(2_500)), self.twins("large", timetable(25_000))
        yield Figure("check / MiniZinc, 3 MB model", self.ratio(["check", large.typed], [large.plain]), 1.0)
        checks: list[Command] = [[self.tools.mznu, "check", model.typed] for model in (large, small)]
        tenfold, base = side_by_side(checks[0], checks[1], 5)
        yield Figure("megabytes for that check", tenfold.megabytes, 400)
        yield Figure("ten times the model / the model, time", tenfold.seconds / base.seconds, 12)
        yield Figure("ten times the model / the model, memory", tenfold.megabytes / base.megabytes, 12)

        varied = self.twins("varied", irregular(30_000))
        ratio = self.ratio(["check", varied.typed], [varied.plain], 3)
        yield Figure("check / MiniZinc, 3 MB of items that all differ in form", ratio, None)

        model, data = self.twins("loads", 'include "units.mzn"; array[int] of int@kg: w;'), self.folder / "loads.dzn"
        data.write_text(f"w = {[number % 1000 for number in range(3_000_000)]};")
        ratio = self.ratio([*FRONT_END, model.typed, data], [model.plain, data], 3)
        yield Figure("through mznu / direct, with units and 15 MB of data", ratio, 1.10)

    def figures(self, challenge: Path | None) -> Iterator[Figure]:
        yield from self.typical_figures(self.typical(challenge))
        yield from self.large_figures()
        edited = self.twins("edited", irregular(1_000)).typed
        seconds = edit_seconds(self.tools.mznu, edited, 20)
        yield Figure("milliseconds to answer an edit, 1,000 lines", 1000 * seconds, 50)


def timetable(trains: int) -> str:
    """A model as a script would write it."""
    items = (
        f"var (0..1440)@coord(minute): t{i}; int@minute: gap{i} = {i % 9};\n"
        f"constraint t{i} - t{i // 3} >= gap{i} + 2@minute;\n"
        for i in range(trains)
    )
    return 'include "units.mzn";\n' + "".join(items)


def irregular(lines: int) -> str:
    """The worst case for the parser, which gains nothing from items that repeat."""
    draw = random.Random(1)
    terms = ("a", "b[2]", "3 * a", "7@kg", "abs(a)", "(a - b[1])", "max(a, 0)", "a div 2")

    def constraint() -> str:
        left = "".join(f"{draw.choice(terms)} {draw.choice('+-')} " for _ in range(8))
        return f"constraint {left}a <= {draw.choice(terms)};\n"

    header = 'include "units.mzn"; var (0..9)@kg: a; array[1..2] of var (0..9)@kg: b;\n'
    return header + "".join(constraint() for _ in range(lines - 1))


def main(words: Sequence[str]) -> int:
    parser = argparse.ArgumentParser("scripts/benchmark", description="Times mznu beside minizinc, on Linux.")
    parser.add_argument("folder", nargs="?", type=Path, help="the Challenge problems; without it, examples/ is used")
    challenge = parser.parse_args(words).folder
    missed = 0
    try:
        found = tools.find()
        os.environ["MZNU_MINIZINC"] = str(found.minizinc)
        with tempfile.TemporaryDirectory(prefix="mznu-benchmark-") as folder:
            for work, value, target in Benchmark(found, Path(folder)).figures(challenge):
                missed += target is not None and value > target
                print(f"{value:8.3f}  target {target or 'none':<5} {work}", flush=True)
    except Failure as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    print(f"{missed} targets missed")
    return 1 if missed else 0
