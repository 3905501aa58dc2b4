"""What the tests share. They run against the installed wheel; `scripts/test-python` sets that up."""

from typing import Any

import minizinc

import mznu

GECODE = minizinc.Solver.lookup("gecode")


def model_of(text: str) -> minizinc.Model:
    model = minizinc.Model()
    model.add_string(f'include "units.mzn";\n{text}\n')
    return model


def instance_of(text: str, **options: Any) -> mznu.Instance:
    return mznu.Instance(GECODE, model_of(text), **options)
