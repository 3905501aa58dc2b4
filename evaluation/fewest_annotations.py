"""What a person has to type under `unit infer;`: our annotations, less those that inference makes unnecessary.

The annotations are tried one at a time, from the last to the first, so that an input keeps its unit and its uses lose
theirs. The result need not be the least possible.
"""

import re
from collections.abc import Callable, Iterator, Sequence

from evaluation import Failure
from evaluation.edits import Annotated
from evaluation.same_program import beside_neutral_operand, has_same_tree, without_parentheses
from evaluation.syntax import Node, parse
from evaluation.unit_syntax import Form, blank_units, find_unit_syntax
from evaluation.usage import count_characters
from evaluation.workspace import Workspace

INFER_ITEM = "\nunit infer;\n"
POSITION = re.compile(r"(?<=@)(?P<open>coord\()\w+(?P<close>\))")

# The positions of characters in the annotated text.
Positions = frozenset[int]


def with_the_same_units(workspace: Workspace) -> str:
    """Every top-level declaration keeps its unit, and stays a position or a difference."""
    model = workspace.problem.annotated
    expected = interface_with_all_annotations(workspace)
    return remove_greedily(model, frozenset(), lambda text: workspace.interface(text) == expected)


def with_units_on_inputs(workspace: Workspace) -> str:
    """Every input keeps its unit. The rest, and which are positions, is left to inference."""
    model = workspace.problem.annotated
    inputs = interface_with_all_annotations(workspace)["input"]

    def has_the_same_inputs(text: str) -> bool:
        interface = workspace.interface(text)
        return interface is not None and without_origins(interface["input"]) == without_origins(inputs)

    # Annotations depend on each other, so some can only go together: all but the inputs', or all the positions.
    annotations = annotations_in_order(parse(model.text), model.inserted)
    positions = [it for it in annotations if POSITION.search(model.text, min(it), max(it) + 1)]
    items = parse(model.text).fields("item")
    on_inputs = positions_of(*(it for it in items if it.kind == "declaration" and it["name"].text in inputs))
    derived = [it for it in annotations if it.isdisjoint(on_inputs) and "@" in {model.text[at] for at in it}]
    keywords = [range(*found.span(part)) for found in POSITION.finditer(model.text) for part in ("open", "close")]
    without_keywords: Positions = frozenset().union(*keywords)
    starts: list[Positions] = [frozenset(), frozenset().union(*positions), without_keywords]
    starts += [start.union(*derived) for start in starts]
    working = [start for start in starts if has_the_same_inputs(without(model.text, start))]
    return min((remove_greedily(model, start, has_the_same_inputs) for start in working), key=count_characters)


def without_origins(described: object) -> object:
    if isinstance(described, dict):
        return {key: without_origins(value) for key, value in described.items() if key != "position"}
    return [without_origins(member) for member in described] if isinstance(described, list) else described


def interface_with_all_annotations(workspace: Workspace) -> dict[str, dict[str, object]]:
    text = workspace.problem.annotated.text + INFER_ITEM
    if (interface := workspace.interface(text)) is None:
        raise Failure(f"`unit infer;` makes it an error: {'; '.join(workspace.check(text).errors)}")
    return interface


def remove_greedily(model: Annotated, removed: Positions, is_acceptable: Callable[[str], bool]) -> str:
    tree = parse(model.text)
    for annotation in annotations_in_order(tree, model.inserted):
        if not annotation <= removed and is_acceptable(without(model.text, removed | annotation)):
            removed |= annotation
    plain = blank_units(model.text)
    for pair in inserted_parentheses(tree, model.inserted):
        text = without(model.text, removed | pair)
        if is_acceptable(text) and has_same_tree(plain, blank_units(text)):
            removed |= pair
    return without(model.text, removed)


def annotations_in_order(tree: Node, inserted: Positions) -> Sequence[Positions]:
    """Items come last, since a unit's declaration can go only once nothing names it."""
    found = list(find_unit_syntax(tree))
    items = [frozenset(it.span) for it in found if it.form is Form.ITEM]
    units = [frozenset(it.span) for it in found if it.form is Form.INDEX_NAME or it.nodes[0].kind == "@"]
    rates = list(inserted_rates(tree, inserted))
    outside_rates = [unit for unit in units if not any(unit <= rate for rate in rates)]
    return [*sorted(outside_rates + rates, key=min, reverse=True), *reversed(items)]


def inserted_rates(tree: Node, inserted: Positions) -> Iterator[Positions]:
    """The `* 1@(dollar/hour)` or `- 0@coord(day)` that we put beside an operand."""
    for node in parse(blank_units(tree.text)).walk():
        if (operand := beside_neutral_operand(node)) and node["operator"].start in inserted:
            operator = node["operator"]
            with_units = next(it for it in tree.walk() if operator.start in (o.start for o in it.fields("operator")))
            is_on_the_right = operand is without_parentheses(node["left"])
            yield positions_of(operator, with_units["right" if is_on_the_right else "left"])


def inserted_parentheses(tree: Node, inserted: Positions) -> Iterator[Positions]:
    for node in tree.walk():
        if node.kind == "parenthesised_expression" and node.start in inserted:
            yield frozenset((node.start, node.end - 1))


def positions_of(*nodes: Node) -> Positions:
    return frozenset(position for node in nodes for position in range(node.start, node.end))


def without(text: str, removed: Positions) -> str:
    """Blanks keep the tokens apart, and do not count as text."""
    return "".join(" " if at in removed else character for at, character in enumerate(text)) + INFER_ITEM
