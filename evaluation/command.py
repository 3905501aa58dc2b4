"""Applies our model-labelled unit annotations to the MiniZinc Challenge models in DIR.

Each model must check cleanly and compile to the original's FlatZinc or, where a line was rewritten, have its solutions.
Then come the growth in size, the features used, and the share of seeded slips that mznu catches.

mznu is built in release mode, unless MZNU names a binary. The status is 1 if a model failed.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from evaluation import PROJECT, Failure, edits, report, tools
from evaluation.record import record
from evaluation.tokens import encode
from evaluation.trial import Trial, try_model


def main(words: Sequence[str]) -> int:
    options = parser().parse_args(words)
    try:
        if not options.folder.is_dir():
            raise Failure(f"'{options.folder}' is not a folder")
        if options.record:
            record(options.record, options.folder, options.edits)
            return 0
        return evaluate(options)
    except (Failure, OSError) as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 2


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser("scripts/evaluate", None, __doc__, formatter_class=argparse.RawTextHelpFormatter)
    add = result.add_argument
    add("folder", type=Path, metavar="DIR", help="a folder with Challenge problems anywhere under it")
    add("--seed", type=int, default=1, help="chooses the mutants (default: %(default)s)")
    add("--mutants", type=positive, default=10, metavar="N", help="for each model and slip (default: %(default)s)")
    add("--no-mutants", dest="mutants", action="store_const", const=0, help="skip the mutation study")
    add("--missed", type=Path, metavar="FILE", help="write the missed mutants here; they quote the models")
    add("--jobs", type=positive, default=min(os.cpu_count() or 1, 4), metavar="N", help="models at a time")
    add("--edits", type=Path, default=PROJECT / "evaluation/edits", metavar="FOLDER", help="default: evaluation/edits")
    add(
        "--record",
        type=Path,
        metavar="ANNOTATED_DIR",
        help="only write the edits, from copies at YEAR/PROBLEM/MODEL.mzn,\n"
        f"each beside a file `kind` that holds one of:\n{', '.join(edits.KINDS)}",
    )
    return result


def positive(word: str) -> int:
    if int(word) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(word)


def evaluate(options: argparse.Namespace) -> int:
    entries = edits.read_all(options.edits)
    if options.missed:
        # A path that cannot be written is better known before the run than after it.
        options.missed.touch()
    attempt = partial(try_model, tools=tools.find(), folder=options.folder, seed=options.seed, mutants=options.mutants)
    trials: list[Trial] = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for trial in pool.map(attempt, entries):
            print(trial, flush=True)
            trials.append(trial)

    passed = [(trial.entry, trial.usage) for trial in trials if trial.usage]
    mutants = [mutant for trial in trials for mutant in trial.mutants]
    if passed:
        print(f"\nMean growth, and models that use each feature. The annotations are {edits.LABEL}.\n")
        print(report.usage_table(passed), report.kinds_line([entry for entry, _ in passed]), sep="\n\n")
    if mutants:
        print(f"\nMutants, with seed {options.seed} and up to {options.mutants} for each model and slip.\n")
        print(report.mutant_table(mutants))
        if broken := sum(bool(mutant.check and mutant.check.other_errors) for mutant in mutants):
            print(f"\nOn {broken} of them mznu crashed or saw a syntax error. Those count as missed.")
    if options.missed:
        options.missed.write_bytes(encode(report.missed(mutants)))
    print(f"\n{len(passed)} of {len(trials)} models passed")
    return 0 if len(passed) == len(trials) else 1
