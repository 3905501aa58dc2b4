"""Shows that an annotated model is still the model that it was."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any

from evaluation import Failure
from evaluation.bench import Bench, complaint
from evaluation.tokens import code
from evaluation.unit_syntax import blanked

SOLVER = ("--solver", "gecode", "--random-seed", "1")
# Unlike a time limit, this stops at the same place on every run.
NODE_LIMIT = 50_000
CLAUSES = ("constraint bool_clause", "constraint array_bool_or", "constraint array_bool_and")


@dataclass(frozen=True)
class Search:
    solutions: list[dict[str, object]]
    status: str | None


def compare(bench: Bench) -> str:
    """Says in what way the two are the same, or fails."""
    original, annotated, tools = bench.problem.original, bench.problem.annotated.text, bench.tools
    rewritten = rewritten_lines(original, annotated)
    note = f"{rewritten} line{'s' * (rewritten != 1)} rewritten"
    if compiled(bench, tools.minizinc, original) == compiled(bench, tools.mznu, annotated):
        return "same FlatZinc" + (f", {note}" if rewritten else "")
    if not rewritten:
        raise Failure("units alone changed the FlatZinc or the output model")
    sameness = compare_searches(search(bench, tools.minizinc, original), search(bench, tools.mznu, annotated))
    return f"other FlatZinc, {note}, {sameness}"


def rewritten_lines(original: str, annotated: str) -> int:
    """The lines that differ by more than unit syntax, parentheses and layout."""
    before, after = lines_of_code(original), lines_of_code(blanked(annotated))
    return max((before - after).total(), (after - before).total())


def lines_of_code(text: str) -> Counter[tuple[str, ...]]:
    words = [token for token in code(text) if token.text not in ("(", ")")]
    lines = groupby(words, key=lambda token: text.rfind("\n", 0, token.start))
    return Counter(tuple(token.text for token in line) for _, line in lines)


def compiled(bench: Bench, compiler: Path, text: str) -> list[str]:
    """The FlatZinc and the output model, without their comments."""
    flatzinc, output_model = bench.folder / "compiled.fzn", bench.folder / "compiled.ozn"
    done = bench.run(compiler, [*SOLVER, "--compile", "--fzn", flatzinc, "--ozn", output_model, *bench.data], text)
    if done.returncode:
        raise Failure(f"{compiler.name} cannot compile it: {complaint(done)}")
    lines = []
    for file in (flatzinc, output_model):
        lines += file.read_text(encoding="utf-8", errors="surrogateescape").splitlines()
        file.unlink()
    return [in_fixed_order(line) for line in lines if not line.startswith("%")]


def in_fixed_order(line: str) -> str:
    """MiniZinc orders the literals of a clause differently from run to run."""
    if not line.startswith(CLAUSES):
        return line
    return re.sub(r"\[(.*?)\]", lambda literals: f"[{','.join(sorted(literals[1].split(',')))}]", line)


def search(bench: Bench, program: Path, text: str) -> Search:
    output = ["--json-stream", "--output-mode", "json", "--output-objective", "--intermediate-solutions"]
    done = bench.run(program, [*SOLVER, "--node", str(NODE_LIMIT), *output, *bench.data], text)
    if done.returncode:
        raise Failure(f"{program.name} cannot solve it: {complaint(done)}")
    messages = list(json_objects(done.stdout))
    solutions = [message["output"]["json"] for message in messages if message["type"] == "solution"]
    return Search(solutions, next((message["status"] for message in messages if message["type"] == "status"), None))


def json_objects(stream: str) -> Iterator[Any]:
    """A solution in JSON can span lines."""
    decoder = json.JSONDecoder()
    while stream := stream.lstrip():
        value, end = decoder.raw_decode(stream)
        yield value
        stream = stream[end:]


def compare_searches(before: Search, after: Search) -> str:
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
