"""From a unit of Pint to one of the model, and back.

A model may have its own `day`, so the two are compared by their sizes in the base units, and never by name.
Pint is not imported: a quantity's class is all that is needed of its registry.
"""

import functools
import math
import re
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ._interface import Unit
from ._scale import Scale, without_noise

#: Pint gives these a mean length in days. A model never guesses one.
CALENDAR = re.compile(r"[a-z]*(month|year|century|millennium)")

IDENTITY = Scale(Fraction(1))


class MismatchError(Exception):
    """Its text goes on from "the value for `x`"."""


def is_quantity(value: object) -> bool:
    pint = sys.modules.get("pint")
    return pint is not None and isinstance(value, pint.Quantity)


def scale_to(unit: Unit, quantity: Any) -> Scale:
    """From the unit of a quantity to the model's."""
    quantity_class: Any = type(quantity)
    return _scale_to(unit, quantity_class, tuple(quantity.unit_items()))


@functools.lru_cache(maxsize=256)
def _scale_to(unit: Unit, quantity_class: Any, given: tuple[tuple[str, float], ...]) -> Scale:
    source = _product(quantity_class, given)
    base = _base(quantity_class, unit)
    if source is None or base is None or unit.standard is None:
        raise MismatchError(f"is a quantity, but Pint does not know {unit.written}; give a plain number")
    mismatch = f"is in {source.units}, but {'a plain number' if unit.written == '1' else unit.written} is wanted"

    # Pint would also convert between all that it calls dimensionless, such as bits and radians.
    if source.to_root_units().units != base.to_root_units().units:
        raise MismatchError(mismatch)
    if _calendar_power(source) != _calendar_power(base):
        raise MismatchError(f"{mismatch}, and a month or a year has no fixed number of days")

    zero, one, ten = (quantity_class(number, source.units).to(base.units).magnitude for number in (0, 1, 10))
    if not math.isclose(ten - zero, 10 * (one - zero)):
        raise MismatchError(f"{mismatch}, and the first is logarithmic; convert it with `.to()`")
    if zero and not unit.is_position:
        raise MismatchError(f"is a position in {source.units}, but a difference is wanted: use delta_{source.units}")
    if unit.is_position and any(name.startswith("delta_") for name, _ in given):
        raise MismatchError(f"is a difference in {source.units}, but a position is wanted")

    step = (source - quantity_class(0, source.units)).to(base.units).magnitude
    factor = without_noise(Fraction(step) / unit.standard.factor)
    origin = without_noise(Fraction(zero)) - unit.standard.offset
    is_same_origin = math.isclose(zero, unit.standard.offset, rel_tol=1e-14)
    return Scale(factor, Fraction(0) if is_same_origin else origin / unit.standard.factor)


@functools.lru_cache(maxsize=256)
def quantifier(unit: Unit, quantity_class: Any) -> tuple[Callable[[Any], Any], Any] | None:
    """What makes a magnitude of a number in the model's unit, and Pint's unit for it. `None` if it stays a number."""
    base = _base(quantity_class, unit)
    if base is None or unit.standard is None or unit.written == "1":
        return None
    for name in (unit.written, f"delta_{unit.written}"):
        if (namesake := _parse(quantity_class, name)) is not None and _is_same(unit, namesake):
            return (lambda number: number), namesake.units
    return Scale(unit.standard.factor, unit.standard.offset).to_number, base.units


def _is_same(unit: Unit, quantity: Any) -> bool:
    try:
        return scale_to(unit, quantity) == IDENTITY
    except MismatchError:
        return False


def _parse(quantity_class: Any, unit: str) -> Any:
    try:
        return quantity_class(1, unit)
    except Exception:  # noqa: BLE001 - Pint raises errors of many kinds for a text that it does not know.
        return None


def _product(quantity_class: Any, powers: tuple[tuple[str, float], ...]) -> Any:
    return _parse(quantity_class, " * ".join(f"{name} ** ({power})" for name, power in powers))


def _base(quantity_class: Any, unit: Unit) -> Any:
    """`None` if the registry lacks one of the base units, as it does the currencies."""
    return unit.standard and _product(quantity_class, unit.standard.powers)


def _calendar_power(quantity: Any) -> float:
    return float(sum(power for name, power in quantity.unit_items() if CALENDAR.fullmatch(name)))
