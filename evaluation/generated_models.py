"""Models of any size, for the benchmark."""

import random


def timetable_model(trains: int) -> str:
    """A model as a script would write it."""
    items = (
        f"var (0..1440)@coord(minute): t{i}; int@minute: gap{i} = {i % 9};\n"
        f"constraint t{i} - t{i // 3} >= gap{i} + 2@minute;\n"
        for i in range(trains)
    )
    return 'include "units.mzn";\n' + "".join(items)


def inferred_timetable(trains: int) -> str:
    """The timetable under `unit infer;`, with units only on its decisions."""
    return "unit infer; " + timetable_model(trains).replace("int@minute:", "int:").replace("2@minute", "2")


def irregular_model(lines: int) -> str:
    """Dense constraints that all differ in form."""
    draw = random.Random(1)
    terms = ("a", "b[2]", "3 * a", "7@kg", "abs(a)", "(a - b[1])", "max(a, 0)", "a div 2")

    def constraint() -> str:
        left = "".join(f"{draw.choice(terms)} {draw.choice('+-')} " for _ in range(8))
        return f"constraint {left}a <= {draw.choice(terms)};\n"

    header = 'include "units.mzn"; var (0..9)@kg: a; array[1..2] of var (0..9)@kg: b;\n'
    return header + "".join(constraint() for _ in range(lines - 1))


def inferred_model(lines: int) -> str:
    """The dense constraints under `unit infer;`, with no unit on any declaration."""
    return "unit infer; " + irregular_model(lines).replace("(0..9)@kg", "0..9")
