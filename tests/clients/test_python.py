"""mznu behind the `minizinc` package of PyPI, which finds it on the PATH under the name minizinc."""

import tempfile
import unittest
from pathlib import Path

import minizinc

MODEL = """include "units.mzn";
int@kg: limit;
var (0..9000)@gram: load;
constraint load <= limit;
solve maximize load;
"""


class PythonClient(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name).resolve() / "model.mzn"

    def instance(self, text: str) -> minizinc.Instance:
        self.file.write_text(text)
        instance = minizinc.Instance(minizinc.Solver.lookup("gecode"), minizinc.Model(self.file))
        instance["limit"] = 3
        return instance

    def test_solves_with_conversions(self) -> None:
        result = self.instance(MODEL).solve()
        self.assertEqual((result.status, result["load"]), (minizinc.Status.OPTIMAL_SOLUTION, 3000))

    def test_an_added_string_has_units(self) -> None:
        with self.instance(MODEL).branch() as branch:
            branch.add_string("constraint load <= 2@kg;")
            self.assertEqual(branch.solve()["load"], 2000)

    def test_flattens(self) -> None:
        with self.instance(MODEL).flat() as (flatzinc, _, _):
            self.assertIn("0..3000", Path(flatzinc.name).read_text())

    def test_a_unit_error_is_a_type_error(self) -> None:
        with self.assertRaisesRegex(minizinc.error.TypeError, "unit mismatch") as caught:
            self.instance(MODEL + "constraint load > 1@sec;").solve()
        location = caught.exception.location
        self.assertEqual(location and (str(location.file), location.lines), (str(self.file), (6, 6)))

    def test_a_failed_assertion_names_the_model(self) -> None:
        with self.assertRaisesRegex(minizinc.error.AssertionError, "too light") as caught:
            self.instance(MODEL + 'constraint assert(limit > 5000@gram, "too light");').solve()
        location = caught.exception.location
        self.assertEqual(location and (str(location.file), location.columns), (str(self.file), (19, 30)))
