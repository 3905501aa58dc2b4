"""Exact arithmetic on the numbers of a conversion."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

#: The share of a float that may be noise, from some thousands of roundings.
NOISE = 1e-12
#: However large the number, a greater part than this is a fraction.
MOST_NOISE = 1e-3


@dataclass(frozen=True)
class Scale:
    """`x * factor + offset`, worked out exactly and rounded once."""

    factor: Fraction
    offset: Fraction = Fraction(0)

    @cached_property
    def _terms(self) -> tuple[int, int, int]:
        (times, over), (plus, under) = self.factor.as_integer_ratio(), self.offset.as_integer_ratio()
        return times * under, plus * over, over * under

    def _ratio(self, number: Any) -> tuple[int, int]:
        # A float stands for the decimal that prints as it: 1.005 km is 1005 m.
        exact = number if isinstance(number, int | Fraction) else Decimal(str(number))
        (above, below), (times, plus, over) = exact.as_integer_ratio(), self._terms
        return above * times + plus * below, over * below

    def to_float(self, number: Any) -> float:
        above, below = self._ratio(number)
        return above / below

    def to_int(self, number: Any) -> int | None:
        """`None` unless the result is whole, but for noise."""
        above, below = self._ratio(number)
        nearest = (2 * above + below) // (2 * below)
        if nearest * below == above:
            return nearest
        # An exact number has only the noise of its factor, while a float near 0 can be what is left of a sum.
        size = max(abs(above / below), abs(self.offset), 0 if isinstance(number, int | Fraction) else 1)
        return nearest if abs(above - nearest * below) / below < min(size * NOISE, MOST_NOISE) else None

    def to_number(self, number: float) -> int | float:
        """An int stays one if every int would."""
        is_whole = isinstance(number, int) and self._terms[2] == 1
        return self._ratio(number)[0] if is_whole else self.to_float(number)


def without_noise(number: Fraction) -> Fraction:
    """The short decimal or the simple fraction that a product of floats was meant to be, if there is one."""
    candidates = [Fraction(f"{float(number):.12g}"), number.limit_denominator(10**5)]
    if number:
        candidates.append(1 / Fraction(f"{float(1 / number):.12g}"))
    return next((simple for simple in candidates if math.isclose(simple, number, rel_tol=2e-15)), number)
