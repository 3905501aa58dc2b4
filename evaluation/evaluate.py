"""Applies our model-labelled unit annotations to the MiniZinc Challenge models in DIR.

Each model must check cleanly, and compile to the original's FlatZinc, erase to the original or, where a line was
rewritten, have its solutions.
Then come the growth in size, the features used, and the share of seeded slips that mznu catches.
The same slips are made with fewer annotations under `unit infer;`, and after `mznu infer --write`.

mznu is built in release mode, unless MZNU names a binary. The status is 1 if a model failed.
"""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from evaluation import Failure, edits, report
from evaluation.annotated_copies import read_copies, record
from evaluation.encoding import encode
from evaluation.model_result import ModelResult, evaluate_model
from evaluation.mutation_study import Mutant
from evaluation.toolchain import find_toolchain

# Sites are found by recursion, and a chain of operators is as deep as it is long.
RECURSION_LIMIT = 5_000


def main(args: Sequence[str]) -> int:
    options = argument_parser().parse_args(args)
    sys.setrecursionlimit(RECURSION_LIMIT)
    try:
        if not options.folder.is_dir():
            raise Failure(f"'{options.folder}' is not a folder")
        if options.record:
            record(read_copies(options.record, options.folder), options.edits)
            return 0
        return evaluate(options)
    except (Failure, OSError) as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 2


def argument_parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser("scripts/evaluate", None, __doc__, formatter_class=argparse.RawTextHelpFormatter)
    add = result.add_argument
    add("folder", type=Path, metavar="DIR", help="a folder with Challenge problems anywhere under it")
    add("--seed", type=int, default=1, help="chooses the mutants (default: %(default)s)")
    add("--mutants", type=positive, default=10, metavar="N", help="for each model and slip (default: %(default)s)")
    add("--no-mutants", dest="mutants", action="store_const", const=0, help="skip the slips and inference")
    add("--missed", type=Path, metavar="FILE", help="write the missed mutants here; they quote the models")
    add("--jobs", type=positive, default=min(os.cpu_count() or 1, 4), metavar="N", help="models at a time")
    add("--edits", type=Path, default=edits.RECORDED, metavar="FOLDER", help="default: evaluation/edits")
    copies = result.add_mutually_exclusive_group()
    copies.add_argument(
        "--annotated",
        type=Path,
        metavar="ANNOTATED_DIR",
        help="instead of the edits, evaluate the copies at YEAR/PROBLEM/MODEL.mzn;\n"
        f"beside a new model, a file `kind` holds one of:\n{', '.join(edits.KINDS)}",
    )
    copies.add_argument("--record", type=Path, metavar="ANNOTATED_DIR", help="only write the edits, from such copies")
    return result


def positive(word: str) -> int:
    if int(word) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(word)


def evaluate(options: argparse.Namespace) -> int:
    entries = read_copies(options.annotated, options.folder) if options.annotated else edits.read_all(options.edits)
    if options.missed:
        # A path that cannot be written is better known before the run than after it.
        options.missed.touch()
    evaluate_one = partial(
        evaluate_model, toolchain=find_toolchain(), problems=options.folder, seed=options.seed, mutants=options.mutants
    )
    results = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for result in pool.map(evaluate_one, entries):
            print(result, flush=True)
            results.append(result)
    report_results(results, options)
    return 0 if all(result.usage for result in results) else 1


def report_results(results: Sequence[ModelResult], options: argparse.Namespace) -> None:
    passed = [(result.entry, result.usage) for result in results if result.usage]
    mutants = [mutant for result in results for mutant in result.mutants]
    if passed:
        print(f"\nMean growth, and models that use each feature. The annotations are {edits.LABEL}.\n")
        print(report.usage_table(passed), report.kinds_line([entry for entry, _ in passed]), sep="\n\n")
    if mutants:
        print(f"\nMutants, with seed {options.seed} and up to {options.mutants} for each model and slip.\n")
        print(report.mutant_table(mutants))
    if inferred := [(result.entry, result.inference) for result in results if result.inference]:
        studies = [study for _, study in inferred]
        print(f"\nThe same mutants in each version of {len(inferred)} models.\n")
        print(report.version_table(studies), report.late_constraints(inferred), sep="\n\n")
    if broken := sum(bool(mutant.diagnostics and mutant.diagnostics.other_errors) for mutant in all_mutants(results)):
        print(f"\nOn {broken} mutants mznu crashed or saw a syntax error. Those count as missed.")
    if options.missed:
        options.missed.write_bytes(encode(report.missed_mutants(mutants)))
    print(f"\n{len(passed)} of {len(results)} models passed")


def all_mutants(results: Sequence[ModelResult]) -> Iterator[Mutant]:
    for result in results:
        if result.inference:
            yield from (mutant for version in result.inference.versions.values() for mutant in version.mutants)
        else:
            yield from result.mutants


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
