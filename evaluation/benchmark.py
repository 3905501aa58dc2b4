"""`scripts/benchmark`: what mznu costs, as ratios to MiniZinc on the same work."""

import argparse
import os
import statistics
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from evaluation import PROJECT, Failure, edits, problems
from evaluation.encoding import encode
from evaluation.generated_models import inferred_model, inferred_timetable, irregular_model, timetable_model
from evaluation.timing import Command, seconds_per_edit, side_by_side
from evaluation.toolchain import Toolchain, find_toolchain, output_of

FRONT_END = ("--solver", "gecode", "--model-check-only")


class Figure(NamedTuple):
    work: str
    value: float
    target: float | None


class ModelPair(NamedTuple):
    """One model with units, and without."""

    typed: Path
    plain: Path


@dataclass(frozen=True)
class Benchmark:
    toolchain: Toolchain
    folder: Path

    def write_pair(self, name: str, typed: str, plain: str | None = None) -> ModelPair:
        paths = ModelPair(self.folder / f"{name}-typed.mzn", self.folder / f"{name}-plain.mzn")
        paths.typed.write_bytes(encode(typed))
        paths.plain.write_bytes(encode(plain or output_of([self.toolchain.mznu, "erase", paths.typed])))
        return paths

    def typical_models(self, challenge: Path | None) -> list[ModelPair]:
        if not challenge:
            return [self.write_pair(path.stem, path.read_text()) for path in sorted(PROJECT.glob("examples/*.mzn"))]
        loaded = [problems.load(entry, challenge) for entry in edits.read_all(edits.RECORDED)]
        return [self.write_pair(str(number), it.annotated.text, it.original) for number, it in enumerate(loaded)]

    def ratio_to_minizinc(self, args: Command, plain: Sequence[Path], runs: int = 5) -> float:
        """The time of `mznu ARGS`, over that of MiniZinc's front end on the plain files."""
        ours, theirs = side_by_side([self.toolchain.mznu, *args], [self.toolchain.minizinc, *FRONT_END, *plain], runs)
        return ours.seconds / theirs.seconds

    def typical_figures(self, models: Sequence[ModelPair]) -> Iterator[Figure]:
        for work, args, is_typed, target in (
            ("check / MiniZinc", ["check"], True, 0.05),
            ("through mznu / direct, with units", FRONT_END, True, 1.10),
            ("through mznu / direct, plain", FRONT_END, False, 1.04),
        ):
            ratios = []
            for model in models:
                given_to_mznu = model.typed if is_typed else model.plain
                ratios.append(self.ratio_to_minizinc([*args, given_to_mznu], [model.plain]))
            yield Figure(f"{work} (median of {len(models)} models)", statistics.median(ratios), target)

    def large_figures(self) -> Iterator[Figure]:
        small = self.write_pair("small", timetable_model(2_500))
        large = self.write_pair("large", timetable_model(25_000))
        ratio = self.ratio_to_minizinc(["check", large.typed], [large.plain])
        yield Figure("check / MiniZinc, 3 MB model", ratio, 1.0)
        checks: list[Command] = [[self.toolchain.mznu, "check", model.typed] for model in (large, small)]
        tenfold, base = side_by_side(checks[0], checks[1], 5)
        yield Figure("megabytes for that check", tenfold.megabytes, 400)
        yield Figure("ten times the model / the model, time", tenfold.seconds / base.seconds, 12)
        yield Figure("ten times the model / the model, memory", tenfold.megabytes / base.megabytes, 12)

        varied = self.write_pair("varied", irregular_model(30_000))
        ratio = self.ratio_to_minizinc(["check", varied.typed], [varied.plain], 3)
        yield Figure("check / MiniZinc, 3 MB of items that all differ in form", ratio, None)

        model = self.write_pair("loads", 'include "units.mzn"; array[int] of int@kg: w;')
        data = self.folder / "loads.dzn"
        data.write_text(f"w = {[number % 1000 for number in range(3_000_000)]};")
        ratio = self.ratio_to_minizinc([*FRONT_END, model.typed, data], [model.plain, data], 3)
        yield Figure("through mznu / direct, with units and 15 MB of data", ratio, 1.10)

    def given_figure(self, plain: Path) -> Figure:
        """A plain model is not parsed, so one item of unit syntax is put before it."""
        typed = self.folder / "given.mzn"
        typed.write_bytes(b"unit type benchmark_probe; " + plain.read_bytes())
        return Figure(f"check / MiniZinc, {plain.name}", self.ratio_to_minizinc(["check", typed], [plain], 15), 1.0)

    def figures(self, challenge: Path | None, given: Sequence[Path]) -> Iterator[Figure]:
        yield from self.typical_figures(self.typical_models(challenge))
        yield from map(self.given_figure, given)
        yield from self.large_figures()
        edited = self.folder / "edited.mzn"
        for work, model in (
            ("", timetable_model(500)),
            (", inferred", inferred_timetable(500)),
            (", dense", irregular_model(1_000)),
            (", dense and inferred", inferred_model(1_000)),
        ):
            edited.write_text(model)
            seconds = seconds_per_edit(self.toolchain.mznu, edited, 20)
            yield Figure(f"milliseconds to answer an edit, 1,000 lines{work}", 1000 * seconds, 50)


def main(args: Sequence[str]) -> int:
    parser = argparse.ArgumentParser("scripts/benchmark", description="Times mznu beside minizinc, on Linux.")
    parser.add_argument("folder", nargs="?", type=Path, help="the Challenge problems; without it, examples/ is used")
    parser.add_argument("--large", nargs="+", type=Path, default=[], metavar="MODEL", help="plain models to time too")
    options = parser.parse_args(args)
    missed = 0
    try:
        toolchain = find_toolchain()
        os.environ["MZNU_MINIZINC"] = str(toolchain.minizinc)
        with tempfile.TemporaryDirectory(prefix="mznu-benchmark-") as folder:
            for work, value, target in Benchmark(toolchain, Path(folder)).figures(options.folder, options.large):
                missed += target is not None and value > target
                print(f"{value:8.3f}  target {target or 'none':<5} {work}", flush=True)
    except Failure as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    print(f"{missed} targets missed")
    return 1 if missed else 0
