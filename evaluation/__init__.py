"""The code behind two scripts.

`scripts/evaluate` starts in `evaluate`. It takes each model's `edits`, or its `annotated_copies`, finds the original
in `problems`, and gets a `model_result` from three parts: `equivalence`, `usage` and `mutation_study`. Those run mznu
and MiniZinc in a `workspace`, and read models through `syntax`. `report` prints the tables.

`scripts/benchmark` starts in `benchmark`, and needs only Python's standard library.
"""

from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent


class Failure(Exception):
    """Something to tell the user, without a traceback."""
