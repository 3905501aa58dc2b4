"""Turns the quantities in a parameter's value into plain numbers in its units."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

from minizinc.model import UnknownExpression

from ._errors import UnitError
from ._interface import Type, Unit
from ._pint import MismatchError, is_quantity, scale_to
from ._scale import Scale

#: MiniZinc cuts any other int of JSON down to this range, in silence.
JSON_INTS = range(-(2**31), 2**31)


def has_quantity(value: object) -> bool:
    if isinstance(value, int | float | str):
        return False
    return is_quantity(value) or any(map(has_quantity, _members(value)))


def _members(value: Any) -> Any:
    if isinstance(value, dict):
        return value.values()
    if isinstance(value, list | tuple | set | frozenset):
        return value
    return value.flat if _is_array(value) and value.dtype.hasobject else ()


def _is_array(value: object) -> bool:
    return getattr(value, "ndim", 0) > 0


def to_plain(name: str, value: object, declared: Type | None) -> object:
    """What MiniZinc Python can send in the place of a value that has quantities."""
    if declared is None:
        raise UnitError(name, "is a quantity, but the model declares no such parameter")
    try:
        if is_quantity(value) and declared.dimensions == 0 and not declared.is_set:
            plain = _Converter(declared, is_json=False).value(value)
            return UnknownExpression(plain) if _is_beyond_json(plain) else plain
        return _Converter(declared).value(value)
    except MismatchError as mismatch:
        raise UnitError(name, str(mismatch)) from None


def _is_beyond_json(number: object) -> bool:
    """MiniZinc's JSON has no `1e+16`, which is how Python writes a large float."""
    return number not in JSON_INTS if isinstance(number, int) else isinstance(number, float) and "+" in repr(number)


class _Converter:
    """The walk over one value. The columns of a table come round in turn."""

    def __init__(self, declared: Type, *, is_json: bool = True) -> None:
        self._declared = declared
        self._is_json = is_json
        self._columns: Iterator[Unit] = itertools.cycle(declared.units)

    def value(self, value: Any, depth: int = 0) -> Any:
        declared = self._declared
        if is_quantity(value):
            return self._quantity(value, depth)
        if isinstance(value, dict):
            return {name: self._field(name, field) for name, field in value.items()}
        if not isinstance(value, list | tuple | set | frozenset) and not _is_array(value):
            next(self._columns, None)
            return value
        if declared.base == "tuple" and depth == declared.dimensions:
            return [self._field(position, field) for position, field in enumerate(value)]
        members = [self.value(member, depth + 1) for member in value]
        return set(members) if isinstance(value, set | frozenset) else self._row(members, depth)

    def _field(self, key: str | int, value: object) -> Any:
        if not has_quantity(value):
            return value
        if key not in self._declared.fields:
            raise MismatchError(f"has a quantity in the field {key!r}, which its type does not have")
        return _Converter(self._declared.fields[key]).value(value)

    def _row(self, members: list[Any], depth: int) -> Any:
        declared, columns = self._declared, len(self._declared.units)
        if columns > 1 and depth > 0 and depth + 1 == declared.dimensions and len(members) != columns:
            raise MismatchError(f"has a row of {len(members)} numbers, but {columns} columns")
        return set(members) if declared.is_set and depth == declared.dimensions else members

    def _quantity(self, quantity: Any, depth: int) -> Any:
        if not self._declared.units:
            raise MismatchError(f"has a quantity where its type has a {self._declared.base}")
        # An empty array has a dimension too. Of several columns, a quantity may fill only some.
        units = self._declared.units
        scales = {units[0]: scale_to(units[0], quantity)} if len(units) == 1 else {}

        def convert(magnitude: Any, depth: int) -> Any:
            if isinstance(magnitude, list) or _is_array(magnitude):
                return self._row([convert(member, depth + 1) for member in _listed(magnitude)], depth)
            unit = next(self._columns)
            if unit not in scales:
                scales[unit] = scale_to(unit, quantity)
            return self._number(magnitude, scales[unit], quantity, unit)

        return convert(_listed(quantity.magnitude), depth)

    def _number(self, number: Any, scale: Scale, quantity: Any, unit: Unit) -> int | float | None:
        if number is None:
            return None
        if isinstance(number, bool | complex) or not math.isfinite(number):
            raise MismatchError(f"is {number} {quantity.units}, which is no finite number")
        if self._declared.base == "float":
            return scale.to_float(number)
        whole = scale.to_int(number)
        if whole is None:
            raise MismatchError(f"is not whole: {number} {quantity.units} is {scale.to_float(number)} {unit.written}")
        if self._is_json and whole not in JSON_INTS:
            raise MismatchError(f"has {whole} {unit.written}, but MiniZinc reads only 32 bits in an array or a field")
        return whole


def _listed(magnitude: Any) -> Any:
    """NumPy's numbers as Python's. A narrow float stays, since it prints as the decimal that it stands for."""
    dtype = getattr(magnitude, "dtype", None)
    return magnitude if dtype is None or (dtype.kind == "f" and dtype.itemsize < 8) else magnitude.tolist()
