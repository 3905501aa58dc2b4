"""Evaluates one annotated model: checks it, compares it with the original, measures it and makes slips in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from evaluation import Failure
from evaluation.edits import ModelEdits
from evaluation.equivalence import show_equivalence
from evaluation.inference_study import InferenceResult, run_inference_study
from evaluation.mutation_study import Mutant, run_mutation_study
from evaluation.problems import load
from evaluation.same_program import has_same_tree
from evaluation.toolchain import Toolchain
from evaluation.unit_syntax import blank_units
from evaluation.usage import Usage, measure_usage
from evaluation.workspace import open_workspace


@dataclass(frozen=True)
class ModelResult:
    entry: ModelEdits
    verdict: str
    # Errors and warnings.
    details: Sequence[str] = ()
    # None when the model failed.
    usage: Usage | None = None
    mutants: Sequence[Mutant] = ()
    # None without mutants, and for a rewritten model, whose slips cannot be made in the original.
    inference: InferenceResult | None = None

    def __str__(self) -> str:
        headline = f"{'ok  ' if self.usage else 'FAIL'} {self.entry.model}: {self.verdict}"
        return "\n       ".join([headline, *self.details])


def evaluate_model(entry: ModelEdits, toolchain: Toolchain, problems: Path, seed: int, mutants: int) -> ModelResult:
    try:
        with open_workspace(toolchain, load(entry, problems)) as workspace:
            diagnostics = workspace.check(workspace.problem.annotated.text)
            warnings = [f"warning: {warning}" for warning in diagnostics.warnings]
            if diagnostics.errors:
                return ModelResult(entry, "the check is not clean", diagnostics.errors + warnings)
            verdict = f"check clean, {show_equivalence(workspace)}"
            usage = measure_usage(workspace)
            studied = run_mutation_study(workspace, seed, mutants) if mutants else []
            is_comparable = has_same_tree(workspace.problem.original, blank_units(workspace.problem.annotated.text))
            inference = run_inference_study(workspace, studied) if mutants and is_comparable else None
            return ModelResult(entry, verdict, warnings, usage, studied, inference)
    except Failure as failure:
        return ModelResult(entry, str(failure))
