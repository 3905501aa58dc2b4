"""A slip must be the same slip in every version of a model."""

import unittest

from evaluation import Failure
from evaluation.alignment import align
from evaluation.edits import Annotated
from evaluation.mutation_sites import Slip, find_sites, mutate
from evaluation.same_program import has_same_tree
from evaluation.unit_syntax import blank_units

PLAIN = "int: a; int: b; int: c; constraint max(a + b, 2) <= a * b * c;"
WITH_RATES = "unit infer; int@u: a; int: b; int: c; constraint max((a + b) * 1@(v/u), 2@v) <= a * 1@(v/u) * b * c;"


def constraints_with(slip: Slip, source: str, target: str) -> set[str | None]:
    alignment = align(source, target)
    sites = [site for site in find_sites(Annotated(source, frozenset())) if site.slip is slip]
    texts = [alignment.make_slip(slip, mutation) for site in sites for mutation in site.mutations]
    return {text and " ".join(text.partition("constraint")[2].split()) for text in texts}


class Alignment(unittest.TestCase):
    def test_every_slip_gives_the_same_program_in_both(self) -> None:
        alignment = align(PLAIN, WITH_RATES)
        sites = find_sites(Annotated(PLAIN, frozenset()))
        self.assertEqual({site.slip for site in sites}, set(Slip) - {Slip.INDEX})
        for site in sites:
            for mutation in site.mutations:
                slipped = alignment.make_slip(site.slip, mutation)
                self.assertTrue(has_same_tree(mutate(PLAIN, mutation), blank_units(slipped)), slipped)

    def test_an_argument_takes_its_rate_and_unit_along(self) -> None:
        swapped = constraints_with(Slip.ARGUMENTS, PLAIN, WITH_RATES)
        self.assertEqual(swapped, {"max(2@v, (a + b) * 1@(v/u)) <= a * 1@(v/u) * b * c;"})

    def test_a_rate_is_not_taken_for_the_factor_beside_it(self) -> None:
        dropped = {text.partition("<= ")[2] for text in constraints_with(Slip.FACTOR, PLAIN, WITH_RATES)}
        self.assertEqual(dropped, {"b * c;", "a * 1@(v/u) * c;", "a * 1@(v/u) * b ;"})

    def test_another_program_is_refused(self) -> None:
        with self.assertRaises(Failure):
            align(PLAIN, WITH_RATES.replace("<=", "<"))
