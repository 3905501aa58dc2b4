"""Gives the numbers of a solution their units."""

import importlib.util
from typing import Any

from ._interface import Type, Unit
from ._pint import quantifier


def to_quantities(value: Any, declared: Type, quantity_class: Any) -> Any:
    """An array of numbers in one unit becomes one quantity, which takes NumPy. Otherwise each number becomes one."""
    is_dense = len(declared.units) == 1 and not declared.is_optional and not declared.is_set
    if is_dense and isinstance(value, list) and importlib.util.find_spec("numpy"):
        return _quantity(value, declared.units[0], quantity_class)
    return _each(value, declared, declared.dimensions, quantity_class)


def _each(value: Any, declared: Type, dimensions: int, quantity_class: Any) -> Any:
    if value is None:
        return None
    if dimensions == 1 and len(declared.units) > 1:
        return [_quantity(cell, unit, quantity_class) for cell, unit in zip(value, declared.units, strict=True)]
    if dimensions > 0:
        return [_each(member, declared, dimensions - 1, quantity_class) for member in value]
    if declared.base == "record":
        return {name: to_quantities(field, declared.fields[name], quantity_class) for name, field in value.items()}
    if declared.base == "tuple":
        return [to_quantities(field, declared.fields[at], quantity_class) for at, field in enumerate(value)]
    if len(declared.units) != 1:
        return value
    if declared.is_set:
        return {_quantity(member, declared.units[0], quantity_class) for member in value}
    return _quantity(value, declared.units[0], quantity_class)


def _quantity(numbers: Any, unit: Unit, quantity_class: Any) -> Any:
    found = quantifier(unit, quantity_class)
    if found is None or numbers is None:
        return numbers
    to_magnitude, pint_unit = found

    def magnitude(part: Any) -> Any:
        return [magnitude(member) for member in part] if isinstance(part, list) else to_magnitude(part)

    return quantity_class(magnitude(numbers), pint_unit)
