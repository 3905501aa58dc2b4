"""The tables, in Markdown, and the list of missed mutants."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from evaluation.edits import KINDS, ModelEdits
from evaluation.inference_study import InferenceResult, Version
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


def version_table(results: Sequence[InferenceResult]) -> str:
    def share(mutants: Sequence[Mutant]) -> str:
        return f"{fmean(mutant.is_caught for mutant in mutants):.1%}" if mutants else "-"

    def column(version: Version) -> list[str]:
        mutants = mutants_of(version, results)
        return [
            version.value,
            f"{fmean(result.versions[version].growth for result in results):.1%}",
            f"{fmean(result.versions[version].growth_by_items for result in results):.1%}",
            share(mutants),
            *(share([mutant for mutant in mutants if mutant.slip is slip]) for slip in Slip),
            str(sum(mutant.is_only_warned_of for mutant in mutants)),
        ]

    slips = [f"- {slip.value}" for slip in Slip]
    labels = ["Version", "Text added", "- in items", "Slips caught", *slips, "Mutants with only a warning"]
    return markdown_table(list(zip(labels, *map(column, Version), strict=True)))


def mutants_of(version: Version, results: Sequence[InferenceResult]) -> list[Mutant]:
    return [mutant for result in results for mutant in result.versions[version].mutants]


def late_constraints(models: Sequence[tuple[ModelEdits, InferenceResult]]) -> str:
    tried = [(entry, late) for entry, result in models for late in result.late_constraints]
    refused = [f"  {entry.model}:{late.line}: {late.errors[0]}" for entry, late in tried if late.errors]
    headline = f"{len(refused)} of {len(tried)} constraints are refused when they come after `mznu infer --write`."
    return "\n".join([headline, *refused])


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
