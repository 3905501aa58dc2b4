"""Pint's quantities, going in and coming out."""

import asyncio
import pickle
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

import minizinc
import numpy as np
import pint

import mznu

from .support import GECODE, instance_of, model_of

ureg: Any = pint.UnitRegistry()


def received(declared: str, value: object, prelude: str = "") -> Any:
    """What MiniZinc gets for a parameter."""
    instance = instance_of(f"{prelude} {declared}: x :: output;")
    instance["x"] = value
    return instance.solve()["x"]


def returned(declared: str, value: str, prelude: str = "", registry: Any = ureg) -> Any:
    return instance_of(f"{prelude} {declared}: x :: output = {value};", registry=registry).solve()["x"]


class Inputs(unittest.TestCase):
    def refusal(self, declared: str, value: object, prelude: str = "") -> str:
        instance = instance_of(f"{prelude} {declared}: x;")
        with self.assertRaisesRegex(mznu.UnitError, "`x`") as caught:
            instance["x"] = value
        return str(caught.exception)

    def test_numbers_convert_exactly_in_either_direction(self) -> None:
        self.assertEqual(received("int@kg", 1 * ureg.tonne), 1000)
        self.assertEqual(received("float@kW", 5500 * ureg.watt), 5.5)
        self.assertEqual(received("float@m", 1.005 * ureg.km), 1005.0)
        self.assertEqual(received("int@mm", 10 * ureg.foot), 3048)
        self.assertEqual(received("int@kph", 10 * ureg("m/s")), 36)
        self.assertEqual(received("float@kWh", 7.2 * ureg.MJ), 2.0)
        self.assertEqual(received("int@minute", ureg.Quantity(Fraction(1, 3), "hour")), 20)

    def test_noise_is_no_fraction(self) -> None:
        self.assertEqual(received("int@kg", (0.1 + 0.2) * ureg.tonne), 300)
        self.assertEqual(received("array[int] of int@kg", np.array([0.1, 0.7], np.float32) * ureg.tonne), [100, 700])
        self.assertIn("90 minute is 1.5 hour", self.refusal("int@hour", 90 * ureg.minute))
        self.assertIn("not whole", self.refusal("int@kg", 1000000.001 * ureg.kg))
        self.assertIn("not whole", self.refusal("int@kg", 1 * ureg.picogram))
        self.assertIn("not whole", self.refusal("int@gram", (1e13 + 0.5) * ureg.gram))

    def test_containers(self) -> None:
        grid = np.array([[1, 2], [3, 4]]) * ureg.hour
        self.assertEqual(received("array[0..1, 1..2] of int@minute", grid), [[60, 120], [180, 240]])
        self.assertEqual(received("array[int] of opt int@gram", [1 * ureg.kg, None, 3]), [1000, None, 3])
        self.assertEqual(received("set of int@minute", {1 * ureg.hour, 5}), {60, 5})
        self.assertEqual(received("array[int] of set of int@minute", [[1, 2] * ureg.hour]), [{60, 120}])
        legs = [{"far": 2 * ureg.km, "stop": ("a", 1 * ureg.hour)}]
        declared = "array[int] of record(int@m: far, tuple(string, int@minute): stop)"
        self.assertEqual(received(declared, legs), [{"far": 2000, "stop": ["a", 60]}])
        table = [[1 * ureg.tonne, 2 * ureg.hour], [3, 4 * ureg.hour]]
        self.assertEqual(received("array[1..2, 1..2] of int@[kg, minute]", table), [[1000, 120], [3, 240]])

    def test_a_temperature_is_a_position_or_a_difference(self) -> None:
        self.assertEqual(received("float@coord(celsius)", ureg.Quantity(68, "degF")), 20.0)
        self.assertEqual(received("float@coord(celsius)", ureg.Quantity(21.3, "degC")), 21.3)
        self.assertEqual(received("int@coord(fahrenheit)", 273.15 * ureg.kelvin), 32)
        self.assertEqual(received("array[int] of float@coord(kelvin)", ureg.Quantity([-40], "degF")), [233.15])
        self.assertEqual(received("float@kelvin", 9 * ureg.delta_degF), 5.0)
        self.assertEqual(received("float@(watt/kelvin)", ureg.Quantity(2, "kW/degC")), 2000.0)
        self.assertIn("a difference is wanted", self.refusal("float@kelvin", ureg.Quantity(20, "degC")))
        self.assertIn("a position is wanted", self.refusal("float@coord(celsius)", 20 * ureg.delta_degC))

    def test_what_pint_calls_dimensionless_is_kept_apart(self) -> None:
        self.assertEqual(received("float", 20 * ureg.percent), 0.2)
        self.assertEqual(received("int@MiB", 2 * ureg.GiB), 2048)
        self.assertEqual(received("int@degree", np.pi * ureg.radian), 180)
        self.assertIn("radian is wanted", self.refusal("float@radian", 1 * ureg.bit))
        self.assertIn("rpm is wanted", self.refusal("float@rpm", 1 * ureg.Hz))

    def test_months_convert_only_among_themselves(self) -> None:
        self.assertEqual(received("int@quarter", 2 * ureg.year), 8)
        self.assertIn("no fixed number of days", self.refusal("float@month", 30 * ureg.day))

    def test_a_models_own_unit_is_matched_by_size(self) -> None:
        self.assertEqual(received("int@day", 1 * ureg.day, "unit time: day = 8@hour;"), 3)

    def test_an_inferred_unit_counts(self) -> None:
        self.assertEqual(received("int", 1 * ureg.tonne, "unit infer; constraint x >= 1@kg;"), 1000)

    def test_what_does_not_suit_is_refused(self) -> None:
        self.assertIn("is in meter, but kg is wanted", self.refusal("int@kg", 1 * ureg.m))
        self.assertIn("kg is wanted", self.refusal("array[int] of int@kg", np.array([]) * ureg.m))
        self.assertIn("a plain number is wanted", self.refusal("int", 1 * ureg.kg))
        self.assertIn("a plain number is wanted", self.refusal("float", 1 * ureg.byte))
        self.assertIn("no fixed number of days", self.refusal("float@day", 1 * ureg.month))
        self.assertIn("logarithmic", self.refusal("float@watt", ureg.Quantity(10, "dBm")))
        self.assertIn("no finite number", self.refusal("float@kg", np.nan * ureg.kg))
        self.assertIn("does not know crate", self.refusal("int@crate", 1 * ureg.kg, "unit type crate;"))
        self.assertIn("has a bool", self.refusal("bool", 1 * ureg.kg))

    def test_a_large_number_is_never_cut(self) -> None:
        self.assertEqual(received("float@joule", 1e8 * ureg.GWh), 3.6e20)
        self.assertEqual(received("int@gram", 5000 * ureg.tonne), 5_000_000_000)
        self.assertIn("32 bits", self.refusal("array[int] of int@gram", [5000] * ureg.tonne))

    def test_a_quantity_may_come_before_its_declaration(self) -> None:
        model = model_of("int@kg: x :: output;")
        model["x"] = 1 * ureg.tonne
        instance = mznu.Instance(GECODE, model)
        instance["y"] = 1 * ureg.km
        with self.assertRaisesRegex(mznu.UnitError, "no such parameter"):
            instance.solve()
        instance.add_string("int@m: y :: output;")
        result = instance.solve()
        self.assertEqual((result["x"], result["y"], instance["y"]), (1000, 1000, 1 * ureg.km))

    def test_an_edited_model_gets_its_new_unit(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "m.mzn"
            path.write_text('include "units.mzn"; int@kg: x :: output;')
            instance = mznu.Instance(GECODE, minizinc.Model(path))
            instance["x"] = 1 * ureg.tonne
            path.write_text(path.read_text().replace("kg", "gram"))
            self.assertEqual(instance.solve()["x"], 1_000_000)

    def test_the_error_crosses_processes(self) -> None:
        self.assertEqual(pickle.loads(pickle.dumps(mznu.UnitError("x", "is odd"))).parameter, "x")


class Outputs(unittest.TestCase):
    def assert_is(self, quantity: Any, magnitude: object, unit: str) -> None:
        self.assertEqual((np.asarray(quantity.magnitude).tolist(), quantity.units), (magnitude, ureg.Unit(unit)))

    def test_a_unit_keeps_its_name_only_at_the_same_size(self) -> None:
        self.assert_is(returned("int@kg", "3"), 3, "kg")
        self.assert_is(returned("float@(km/hour)", "2.5"), 2.5, "km/hour")
        self.assert_is(returned("int@day", "2", "unit time: day = 8@hour;"), 57600, "s")
        self.assert_is(returned("int@bar", "2", "unit distance: bar = 5@mm;"), 0.01, "m")

    def test_temperatures_and_proportions(self) -> None:
        self.assert_is(returned("float@coord(fahrenheit)", "68.0"), 68.0, "degF")
        self.assert_is(returned("float@kelvin", "5.0"), 5.0, "kelvin")
        self.assert_is(returned("int@percent", "20"), 20, "percent")
        self.assert_is(returned("int@quarter", "2"), 6, "month")
        own = "unit temperature: reaumur = (5/4)@kelvin from 273.15@kelvin; unit temperature: degF = 2@reaumur;"
        self.assert_is(returned("int@coord(degF)", "8", own), 293.15, "kelvin")

    def test_what_pint_cannot_know_stays_a_number(self) -> None:
        self.assertEqual(returned("int@gram", "2", "unit type gram;"), 2)
        self.assertEqual(returned("array[1..1] of int@(kg/E)", "[2]", "enum E = {A};"), [2])
        for money in ["cent", "euro", "GBP", "CHF", "yen", "yuan", "rupee", "CAD", "AUD"]:
            self.assertIs(type(returned(f"int@{money}", "250")), int)
        self.assertIs(type(returned("int", "2")), int)

    def test_money_is_a_quantity_if_the_registry_has_it(self) -> None:
        registry: Any = pint.UnitRegistry()
        registry.define("dollar = [worth]")
        self.assertEqual(returned("int@cent", "250", registry=registry), 2.5 * registry.dollar)
        self.assertEqual(received("int@cent", 2.5 * registry.dollar), 250)

    def test_containers(self) -> None:
        self.assert_is(returned("array[1..1, 1..2] of int@kg", "[| 1, 2 |]"), [[1, 2]], "kg")
        self.assertEqual(returned("array[1..2] of opt int@kg", "[1, <>]"), [1 * ureg.kg, None])
        self.assertEqual(returned("set of int@kg", "{1, 2}"), {1 * ureg.kg, 2 * ureg.kg})
        record = returned("record(int@m: far, tuple(bool, int@hour): stop)", "(far: 1, stop: (true, 2))")
        self.assertEqual(record, {"far": 1 * ureg.m, "stop": [True, 2 * ureg.hour]})
        self.assertEqual(returned("array[1..1, 1..2] of int@[kg, 1]", "[| 1, 2 |]"), [[1 * ureg.kg, 2]])

    def test_branches_and_streams_have_quantities(self) -> None:
        instance = instance_of("int@kg: limit; var (0..2)@tonne: cargo; constraint cargo <= limit;", registry=ureg)
        with instance.branch() as child:
            child["limit"] = 1 * ureg.tonne
            self.assertEqual({it.cargo for it in child.solve(all_solutions=True).solution}, {0 * ureg.t, 1 * ureg.t})
            child.add_string("solve maximize cargo + 1@kg;")
            self.assert_is(child.solve().objective, 1001, "kg")

        async def streamed() -> set[Any]:
            return {it["cargo"] async for it in instance.solutions(all_solutions=True) if it.solution is not None}

        instance["limit"] = 500 * ureg.kg
        self.assertEqual(asyncio.run(streamed()), {0 * ureg.t})
