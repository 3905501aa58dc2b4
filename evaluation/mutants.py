"""The mutation study: draws slips that MiniZinc accepts, and counts those that mznu refuses."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from evaluation import Failure
from evaluation.bench import Bench, Check
from evaluation.edits import Entry
from evaluation.sites import Mutation, Site, Slip, mutated, sites
from evaluation.tokens import code
from evaluation.unit_syntax import blanked

# Bounds the time spent on a kind of slip that MiniZinc nearly always refuses.
TRIES_PER_MUTANT = 4


@dataclass(frozen=True)
class Mutant:
    entry: Entry
    slip: Slip
    line: int
    # The lines that changed.
    before: str
    after: str
    # None when plain MiniZinc refuses the mutant, which takes it out of the study.
    check: Check | None

    @property
    def is_caught(self) -> bool:
        return self.check is not None and bool(self.check.unit_errors) and not self.check.other_errors


def study(bench: Bench, seed: int, wanted: int) -> list[Mutant]:
    """Up to `wanted` accepted mutants of each kind, with the refused ones that were drawn on the way."""
    entry, model = bench.problem.entry, bench.problem.annotated
    # Otherwise every mutant would be refused, and the model would drop out of the study unnoticed.
    if not bench.minizinc_accepts(blanked(model.text)):
        raise Failure("MiniZinc refuses the model with its units blanked, so it cannot judge the mutants")
    everywhere = sites(model)
    mutants = []
    for slip in Slip:
        # A generator of its own keeps this draw the same whatever other models there are.
        chance = random.Random(f"{seed} {entry.model} {slip.name}")
        drawn = distinct(model.text, shuffled([site for site in everywhere if site.slip is slip], chance))
        accepted = 0
        for mutation in islice(drawn, wanted * TRIES_PER_MUTANT):
            mutants.append(judged(bench, slip, mutation))
            accepted += mutants[-1].check is not None
            if accepted == wanted:
                break
    return mutants


def shuffled(among: Sequence[Site], chance: random.Random) -> Iterator[Mutation]:
    """Every site has one turn before any has a second, however many slips it allows."""
    queues = [chance.sample(site.mutations, len(site.mutations)) for site in chance.sample(among, len(among))]
    return (mutation for turn in zip_longest(*queues) for mutation in turn if mutation)


def distinct(text: str, mutations: Iterator[Mutation]) -> Iterator[Mutation]:
    """Those whose plain MiniZinc differs from the model's and from each other's."""
    seen = {plain_words(text)}
    for mutation in mutations:
        if (words := plain_words(mutated(text, mutation))) not in seen:
            seen.add(words)
            yield mutation


def plain_words(text: str) -> tuple[str, ...]:
    return tuple(token.text for token in code(blanked(text)))


def judged(bench: Bench, slip: Slip, mutation: Mutation) -> Mutant:
    text = bench.problem.annotated.text
    mutant = mutated(text, mutation)
    check = bench.check(mutant) if bench.minizinc_accepts(blanked(mutant)) else None
    start = text.rfind("\n", 0, mutation[0].start) + 1
    end = (text + "\n").index("\n", mutation[-1].end)
    before, after = text[start:end], mutant[start : end + len(mutant) - len(text)]
    return Mutant(bench.problem.entry, slip, text.count("\n", 0, start) + 1, before, after, check)
