"""Runs scripts/evaluate on a small problem of our own, with the real mznu and MiniZinc."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from evaluation import PROJECT

ORIGINAL = """include "disjunctive.mzn";
enum JOB = {cut, sew};
array[JOB] of int: duration;
int: fee;
array[JOB] of var 0..9: start;
var 0..20: finish;
constraint disjunctive(start, duration);
constraint forall(j in JOB)(start[j] + duration[j] <= finish);
solve minimize finish;
"""
ANNOTATED = (
    ORIGINAL.replace("enum", "unit type time; unit type worth;\nenum")
    .replace("int: duration", "int@time: duration")
    .replace("int: fee", "int@worth: fee")
    .replace("0..9", "(0..9)@coord(time)")
    .replace("0..20", "(0..20)@coord(time)")
)


class Command(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.write("problems/any/depth/tailor/tailor.mzn", ORIGINAL)
        self.write("problems/any/depth/tailor/small.dzn", "duration = [2, 3]; fee = 4;")
        self.write("copies/2021/tailor/kind", "scheduling\n")

    def write(self, name: str, text: str) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def evaluate(self, *words: str, status: int = 0) -> str:
        command = [sys.executable, str(PROJECT / "scripts/evaluate"), "problems", "--edits", "edits", *words]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout

    def record(self, annotated: str) -> None:
        self.write("copies/2021/tailor/tailor.mzn", annotated)
        self.evaluate("--record", "copies")

    def assert_fails(self, reason: str) -> None:
        output = self.evaluate("--no-mutants", status=1)
        self.assertIn(reason, output)
        self.assertEqual(output.splitlines()[-1], "0 of 1 models passed")

    def test_a_faithful_copy_passes_and_is_measured(self) -> None:
        self.record(ANNOTATED)
        output = self.evaluate("--missed", "missed.txt")
        self.assertIn("check clean, same FlatZinc\n", output)
        growth = f"{len(ANNOTATED) / len(ORIGINAL) - 1:.1%}"
        self.assertRegex(output, rf"Overall +\| +1 \| +[\d.]+% \| +{growth} \| +0 \| +0 \| +1 \| +1 \|")
        # A position may lose a duration, but not be multiplied by one.
        self.assertRegex(output, r"\+ confused with - or \* +\| +2 \| +2 \| +1 \| +50.0% \|")
        self.assertIn("start[j] - duration[j]", (self.folder / "missed.txt").read_text())
        self.assertEqual(output.splitlines()[-1], "1 of 1 models passed")

    def test_a_rewritten_line_is_judged_by_its_solutions(self) -> None:
        self.record(ANNOTATED.replace("0..20", "0..21"))
        self.assertIn("other FlatZinc, 1 line rewritten, same optimum (5)", self.evaluate("--no-mutants"))
        self.record(ANNOTATED.replace("<=", "<"))
        self.assert_fails("the optimum was 5, and is now 6")

    def test_a_unit_error_fails(self) -> None:
        self.record(ANNOTATED.replace("int@time", "int@worth"))
        self.assert_fails("unit mismatch")

    def test_a_conversion_that_changes_the_flatzinc_fails(self) -> None:
        in_two_units = ANNOTATED.replace("coord(time)", "coord(tick)").replace("int@time", "int@pair")
        self.record(in_two_units + "unit time: tick; unit time: pair = 2@tick;")
        self.assert_fails("units alone changed the FlatZinc")

    def test_a_changed_or_missing_model_fails(self) -> None:
        self.record(ANNOTATED)
        self.write("problems/any/depth/tailor/tailor.mzn", ORIGINAL + "\n")
        self.assert_fails("differs")
        (self.folder / "problems/any/depth/tailor/tailor.mzn").unlink()
        self.assert_fails("missing")
