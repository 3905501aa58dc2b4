"""The mutation study: draws slips that MiniZinc accepts, and counts those that mznu refuses or warns of."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from evaluation import Failure
from evaluation.edits import ModelEdits
from evaluation.mutation_sites import Mutation, Site, Slip, find_sites, mutate
from evaluation.syntax import parse
from evaluation.unit_syntax import blank_units
from evaluation.workspace import Diagnostics, Workspace

# Bounds the time spent on a kind of slip that MiniZinc nearly always refuses.
TRIES_PER_MUTANT = 4


@dataclass(frozen=True)
class Mutant:
    entry: ModelEdits
    slip: Slip
    mutation: Mutation
    line: int
    # The lines that changed.
    before: str
    after: str
    # None when plain MiniZinc refuses the mutant, which takes it out of the study.
    diagnostics: Diagnostics | None

    @property
    def is_accepted(self) -> bool:
        return self.diagnostics is not None

    @property
    def is_caught(self) -> bool:
        found = self.diagnostics
        return found is not None and bool(found.unit_errors or found.warnings) and not found.other_errors

    @property
    def is_only_warned_of(self) -> bool:
        return self.is_caught and self.diagnostics is not None and not self.diagnostics.unit_errors

    def judged(self, diagnostics: Diagnostics) -> "Mutant":
        return replace(self, diagnostics=diagnostics)


def run_mutation_study(workspace: Workspace, seed: int, wanted: int) -> list[Mutant]:
    """Up to `wanted` accepted mutants of each kind, with the refused ones that were drawn on the way."""
    entry, model = workspace.problem.entry, workspace.problem.annotated
    # Otherwise every mutant would be refused, and the model would drop out of the study unnoticed.
    if not workspace.minizinc_accepts(blank_units(model.text)):
        raise Failure("MiniZinc refuses the model with its units blanked, so it cannot judge the mutants")
    all_sites = find_sites(model)
    before = workspace.check(model.text)
    mutants = []
    for slip in Slip:
        # A generator of its own keeps this draw the same whatever other models there are.
        rng = random.Random(f"{seed} {entry.model} {slip.name}")
        sites = [site for site in all_sites if site.slip is slip]
        drawn = without_duplicates(model.text, draw_mutations(sites, rng))
        accepted = 0
        for mutation in islice(drawn, wanted * TRIES_PER_MUTANT):
            mutant = judge(workspace, slip, mutation, before)
            mutants.append(mutant)
            accepted += mutant.is_accepted
            if accepted == wanted:
                break
    return mutants


def draw_mutations(sites: Sequence[Site], rng: random.Random) -> Iterator[Mutation]:
    """Every site has one turn before any has a second, however many slips it allows."""
    shuffled_sites = rng.sample(sites, len(sites))
    queues = [rng.sample(site.mutations, len(site.mutations)) for site in shuffled_sites]
    for turn in zip_longest(*queues):
        yield from (mutation for mutation in turn if mutation is not None)


def without_duplicates(text: str, mutations: Iterator[Mutation]) -> Iterator[Mutation]:
    """Those whose plain MiniZinc differs from the model's and from each other's."""
    seen = {plain_tokens(text)}
    for mutation in mutations:
        tokens = plain_tokens(mutate(text, mutation))
        if tokens not in seen:
            seen.add(tokens)
            yield mutation


def plain_tokens(text: str) -> tuple[str, ...]:
    return tuple(token.text for token in parse(blank_units(text)).tokens())


def judge(workspace: Workspace, slip: Slip, mutation: Mutation, before: Diagnostics) -> Mutant:
    text = workspace.problem.annotated.text
    mutant = mutate(text, mutation)
    diagnostics = workspace.check(mutant).since(before) if workspace.minizinc_accepts(blank_units(mutant)) else None

    # The whole lines around the mutation.
    start = text.rfind("\n", 0, mutation[0].start) + 1
    end = (text + "\n").index("\n", mutation[-1].end)
    growth = len(mutant) - len(text)
    line = text.count("\n", 0, start) + 1
    changed = text[start:end], mutant[start : end + growth]
    return Mutant(workspace.problem.entry, slip, mutation, line, *changed, diagnostics)
