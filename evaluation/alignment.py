"""Carries a slip from one version of a model to another, which differs in units, rates and parentheses."""

from dataclasses import dataclass
from itertools import zip_longest

from evaluation import Failure
from evaluation.mutation_sites import Mutation, Replacement, Slip, mutate
from evaluation.same_program import Subtree, subtrees
from evaluation.syntax import parse
from evaluation.unit_syntax import UnitSpans, blank_units


@dataclass(frozen=True)
class Alignment:
    target: str
    unit_spans: UnitSpans
    # Each subtree of the source with its counterpart in the target, parents first.
    pairs: list[tuple[Subtree, Subtree]]

    def make_slip(self, slip: Slip, mutation: Mutation) -> str | None:
        """The target with the slip. None for a slip in a neutral operand, such as `* 1`, which has no counterpart."""
        spans = [span for replacement in mutation if (span := self.counterpart(slip, replacement))]
        if len(spans) < len(mutation):
            return None
        if slip is Slip.ARGUMENTS:
            texts = [self.target[slice(*span)] for span in reversed(spans)]
        else:
            texts = [replacement.text for replacement in mutation]
        return mutate(self.target, [Replacement(*span, text) for span, text in zip(spans, texts, strict=True)])

    def counterpart(self, slip: Slip, replaced: Replacement) -> tuple[int, int] | None:
        inside = [new for old, new in self.pairs if replaced.start <= old.core.start and old.core.end <= replaced.end]
        if not inside:
            return None
        if slip not in (Slip.ARGUMENTS, Slip.FACTOR):
            return inside[0].core.start, inside[0].core.end
        # An expression that moves or goes takes its parentheses, its rate and its unit along.
        return self.unit_spans.widen(inside[0].whole.start, max(subtree.whole.end for subtree in inside))


def align(source: str, target: str) -> Alignment:
    old, new = (subtrees(parse(blank_units(text)), drop_neutral=True) for text in (source, target))
    pairs = list(zip_longest(old, new))
    if not all(first and second and first.label == second.label for first, second in pairs):
        raise Failure("two versions of the model differ by more than units")
    return Alignment(target, UnitSpans(parse(target)), pairs)
