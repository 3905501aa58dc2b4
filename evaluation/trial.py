"""All that is done to one model."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from evaluation import Failure
from evaluation.bench import bench_for
from evaluation.edits import Entry
from evaluation.equivalence import compare
from evaluation.features import Usage, usage
from evaluation.mutants import Mutant, study
from evaluation.problems import load
from evaluation.tools import Tools


@dataclass(frozen=True)
class Trial:
    entry: Entry
    verdict: str
    # Errors and warnings.
    details: Sequence[str] = ()
    # None when the model failed.
    usage: Usage | None = None
    mutants: Sequence[Mutant] = ()

    def __str__(self) -> str:
        headline = f"{'ok  ' if self.usage else 'FAIL'} {self.entry.model}: {self.verdict}"
        return "\n       ".join([headline, *self.details])


def try_model(entry: Entry, tools: Tools, folder: Path, seed: int, mutants: int) -> Trial:
    try:
        with bench_for(tools, load(entry, folder)) as bench:
            check = bench.check(bench.problem.annotated.text)
            warnings = [f"warning: {warning}" for warning in check.warnings]
            if errors := [*check.unit_errors, *check.other_errors]:
                return Trial(entry, "the check is not clean", [*errors, *warnings])
            verdict = f"check clean, {compare(bench)}"
            return Trial(entry, verdict, warnings, usage(bench), study(bench, seed, mutants) if mutants else [])
    except Failure as failure:
        return Trial(entry, str(failure))
