"""Unit types for MiniZinc Python. `Instance` runs a model through `mznu`, and takes and gives Pint quantities."""

from ._driver import find_binary
from ._errors import UnitError
from ._instance import Instance

__all__ = ["Instance", "UnitError", "find_binary"]
