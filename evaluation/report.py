"""The tables, in Markdown, and the list of missed mutants."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from evaluation.edits import KINDS, ModelEdits
from evaluation.mutation_sites import Slip
from evaluation.mutation_study import Mutant
from evaluation.usage import Feature, Usage


def markdown_table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    lines = []
    for label, *numbers in [rows[0], rule, *rows[1:]]:
        cells = [label.ljust(widths[0]), *map(str.rjust, numbers, widths[1:])]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def usage_table(models: Sequence[tuple[ModelEdits, Usage]]) -> str:
    def row(label: str, usages: Sequence[Usage]) -> list[str]:
        growth = [fmean(usage.character_growth for usage in usages), fmean(usage.byte_growth for usage in usages)]
        counts = [sum(feature in usage.features for usage in usages) for feature in Feature]
        return [label, str(len(usages)), *(f"{mean:.1%}" for mean in growth), *map(str, counts)]

    years = sorted({entry.year for entry, _ in models})
    rows = [row(year, [usage for entry, usage in models if entry.year == year]) for year in years]
    header = ["Year", "Models", "Chars", "Bytes", *(feature.value for feature in Feature)]
    return markdown_table([header, *rows, row("Overall", [usage for _, usage in models])])


def kinds_line(entries: Sequence[ModelEdits]) -> str:
    counts = Counter(entry.kind for entry in entries)
    return "Kinds: " + ", ".join(f"{counts[kind]} {kind}" for kind in KINDS if counts[kind]) + "."


def mutant_table(mutants: Sequence[Mutant]) -> str:
    def row(label: str, drawn: Sequence[Mutant]) -> list[str]:
        accepted = sum(mutant.is_accepted for mutant in drawn)
        caught = sum(mutant.is_caught for mutant in drawn)
        return [label, str(len(drawn)), str(accepted), str(caught), f"{caught / accepted:.1%}" if accepted else "-"]

    rows = [row(slip.value, [mutant for mutant in mutants if mutant.slip is slip]) for slip in Slip]
    return markdown_table(
        [["Slip", "Drawn", "MiniZinc accepts", "mznu catches", "Share"], *rows, row("Overall", mutants)]
    )


def missed_mutants(mutants: Sequence[Mutant]) -> str:
    lines = []
    for mutant in mutants:
        if mutant.diagnostics and not mutant.is_caught:
            lines.append(f"{mutant.entry.model}:{mutant.line}: {mutant.slip.value}")
            lines += [f"- {line.strip()}" for line in mutant.before.splitlines()]
            lines += [f"+ {line.strip()}" for line in mutant.after.splitlines()]
            lines += [f"! {error}" for error in mutant.diagnostics.other_errors]
            lines.append("")
    return "\n".join(lines)
