"""Runs scripts/evaluate on a small problem of our own, with the real mznu and MiniZinc."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from evaluation import PROJECT
from evaluation.edits import RECORDED, read_all
from evaluation.toolchain import output_of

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
# The real MiniZinc varies only on some large models and some machines. This one never writes the same FlatZinc twice.
VARYING_MINIZINC = """#!/bin/sh
"$REAL_MINIZINC" "$@" || exit
previous=
for arg; do
  if [ "$previous" = --fzn ]; then echo "int: unused_$$ = 0;" >>"$arg"; fi
  previous=$arg
done
"""


class Evaluate(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.write("problems/any/depth/tailor/tailor.mzn", ORIGINAL)
        self.write("problems/any/depth/tailor/small.dzn", "duration = [2, 3]; fee = 4;")
        self.write("copies/2021/tailor/kind", "scheduling\n")

    def write(self, name: str, text: str) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def evaluate(self, *args: str, status: int = 0) -> str:
        command = [sys.executable, str(PROJECT / "scripts/evaluate"), "problems", "--edits", "edits", *args]
        outcome = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(outcome.returncode, status, outcome.stdout + outcome.stderr)
        return outcome.stdout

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

    def test_inference_is_measured_on_the_same_slips(self) -> None:
        self.record(ANNOTATED.replace("<= finish", "<= finish + 0@time"))
        output = self.evaluate()
        size = len("".join(ORIGINAL.split()))
        items = "unittypetime;unittypeworth;unitinfer;"
        # One position fixes the unit of the others, and nothing but its own annotation that of the fee.
        typed = (f"{len(items + units) / size:.1%}" for units in ("@worth@coord(time)", "@worth@time"))
        self.assertRegex(output, r"Text added +\| +[\d.]+% \| +{} \| +{} \|".format(*typed))
        self.assertRegex(output, r"- \+ confused with - or \* +\| +50.0% \| +50.0% \|")
        # Without the last constraint nothing ties the finish to the starts, so it gets a kind of its own.
        self.assertIn("1 of 2 constraints are refused", output)
        self.assertIn("tailor.mzn:8: ", output)
        self.assertNotIn("syntax error", output)

    def test_a_rewritten_line_is_judged_by_its_solutions(self) -> None:
        self.record(ANNOTATED.replace("0..20", "0..21"))
        self.assertIn("other FlatZinc, 1 line rewritten, same optimum (5)", self.evaluate("--no-mutants"))
        self.record(ANNOTATED.replace("<=", "<"))
        self.assert_fails("the optimum was 5, and is now 6")

    def test_flatzinc_that_varies_by_itself_fails_no_faithful_copy_and_hides_no_change(self) -> None:
        self.write("minizinc", VARYING_MINIZINC)
        (self.folder / "minizinc").chmod(0o755)
        real = output_of([PROJECT / "scripts/minizinc"]).strip()
        self.enterContext(mock.patch.dict(os.environ, MZNU_MINIZINC=str(self.folder / "minizinc"), REAL_MINIZINC=real))

        self.record(ANNOTATED)
        self.assertIn("check clean, same program once erased\n", self.evaluate("--no-mutants"))
        self.record(ANNOTATED.replace("duration[j]", "duration[j] * 1@(time/time)"))
        self.assertIn("same program once erased, 1 line rewritten\n", self.evaluate("--no-mutants"))
        self.record(ANNOTATED.replace("<=", "<"))
        self.assert_fails("the optimum was 5, and is now 6")

    def test_copies_are_evaluated_without_being_recorded(self) -> None:
        self.write("copies/2021/tailor/tailor.mzn", ANNOTATED)
        self.assertIn("1 of 1 models passed", self.evaluate("--annotated", "copies", "--no-mutants"))
        self.assertFalse((self.folder / "edits").exists())

    def test_only_a_new_model_needs_its_kind(self) -> None:
        self.write("copies/2021/tailor/tailor.mzn", ANNOTATED)
        (self.folder / "copies/2021/tailor/kind").unlink()
        self.evaluate("--annotated", "copies", status=2)

        known = read_all(RECORDED)[0]
        self.write(f"problems/{known.model}", ORIGINAL)
        self.write(f"others/{known.model}", ANNOTATED)
        self.evaluate("--record", "others")
        self.assertEqual(read_all(self.folder / "edits")[0].kind, known.kind)

    def test_a_unit_error_fails(self) -> None:
        self.record(ANNOTATED.replace("int@time", "int@worth"))
        self.assert_fails("unit mismatch")

    def test_a_conversion_that_changes_the_flatzinc_fails(self) -> None:
        in_two_units = ANNOTATED.replace("coord(time)", "coord(tick)").replace("int@time", "int@pair")
        self.record(in_two_units + "unit time: tick; unit time: pair = 2@tick;")
        self.assert_fails("units alone changed the FlatZinc")

    def test_a_conversion_in_an_included_file_fails(self) -> None:
        include = 'include "part.mzn";\n'
        self.write("problems/any/depth/tailor/part.mzn", "constraint start[cut] + fee <= finish;")
        self.write("problems/any/depth/tailor/tailor.mzn", ORIGINAL + include)
        in_two_units = ANNOTATED.replace("(time)", "(tick)").replace("@time", "@tick").replace("@worth", "@pair")
        self.record(in_two_units + include + "unit time: tick; unit time: pair = 2@tick;")
        self.assert_fails("units alone changed the FlatZinc")

    def test_a_changed_or_missing_model_fails(self) -> None:
        self.record(ANNOTATED)
        self.write("problems/any/depth/tailor/tailor.mzn", ORIGINAL + "\n")
        self.assert_fails("differs")
        (self.folder / "problems/any/depth/tailor/tailor.mzn").unlink()
        self.assert_fails("missing")
