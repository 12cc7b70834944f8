"""Problems in local form: a certificate is judged by terms that each look at a few items.

A term's rule gives what it adds to the objective, or None if it forbids those values. A certificate
is valid if no term forbids it, and its value is their sum, plus 1 for each chosen item if the
problem `counts` those. The tests compare each form of the catalogue with its verifier.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import problems
from problems import (
    AssignmentOf,
    Every,
    FormulaProblem,
    GraphProblem,
    LabellingOf,
    Maximize,
    Minimize,
    SubsetOf,
)
from problems.shapes.declared import Number, OfShape
from reductions.gadgets.parts import PARTS, Scope

Values = Sequence[int]
Rule = Callable[[Values], int | None]
Term = tuple[Scope, Rule]

# What a problem of one's own may define without changing what its rule means.
_HARMLESS = {
    *("certificate", "objective", "faults", "name", "aliases"),
    *("describe", "corner_cases", "generate", "tiny", "certificate_noun", "declared"),
    *("__module__", "__doc__", "__annotations__", "__signature__", "__dataclass_fields__"),
    *("__match_args__", "__firstlineno__", "__static_attributes__"),
    *("__slotnames__", "_methods"),  # the caches of pickle and of the deciders
}


class LocalForm(NamedTuple):
    """As a target, a problem needs `terms`. As a source, it needs one `rule` for each `part`.

    The terms of gadgets that are joined are those of each gadget, unless the form `spreads`:
    "domination"  a vertex that several gadgets share has one term, with its neighbours in all
    "triangle"    edges of several gadgets may make a triangle
    "cycle"       or a cycle
    """

    terms: Callable[[Any], Iterable[Term]] | None
    part: str = ""
    rule: Rule | None = None
    counts: bool = False
    spreads: str = ""


def local_form(problem: Any) -> LocalForm | None:
    """That of a problem of the catalogue, or of one whose verifier is an `Every` and no more."""
    if isinstance(problem.faults, Every):
        return _stated(problem) if _is_plain(problem) else None
    forms = _catalogue()
    return next((forms[name] for name in forms if problem is getattr(problems, name)), None)


def _stated(problem: Any) -> LocalForm:
    every = problem.faults
    ordered = every.part == "clause" or problem.directed
    chooses = isinstance(problem.certificate, SubsetOf)

    def holds(values: Values) -> bool:
        return bool(every.allows([bool(v) if chooses else v for v in values], ordered))

    form = _each(every.part, _hard(holds), counts=problem.objective is not None)
    return form._replace(spreads="triangle" if every.part == "triangle" else "")


def _is_plain(problem: Any) -> bool:
    """Whether its instances, certificates and objective are what `_stated` takes them to be."""
    has_metaclass = type(problem) is not type
    if has_metaclass or type(problem.faults) is not Every or problem.faults.misfit(problem):
        return False
    shape = FormulaProblem if problem.faults.part == "clause" else GraphProblem
    bases = [base for base in problem.__mro__ if base not in shape.__mro__]
    for name, value in (pair for base in bases for pair in vars(base).items()):
        if name in ("directed", "widest", "exactly") or name in problem.declared:
            if name in shape.declared or type(value) not in (bool, int, float, type(None)):
                return False
        elif name not in _HARMLESS and (hasattr(shape, name) or name.startswith("__")):
            return False
    space, objective = problem.certificate, problem.objective
    fields = [name for name, kind in problem.declared.items() if type(kind) is not OfShape]
    if problem.declared.keys() - fields != shape.declared.keys() or any(
        type(problem.declared[name]) is not Number for name in fields
    ):
        return False
    if shape is FormulaProblem:
        return type(space) is AssignmentOf and objective is None and not fields
    if type(space) is LabellingOf:
        return objective is None and fields == ([] if type(space.count) is int else [space.count])
    if objective is None:
        return type(space) is SubsetOf and not fields
    is_count = type(objective) in (Minimize, Maximize) and objective.is_size
    is_usual = not objective.signed and not objective.optional and fields == [objective.bound]
    return type(space) is SubsetOf and is_count and is_usual


def _hard(holds: Callable[[Values], object]) -> Rule:
    return lambda values: 0 if holds(values) else None


def _each(part: str, rule: Rule, counts: bool = False) -> LocalForm:
    return LocalForm(lambda p: ((s, rule) for s in PARTS[part].scopes(p)), part, rule, counts)


def _by_element(rule: Rule) -> Callable[[Any], Iterable[Term]]:
    return lambda p: ((tuple(i + 1 for i in holders), rule) for holders in p.holders())


def _cut_edges(p: Any) -> Iterator[Term]:
    for edge, weight in zip(p.edges, p.weights, strict=True):
        yield edge, partial(lambda w, sides: w * (sides[0] != sides[1]), weight)


def _products(p: Any) -> Iterator[Term]:
    for i, j, c in p.terms:
        yield (i, j), partial(lambda c, bits: c * bits[0] * bits[1], c)


def _rows_and_costs(p: Any) -> Iterator[Term]:
    def holds(row: Any, bits: Values) -> bool:
        return bool(row.allows(sum(c * bit for (_, c), bit in zip(row.terms, bits, strict=True))))

    yield (), lambda _: p.offset
    for v, c in p.cost_terms():
        yield (v,), partial(lambda c, bits: c * bits[0], c)
    for row in p.rows:
        yield tuple(v for v, _ in row.terms), _hard(partial(holds, row))


def _neighbourhoods(p: Any) -> Iterator[Term]:
    return (((v, *p.neighbours(v)), _hard(any)) for v in p.vertex_range)


def _cycles(p: Any) -> Iterator[Term]:
    def leaves_none(chosen: Values) -> bool:
        return not p.cycle_among((u, v) for u, v in p.edges if not chosen[u - 1] + chosen[v - 1])

    yield tuple(p.vertex_range), _hard(leaves_none)


def _catalogue() -> dict[str, LocalForm]:
    """By the name of the class. Gadgets give sets no costs, and variables the values 0 and 1."""
    some, one = _hard(any), _hard(lambda values: sum(values) == 1)
    few, unlike = _hard(lambda values: sum(values) <= 1), _hard(lambda values: len({*values}) > 1)
    return {
        "Sat": _each("clause", some),
        "ThreeSat": _each("clause", some),
        "ExactThreeSat": _each("clause", some),
        "NaeThreeSat": _each("clause", unlike),
        "OneInThreeSat": _each("clause", one),
        "MaxTwoSat": _each("clause", lambda values: int(any(values))),
        "Coloring": _each("edge", unlike),
        "VertexCover": _each("edge", some, counts=True),
        "IndependentSet": _each("edge", few, counts=True),
        "Clique": LocalForm(None, "non-edge", few, counts=True),
        "MaxCut": LocalForm(_cut_edges),
        "DominatingSet": LocalForm(_neighbourhoods, counts=True, spreads="domination"),
        "FeedbackVertexSet": LocalForm(_cycles, counts=True, spreads="cycle"),
        "HittingSet": LocalForm(lambda p: ((each, some) for each in p.sets), counts=True),
        "SetCover": LocalForm(_by_element(some), counts=True),
        "SetPacking": LocalForm(_by_element(few), "overlap", few, counts=True),
        "ExactCover": LocalForm(_by_element(one)),
        "QUBO": LocalForm(_products),
        "ILP": LocalForm(_rows_and_costs),
    }
