"""For each shape of a target: how its entries are read, counted, and put together."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from problems import (
    ILP,
    QUBO,
    FormulaProblem,
    GraphProblem,
    InputError,
    SetSystemProblem,
    ShapedProblem,
)
from problems.objectives import objective_of
from problems.shapes.declared import Number, OneForEach
from reductions.gadgets import notation
from reductions.gadgets.notation import Entry

Fields = dict[str, Any]


class Shape(NamedTuple):
    """`fields` gives those of an instance of a problem with so many items and these entries."""

    items: str
    entries: str
    read: Callable[[str], Iterator[Entry]]
    fields: Callable[[Any, int, Sequence[Entry]], Fields]
    negates: bool = False  # whether ~x is the negation of x, and not an item of its own
    members: str = ""  # the size that counts the items of all entries


def shape_of(target: type[ShapedProblem]) -> Shape:
    if issubclass(target, GraphProblem):
        return Shape("vertices", "edges", notation.edges_in, _graph)
    if issubclass(target, FormulaProblem):
        return Shape("variables", "clauses", notation.clauses_in, _formula, True, "literals")
    if issubclass(target, QUBO):
        return Shape("variables", "terms", notation.terms_in, _quadratic, True)
    if issubclass(target, ILP):
        return Shape("variables", "rows", notation.rows_in, _linear, True, "entries")
    if issubclass(target, SetSystemProblem) and target.certificate.part == "sets":
        return Shape("sets", "elements", notation.sets_in, _holders, members="members")
    if issubclass(target, SetSystemProblem):
        return Shape("elements", "sets", notation.sets_in, _sets, members="members")
    raise InputError(
        f"gadgets make a graph, a formula, a set system, a QUBO or an ILP, and not {target.name}"
    )


def bound_field(problem: type[ShapedProblem]) -> str:
    """The field that bounds the objective, or else the problem's only number; empty if none."""
    if objective := objective_of(problem):
        return objective.bound
    numbers = [name for name, kind in problem.declared.items() if isinstance(kind, Number)]
    return numbers[0] if len(numbers) == 1 else ""


def weights_field(problem: type[ShapedProblem]) -> str:
    """The field with a number for each edge; empty if there is none."""
    kinds = problem.declared.items()
    return next((n for n, k in kinds if isinstance(k, OneForEach) and k.part == "edges"), "")


def constant_of(entries: Sequence[Entry]) -> int:
    """The energy of a QUBO's terms when all bits are 0, for which an instance has no field."""
    terms = (entry for entry in entries if entry.kind == "term")
    return sum(term.numbers[0] for term in terms if all(x < 0 for x in term.items))


def _graph(target: Any, count: int, entries: Sequence[Entry]) -> Fields:
    """Equal edges become one, and their weights add up. A loop from a repeated literal goes."""
    weights: Counter[tuple[int, int]] = Counter()
    for kind, (u, v), (weight,) in entries:
        if u != v:
            weights[(u, v) if u < v or kind == "->" else (v, u)] += weight
    fields: Fields = {"vertices": count, "edges": list(weights)}
    return fields | {name: list(weights.values())} if (name := weights_field(target)) else fields


def _formula(_target: Any, count: int, entries: Sequence[Entry]) -> Fields:
    return {"variables": count, "clauses": [entry.items for entry in entries]}


def _sets(_target: Any, count: int, entries: Sequence[Entry]) -> Fields:
    return {"elements": count, "sets": [entry.items for entry in entries]}


def _holders(_target: Any, count: int, entries: Sequence[Entry]) -> Fields:
    """The items are the sets, and an entry is an element, given by the sets that hold it."""
    sets: list[list[int]] = [[] for _ in range(count)]
    for element, entry in enumerate(entries, start=1):
        for holder in entry.items:
            sets[holder - 1].append(element)
    return {"elements": len(entries), "sets": sets}


def _quadratic(_target: Any, count: int, entries: Sequence[Entry]) -> Fields:
    products = (each for entry in entries for each in _multiplied(entry.items, entry.numbers[0]))
    return {"variables": count, "terms": [(bits[0], bits[-1], c) for bits, c in products if bits]}


def _linear(_target: Any, count: int, entries: Sequence[Entry]) -> Fields:
    rows, costs = [], Counter[tuple[int, ...]]()
    for kind, items, numbers in entries:
        if kind in ("minimize", "maximize"):
            for bits, c in _multiplied(items, numbers[0]):
                costs[bits] += c
        else:
            terms = list(zip(items, numbers[:-1], strict=True))
            bound = numbers[-1] - sum(c for x, c in terms if x < 0)
            rows.append(([(x, c) if x > 0 else (-x, -c) for x, c in terms], kind, bound))
    each = [costs[v,] for v in range(1, count + 1)]
    return {"variables": count, "rows": rows, "costs": each, "offset": costs[()]}


def _multiplied(literals: Sequence[int], factor: int) -> list[tuple[tuple[int, ...], int]]:
    """A product of literals as a sum of products of bits, where -v stands for 1 - v."""
    terms: list[tuple[tuple[int, ...], int]] = [((), factor)]
    for x in literals:
        with_bit = [((*bits, abs(x)), c if x > 0 else -c) for bits, c in terms]
        terms = with_bit if x > 0 else terms + with_bit
    return terms
