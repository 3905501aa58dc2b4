"""Holds every standard unit against Pint's unit of that name, by converting it with mznu and MiniZinc."""

import math
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import pint

LIBRARY = Path(os.environ["MZNU_STANDARD_UNITS"])
DIMENSIONS: dict[str, str] = {
    name: dimension for dimension, name in re.findall(r"(?m)^unit (\w+): (\w+)", LIBRARY.read_text(encoding="utf-8"))
}
REGISTRY: Any = pint.UnitRegistry()

# Where Pint has another name, or none. Pint's `quarter` is a mass, and its `gallon` is the American one.
IN_PINT = {
    "us_gallon": "US_liquid_gallon",
    "us_quart": "US_liquid_quart",
    "us_pint": "US_pint",
    "us_fluid_ounce": "US_fluid_ounce",
    "quarter": "3 * month",
}
# Pint gives a month a length in days, so these are compared in months.
CALENDAR = {"month", "quarter", "year", "yr"}
POSITIONS = {"celsius", "degC", "fahrenheit", "degF"}


def shown(expressions: list[str]) -> list[float]:
    items = "".join(f'output "\\({expression})\\n";\n' for expression in expressions)
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "model.mzn"
        model.write_text(f'include "units.mzn";\n{items}', encoding="utf-8")
        command = [sys.executable, "-m", "mznu", "--solver", "gecode", str(model)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)
    if done.returncode:
        raise AssertionError(done.stderr)
    return [float(line) for line in done.stdout.splitlines()[: len(expressions)]]


def in_base_units(name: str) -> tuple[float, str]:
    """Pint's size of a unit, and the unit of that size as mznu writes it."""
    quantity = REGISTRY.parse_expression(f"1.0 * {IN_PINT.get(name, name)}")
    quantity = quantity.to("month") if name in CALENDAR else quantity.to_base_units()
    factors = [f"{unit}^{int(power)}" for unit, power in quantity.unit_items()]
    return quantity.magnitude, "*".join(factors) or "1"


class StandardUnits(unittest.TestCase):
    def assert_close(self, name: str, ours: float, theirs: float) -> None:
        with self.subTest(name):
            self.assertTrue(math.isclose(ours, theirs, rel_tol=1e-14), f"{name} is {ours}, but {theirs} in Pint")

    def test_every_unit_has_the_size_and_dimension_that_pint_gives_it(self) -> None:
        names = [name for name, dimension in DIMENSIONS.items() if dimension != "worth" and name not in POSITIONS]
        self.assertGreater(len(names), 200)
        sizes = [in_base_units(name) for name in names]
        ours = shown([f"float({unit}, 1.0@{name})" for name, (_, unit) in zip(names, sizes, strict=True)])
        for name, size, (expected, _) in zip(names, ours, sizes, strict=True):
            self.assert_close(name, size, expected)

    def test_temperatures_have_the_origins_that_pint_gives_them(self) -> None:
        samples = [(name, value) for name in sorted(POSITIONS) for value in (0.0, 100.0)]
        ours = shown([f"float(kelvin, {value}@coord({name}))" for name, value in samples])
        for (name, value), kelvins in zip(samples, ours, strict=True):
            self.assert_close(name, kelvins, REGISTRY.Quantity(value, name).to("kelvin").magnitude)
