"""The names that a model binds, and their MiniZinc types as far as the declarations show them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from evaluation.syntax import NAMES, Node

BASE_TYPES = ("int", "float", "bool", "string", "ann", "tuple", "record")


@dataclass(frozen=True)
class Type:
    # A keyword, or the name of an enum.
    base: str
    is_set: bool = False
    is_var: bool = False
    is_opt: bool = False
    # The base type of each index.
    indices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Binding:
    name: Node
    # None where the type is not written out.
    type: Type | None = None
    is_generator: bool = False


Scope = Mapping[str, Binding]


def with_declarations(scope: Scope, items: Sequence[Node]) -> Scope:
    """Adds the items of a model or of a `let`, or the parameters of a function."""
    inner = dict(scope)
    # Twice, since a domain may be declared after its use.
    for item in [*items, *items]:
        for name in item.fields("name"):
            if item.kind == "enumeration":
                inner[name.text] = Binding(name, Type(name.text, is_set=True))
            elif item.kind in ("declaration", "parameter"):
                inner[name.text] = Binding(name, declared_type(item["type"], inner))
    return inner


def with_generators(scope: Scope, generators: Sequence[Node]) -> Scope:
    names = [name for generator in generators for name in generator.fields("name") if name.kind in NAMES]
    return {**scope, **{name.text: Binding(name, is_generator=True) for name in names}}


def declared_type(node: Node, scope: Scope) -> Type | None:
    indices = tuple(base_type(index, scope) for index in node.fields("dimension"))
    if node.kind == "array_type":
        node = node["type"]
    if node.kind == "any_type" or node.fields("any"):
        return None
    keywords = {child.kind for child in node.children}
    return Type(base_type(node, scope), "set" in keywords, "var" in keywords, "opt" in keywords, indices)


def base_type(node: Node, scope: Scope) -> str:
    """The first keyword, number or name decides: `TASK`, `0.0..limit`. The result of a call is taken for an int."""
    for token in node.tokens():
        if token.kind in BASE_TYPES:
            return token.kind
        if token.kind == "float_literal":
            return "float"
        if token.kind in (*NAMES, "integer_literal"):
            binding = scope.get(token.text)
            return binding.type.base if binding and binding.type else "int"
    return "int"
