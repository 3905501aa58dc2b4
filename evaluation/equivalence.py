"""Shows that an annotated model is still the model that it was.

Equal FlatZinc proves that, but unequal FlatZinc disproves nothing: MiniZinc can compile one text in several ways,
depending on as little as the length of its path. So where they differ the erased model is compared with the original,
which no path can affect. Only a model that was really rewritten is judged by its solutions.
"""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any

from evaluation import Failure
from evaluation.encoding import decode
from evaluation.same_program import is_same_program
from evaluation.syntax import parse
from evaluation.unit_syntax import blank_units
from evaluation.workspace import Workspace, error_line

SOLVER = ("--solver", "gecode", "--random-seed", "1")
# Unlike a time limit, this stops at the same place on every run.
NODE_LIMIT = 50_000
CLAUSES = ("constraint bool_clause", "constraint array_bool_or", "constraint array_bool_and")


@dataclass(frozen=True)
class SearchResult:
    solutions: list[dict[str, object]]
    status: str | None


def show_equivalence(workspace: Workspace) -> str:
    """Says in what way the two are the same, or fails."""
    original, annotated = workspace.problem.original, workspace.problem.annotated.text
    minizinc, mznu = workspace.toolchain.minizinc, workspace.toolchain.mznu
    rewritten = count_rewritten_lines(original, annotated)
    note = f", {rewritten} {'line' if rewritten == 1 else 'lines'} rewritten" if rewritten else ""

    if flatten(workspace, minizinc, original) == flatten(workspace, mznu, annotated):
        return f"same FlatZinc{note}"
    if erases_to_the_original(workspace):
        return f"same program once erased{note}"
    if not rewritten:
        raise Failure("units alone changed the FlatZinc or the output model")
    before, after = search(workspace, minizinc, original), search(workspace, mznu, annotated)
    return f"other FlatZinc{note}, {compare_searches(before, after)}"


def erases_to_the_original(workspace: Workspace) -> bool:
    """An included file has no edits, but may still be given conversions. Data never is."""
    problem, annotated = workspace.problem, workspace.problem.annotated.text
    for included in problem.included_files:
        if not is_same_program(decode(included.read_bytes()), workspace.erase(annotated, included)):
            return False
    return is_same_program(problem.original, workspace.erase(annotated))


def count_rewritten_lines(original: str, annotated: str) -> int:
    """The lines that differ by more than unit syntax, parentheses and layout."""
    before, after = lines_of_code(original), lines_of_code(blank_units(annotated))
    return max((before - after).total(), (after - before).total())


def lines_of_code(text: str) -> Counter[tuple[str, ...]]:
    tokens = [token for token in parse(text).tokens() if token.kind not in ("(", ")")]
    lines = groupby(tokens, key=lambda token: text.rfind("\n", 0, token.start))
    return Counter(tuple(token.text for token in line) for _, line in lines)


def flatten(workspace: Workspace, compiler: Path, text: str) -> list[str]:
    """The FlatZinc and the output model, without their comments."""
    flatzinc, output_model = workspace.folder / "compiled.fzn", workspace.folder / "compiled.ozn"
    args: list[str | Path] = [*SOLVER, "--compile", "--fzn", flatzinc, "--ozn", output_model, *workspace.data_files]
    outcome = workspace.run(compiler, args, text)
    if outcome.returncode:
        raise Failure(f"{compiler.name} cannot compile it: {error_line(outcome)}")
    lines = []
    for file in (flatzinc, output_model):
        lines += decode(file.read_bytes()).splitlines()
        file.unlink()
    return [with_sorted_literals(line) for line in lines if not line.startswith("%")]


def with_sorted_literals(line: str) -> str:
    """MiniZinc orders the literals of a clause differently from run to run."""
    if not line.startswith(CLAUSES):
        return line
    for literals in re.findall(r"\[(.*?)\]", line):
        in_order = ",".join(sorted(literals.split(",")))
        line = line.replace(f"[{literals}]", f"[{in_order}]")
    return line


def search(workspace: Workspace, program: Path, text: str) -> SearchResult:
    output = ["--json-stream", "--output-mode", "json", "--output-objective", "--intermediate-solutions"]
    outcome = workspace.run(program, [*SOLVER, "--node", str(NODE_LIMIT), *output, *workspace.data_files], text)
    if outcome.returncode:
        raise Failure(f"{program.name} cannot solve it: {error_line(outcome)}")
    messages = list(json_objects(outcome.stdout))
    solutions = [message["output"]["json"] for message in messages if message["type"] == "solution"]
    statuses = [message["status"] for message in messages if message["type"] == "status"]
    return SearchResult(solutions, statuses[0] if statuses else None)


def json_objects(stream: str) -> Iterator[Any]:
    """A solution in JSON can span lines."""
    decoder = json.JSONDecoder()
    while stream := stream.lstrip():
        value, end = decoder.raw_decode(stream)
        yield value
        stream = stream[end:]


def compare_searches(before: SearchResult, after: SearchResult) -> str:
    if before.status == after.status == "UNSATISFIABLE":
        return "both unsatisfiable"
    if before.status == after.status == "OPTIMAL_SOLUTION":
        old, new = (found.solutions[-1]["_objective"] for found in (before, after))
        if old != new:
            raise Failure(f"the optimum was {old}, and is now {new}")
        return f"same optimum ({old})"
    if before != after:
        raise Failure(f"the solutions within {NODE_LIMIT} nodes differ")
    if not before.solutions:
        raise Failure(f"the FlatZinc differs, and {NODE_LIMIT} nodes give no solution to compare")
    return f"same solutions within {NODE_LIMIT} nodes ({len(before.solutions)})"
