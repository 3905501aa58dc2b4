"""An instance of a model with units."""

import contextlib
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import minizinc
from minizinc.model import UnknownExpression

from . import _interface
from ._driver import in_front_of
from ._inputs import has_quantity, to_plain
from ._interface import Type, Written
from ._outputs import to_quantities

if TYPE_CHECKING:
    import pint

Data = dict[str, Any]


class Instance(minizinc.Instance):
    """A `minizinc.Instance` that runs through `mznu`. A parameter's value may be a Pint quantity, or hold some.

    Args:
        driver: the MiniZinc to solve with.
        registry: makes quantities of the numbers in each solution.
    """

    def __init__(
        self,
        solver: minizinc.Solver,
        model: minizinc.Model | None = None,
        driver: minizinc.Driver | None = None,
        *,
        registry: "pint.UnitRegistry[Any] | None" = None,
    ) -> None:
        self._registry = registry
        self._types_cache: dict[str, Type] | None = None
        super().__init__(solver, model, in_front_of(driver))

    @property
    def units(self) -> Mapping[str, Written]:
        """The unit of each declaration that holds numbers, as it is written or inferred, and of `_objective`.

        That of a plain number is `"1"`. A record has a dict of units, and a tuple or a table of columns has a list.
        """
        return {name: written for name, declared in self._types().items() if (written := declared.written())}

    def __setitem__(self, key: str, value: Any) -> None:
        """Raises `UnitError` if a quantity does not suit the parameter."""
        # A parameter may yet be declared, and is converted when the instance is solved.
        if has_quantity(value) and key in self._types():
            to_plain(key, value, self._types()[key])
        super().__setitem__(key, value)

    @contextlib.contextmanager
    def branch(self) -> Iterator["Instance"]:
        # The child is made without a driver, so it would look for a MiniZinc of its own.
        child = type(self)(self._solver, driver=self._driver, registry=self._registry)
        child._parent = self
        child._method_cache = self.method
        child.output_type = self.output_type
        child._input_cache, child._output_cache = self._input_cache, self._output_cache
        child._field_renames, child._enum_map = list(self._field_renames), dict(self._enum_map)
        child._checker = self._checker
        with self._lock:
            yield child

    @contextlib.contextmanager
    def files(self) -> Iterator[list[Path]]:
        # A file of the model may have been edited since the last run.
        self._types_cache = None

        def plain(data: Data) -> Data:
            quantities = (name for name, value in data.items() if has_quantity(value))
            return data | {name: to_plain(name, data[name], self._types().get(name)) for name in quantities}

        with self._with_data(plain).files() as files:
            if self._registry is not None:
                self._types()
            yield files

    def _reset_analysis(self) -> None:
        self._types_cache = None
        super()._reset_analysis()  # type: ignore[no-untyped-call]

    def _types(self) -> dict[str, Type]:
        def code(data: Data) -> Data:
            return {name: value for name, value in data.items() if isinstance(value, UnknownExpression)}

        if self._types_cache is None:
            with self._with_data(code).files() as files:
                self._types_cache = _interface.ask(file.absolute() for file in files)
        return self._types_cache

    def _with_data(self, change: Callable[[Data], Data]) -> minizinc.Instance:
        """This instance and its parents as plain ones, with other data."""
        copy = minizinc.Instance(self._solver, driver=self._driver)
        copy._includes, copy._code_fragments, copy._data = self._includes, self._code_fragments, change(self._data)
        if self._parent is not None:
            copy._parent = cast("Instance", self._parent)._with_data(change)
        return copy

    def _parse_stream_obj(self, obj: Any, statistics: Any) -> Any:
        if obj["type"] == "solution" and self._registry is not None:
            values, types = obj["output"]["json"], self._types()
            for name in values.keys() & types.keys():
                values[name] = to_quantities(values[name], types[name], self._registry.Quantity)
        return super()._parse_stream_obj(obj, statistics)  # type: ignore[no-untyped-call]
