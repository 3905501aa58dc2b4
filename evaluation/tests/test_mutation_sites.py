"""Which slips are drawn from, and how units are blanked."""

import unittest

from evaluation.edits import Annotated, apply
from evaluation.mutation_sites import Slip, find_sites, mutate
from evaluation.token_diff import edits_between
from evaluation.unit_syntax import blank_units

HEAD = """enum E; set of int: S = {1};
int@kg: a; S@m: b; var int@kg: v; float: f; array[E] of int@kg: w; array[S] of int: z;
"""


def slips(slip: Slip, item: str, original: str | None = None) -> set[str]:
    """The mutants of one item. Unless an original is given, none of its text counts as inserted."""
    model = Annotated(HEAD + item, frozenset())
    if original:
        plain = blank_units(HEAD) + original
        model = apply(edits_between(plain, HEAD + item), plain.encode())
    mutations = [mutation for site in find_sites(model) if site.slip is slip for mutation in site.mutations]
    return {" ".join(mutate(model.text, mutation).removeprefix(HEAD).split()) for mutation in mutations}


class Sites(unittest.TestCase):
    def test_a_name_gives_way_to_one_of_its_type_whatever_the_unit(self) -> None:
        self.assertEqual(slips(Slip.NAME, "constraint a < v + f + sum(w);"), {"constraint b < v + f + sum(w);"})

    def test_parameters_and_local_names_are_in_scope(self) -> None:
        self.assertEqual(
            slips(Slip.NAME, "test t(bool: p) = let { bool: q = true } in q;"),
            {"test t(bool: p) = let { bool: q = true } in p;"},
        )

    def test_a_local_name_ends_with_its_let(self) -> None:
        item = "test t(bool: p) = if true then let { bool: q = true } in true else p endif;"
        self.assertEqual(slips(Slip.NAME, item), set())

    def test_an_argument_takes_its_unit_along(self) -> None:
        self.assertEqual(slips(Slip.ARGUMENTS, "constraint p(1@kg, a + b);"), {"constraint p(a + b, 1@kg);"})

    def test_generators_are_not_arguments(self) -> None:
        self.assertEqual(slips(Slip.ARGUMENTS, "constraint forall(i in S, j in S)(i < j);"), set())

    def test_an_index_variable_gives_way_to_another_in_scope(self) -> None:
        self.assertEqual(
            slips(Slip.INDEX, "any: y = [sum(j in S)(z[i]) + z[i] | i in S];"),
            {"any: y = [sum(j in S)(z[j]) + z[i] | i in S];"},
        )

    def test_only_binary_operators_are_confused(self) -> None:
        self.assertEqual(
            slips(Slip.OPERATOR, "solve minimize -a + b;"), {"solve minimize -a - b;", "solve minimize -a * b;"}
        )

    def test_a_factor_goes_whole(self) -> None:
        self.assertEqual(
            slips(Slip.FACTOR, "any: y = z[a]^2 * floor(m, b) div 2@kg;"),
            {"any: y = floor(m, b) div 2@kg;", "any: y = z[a]^2 div 2@kg;", "any: y = z[a]^2 * floor(m, b) ;"},
        )

    def test_what_the_edits_inserted_is_no_site(self) -> None:
        self.assertEqual(slips(Slip.FACTOR, "any: y = a div 1@kg;", original="any: y = a;"), set())

    def test_units_comments_strings_search_and_output_are_left_alone(self) -> None:
        item = r"""any: y = 1@(a*b); % a + b
            ann: search = restart_luby(a + b);
            string: s = "a + \(a + b)"; solve :: restart_luby(a + b) satisfy; output [show(a + b)];"""
        for slip in Slip:
            self.assertEqual(slips(slip, item), set(), slip)


class Blanking(unittest.TestCase):
    def test_every_form_of_unit_syntax_goes(self) -> None:
        for annotated, plain in [
            ('include "units.mzn"; unit type t; unit t: u = 2@v; int: unit; unit = 1;', "int:unit;unit=1;"),
            ("% é\nconstraint a ≤ 1@kg ∧ b;", "%é\nconstrainta≤1∧b;"),
            ("unit infer; array[R, 1..2] of int@[kg, 1]: t;", "array[R,1..2]ofint:t;"),
            ("array[p of P, Q] of var (0..9)@(kg/p): x;", "array[P,Q]ofvar(0..9):x;"),
            ("int@coord($u): x = floor(km/hour, y@m) + floor(z);", "int:x=(y)+floor(z);"),
            (r'output ["@kg \(f("(") div 1@kg) @m"]; % @kg', r'output["@kg\(f("(")div1)@m"];%@kg'),
        ]:
            self.assertEqual(blank_units(annotated).replace(" ", ""), plain)
            self.assertEqual(len(blank_units(annotated)), len(annotated))
