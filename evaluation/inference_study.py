"""What inference costs and catches: the same slips in each version of a model, and constraints that come later."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from evaluation import Failure
from evaluation.alignment import align
from evaluation.fewest_annotations import with_the_same_units, with_units_on_inputs
from evaluation.mutation_study import Mutant
from evaluation.syntax import Node, parse
from evaluation.unit_syntax import Form, find_unit_syntax
from evaluation.usage import count_characters
from evaluation.workspace import Diagnostics, Workspace, open_workspace

# Holds the place of a constraint. Its comment has no word, since `mznu infer` reads comments.
GAP = "constraint /*~~*/ true"


class Version(Enum):
    ANNOTATED = "annotated"
    SAME_UNITS = "typed: same units"
    INPUTS = "typed: inputs"
    WRITTEN = "written from plain"
    WRITTEN_FROM_ANNOTATED = "written from annotated"


@dataclass(frozen=True)
class VersionResult:
    # As fractions of the original: all that was added, and the part in `unit` items and the `include`.
    growth: float
    growth_by_items: float
    # The mutants that MiniZinc accepts, with what mznu says of them in this version.
    mutants: Sequence[Mutant]


@dataclass(frozen=True)
class LateConstraint:
    line: int
    errors: Sequence[str]


@dataclass(frozen=True)
class InferenceResult:
    versions: dict[Version, VersionResult]
    late_constraints: Sequence[LateConstraint]


def run_inference_study(workspace: Workspace, mutants: Sequence[Mutant]) -> InferenceResult:
    accepted = [mutant for mutant in mutants if mutant.is_accepted]
    versions = {version: try_version(workspace, version, accepted) for version in Version}
    constraints = [item for item in parse(workspace.problem.original).fields("item") if item.kind == "constraint"]
    return InferenceResult(versions, [add_late(workspace, constraint) for constraint in constraints])


def try_version(shared: Workspace, version: Version, mutants: Sequence[Mutant]) -> VersionResult:
    problem = shared.problem
    # `--write` may change the included files too, so it gets copies of its own.
    with open_workspace(shared.toolchain, problem) as workspace:
        text = text_of(version, workspace)
        judged = mutants if version is Version.ANNOTATED else judge_again(workspace, version, text, mutants)
    size = count_characters(problem.original)
    items = [found.span for found in find_unit_syntax(parse(text)) if found.form is Form.ITEM]
    in_items = sum(count_characters(text[span.start : span.stop]) for span in items)
    return VersionResult(count_characters(text) / size - 1, in_items / size, judged)


def judge_again(workspace: Workspace, version: Version, text: str, mutants: Sequence[Mutant]) -> list[Mutant]:
    before = workspace.check(text)
    if before.errors:
        raise Failure(f"the check of the version '{version.value}' is not clean: {before.errors[0]}")
    alignment = align(workspace.problem.annotated.text, text)
    judged = []
    for mutant in mutants:
        slipped = alignment.make_slip(mutant.slip, mutant.mutation)
        judged.append(mutant.judged(workspace.check(slipped).since(before) if slipped else Diagnostics()))
    return judged


def text_of(version: Version, workspace: Workspace) -> str:
    match version:
        case Version.ANNOTATED:
            return workspace.problem.annotated.text
        case Version.SAME_UNITS:
            return with_the_same_units(workspace)
        case Version.INPUTS:
            return with_units_on_inputs(workspace)
        case Version.WRITTEN:
            return workspace.write_units(workspace.problem.original)
        case Version.WRITTEN_FROM_ANNOTATED:
            return workspace.write_units(workspace.problem.annotated.text)


def add_late(shared: Workspace, constraint: Node) -> LateConstraint:
    """Takes the constraint out of the plain model, lets mznu write the units, and puts it back."""
    original = shared.problem.original
    before, after = original[: constraint.start], original[constraint.end :]
    with open_workspace(shared.toolchain, shared.problem) as workspace:
        written = workspace.write_units(before + GAP + after)
        if written.count(GAP) != 1:
            raise Failure(f"`{GAP}` does not mark one place")
        diagnostics = workspace.check(written.replace(GAP, constraint.text))
    return LateConstraint(before.count("\n") + 1, diagnostics.errors)
