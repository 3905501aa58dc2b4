"""The package by itself. These run before Pint is installed."""

import asyncio
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import minizinc

import mznu

from .support import GECODE, instance_of, model_of

SHIFT = "int@hour: shift; var (0..600)@minute: work; constraint work <= shift; solve maximize work;"


class Installation(unittest.TestCase):
    def test_the_package_is_the_installed_one_and_is_typed(self) -> None:
        package = Path(mznu.__file__).parent
        self.assertTrue(package.is_relative_to(sys.prefix))
        self.assertTrue((package / "py.typed").exists())

    def test_the_command_solves(self) -> None:
        model = 'include "units.mzn"; int@gram: load; output show_unit(load);'
        for command in ([str(Path(sys.prefix) / "bin" / "mznu")], [sys.executable, "-m", "mznu"]):
            args = [*command, "--solver", "gecode", "-D", "load = 2@kg", "-"]
            printed = subprocess.run(args, input=model, capture_output=True, text=True, check=True, timeout=60)
            self.assertEqual(printed.stdout, "2000 gram\n----------\n")

    def test_a_minizinc_off_the_path_is_used_and_pint_is_not_imported(self) -> None:
        assert minizinc.default_driver is not None
        script = f"""
import pathlib, sys, minizinc, mznu
driver = minizinc.Driver(pathlib.Path(sys.argv[1]))
instance = mznu.Instance(minizinc.Solver.lookup("gecode", driver), driver=driver)
instance.add_string('include "units.mzn"; {SHIFT}')
with instance.branch() as child:
    child["shift"] = 2
    print(child.solve()["work"], "pint" in sys.modules)
"""
        environment = {name: value for name, value in os.environ.items() if name != "MZNU_MINIZINC"}
        args = [sys.executable, "-c", script, str(minizinc.default_driver.executable)]
        printed = subprocess.run(
            args, env=environment | {"PATH": os.defpath}, capture_output=True, text=True, check=False
        )
        self.assertEqual(printed.stdout, "120 False\n", printed.stderr)


class PlainNumbers(unittest.TestCase):
    def test_it_is_an_instance_that_converts_inside_the_model(self) -> None:
        instance = instance_of(SHIFT)
        instance["shift"] = 8
        self.assertIsInstance(instance, minizinc.Instance)
        self.assertEqual(instance.solve().objective, 480)

    def test_a_plain_model_works(self) -> None:
        instance = mznu.Instance(GECODE)
        instance.add_string("int: n; var 1..n: x; solve maximize x;")
        instance["n"] = 3
        self.assertEqual((instance.solve()["x"], instance.units["n"]), (3, "1"))

    def test_units(self) -> None:
        instance = instance_of(
            """unit infer; int@kg: limit; int: load; constraint load <= limit; bool: flag;
            array[1..2, 1..2] of int@[kg, 1]: goods; record(float@(m/s): speed, string: name): leg;
            var (0..9)@coord(minute): start; solve minimize start;"""
        )
        expected = {"limit": "kg", "load": "kg", "goods": ["kg", "1"], "leg": {"speed": "m/s"}}
        self.assertEqual(instance.units, expected | {"start": "minute", "_objective": "minute"})
        instance.add_string("int@km: far;")
        self.assertEqual(instance.units["far"], "km")

    def test_a_unit_error_is_minizincs_type_error(self) -> None:
        with self.assertRaisesRegex(minizinc.error.TypeError, "unit mismatch"):
            instance_of("int@kg: a; int@m: b = a;")

    def test_data_files_may_name_units(self) -> None:
        for name, text in [("d.dzn", "shift = 120@minute;"), ("d.json", '{"shift": {"value": 7200, "unit": "sec"}}')]:
            with tempfile.TemporaryDirectory() as folder:
                (Path(folder) / name).write_text(text)
                instance = instance_of(SHIFT)
                instance.add_file(Path(folder) / name)
                self.assertEqual(instance.solve().objective, 120)

    def test_async_calls(self) -> None:
        async def objectives() -> list[object]:
            instances = [mznu.Instance(GECODE, model_of(SHIFT)) for _ in range(2)]
            instances[0]["shift"], instances[1]["shift"] = 1, 2
            return [result.objective for result in await asyncio.gather(*(it.solve_async() for it in instances))]

        self.assertEqual(asyncio.run(objectives()), [60, 120])
