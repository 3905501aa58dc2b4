"""The names that a model binds, and their MiniZinc types as far as the declarations show them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from evaluation.brackets import Group, Node, is_name, leaves, partition, split, text_at
from evaluation.tokens import Sort, Token

BASE_TYPES = ("int", "float", "bool", "string", "ann", "tuple", "record")
CALLABLES = ("function", "predicate", "test")
NOT_DECLARATIONS = (*CALLABLES, "annotation", "constraint", "include", "output", "solve", "type")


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
    name: Token
    # None where the type is not written out.
    type: Type | None = None
    is_generator: bool = False


Scope = Mapping[str, Binding]


def with_declarations(scope: Scope, items: Sequence[Sequence[Node]]) -> Scope:
    """Adds the items of a model or of a `let`, or the parameters of a function."""
    inner = dict(scope)
    # Twice, since a domain may be declared after its use.
    for item in [*items, *items]:
        if binding := declared_by(item, inner):
            inner[binding.name.text] = binding
    return inner


def declared_by(item: Sequence[Node], scope: Scope) -> Binding | None:
    if item[0].text == "enum" and is_name(item[1]):
        return Binding(item[1], Type(item[1].text, is_set=True))
    written, rest = partition(item, ":")
    if item[0].text in NOT_DECLARATIONS or not rest or not is_name(rest[0]) or text_at(rest, 1) == "(":
        return None
    return Binding(rest[0], type_of(written, scope))


def type_of(written: Sequence[Node], scope: Scope) -> Type | None:
    indices: tuple[str, ...] = ()
    if written[0].text == "array" and isinstance(written[1], Group):
        indices = tuple(base_of(index, scope) for index in split(written[1].inside, ","))
        written = written[2:]
    words = {node.text for node in written}
    if "any" in words:
        return None
    return Type(base_of(written, scope), "set" in words, "var" in words, "opt" in words, indices)


def base_of(domain: Sequence[Node], scope: Scope) -> str:
    if keyword := next((node.text for node in domain if node.text in BASE_TYPES), None):
        return keyword
    # The first number or name decides: `TASK`, `0.0..limit`, `(first..last)`. The result of a call is taken for an int.
    first = next((token for token in leaves(domain) if token.sort in (Sort.NUMBER, Sort.NAME)), None)
    if first and first.text in scope and (known := scope[first.text].type):
        return known.base
    return "float" if first and first.sort is Sort.NUMBER and "." in first.text else "int"


def with_generators(scope: Scope, generators: Sequence[Node]) -> Scope:
    return {**scope, **{name.text: Binding(name, is_generator=True) for name in generator_names(generators)}}


def generator_names(generators: Sequence[Node]) -> Iterator[Token]:
    for part in split(generators, ","):
        if is_name(part[0]) and text_at(part, 1) in ("", "in", "="):
            yield part[0]
