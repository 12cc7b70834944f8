"""Graphs as the page's canvas holds them. The page types what is drawn, and that text is read."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from problems import GraphProblem, Problem
from problems.shapes.declared import REQUIRED, Number, OneForEach
from problems.wording import counted

_MOST_VERTICES, _GREATEST_WEIGHT = 30, 10**15


def canvas_json(problem: type[Problem]) -> dict[str, Any] | None:
    """The canvas for a problem; None if its instances need more than a drawing and a limit."""
    if not issubclass(problem, GraphProblem):
        return None
    weights = problem.declared.get("weights")
    is_weighted = isinstance(weights, OneForEach) and weights.part == "edges"
    drawn = {"vertices", "edges", problem.objective and problem.objective.bound}
    for name, kind in problem.declared.items():
        is_spare = kind.default is not REQUIRED and not isinstance(kind, OneForEach | Number)
        if name not in drawn and not is_spare and not (name == "weights" and is_weighted):
            return None
    return {"directed": problem.directed is True, "weighted": is_weighted}


def graph_json(p: Problem) -> dict[str, Any] | None:
    """The canvas with this instance on it; None if something of the instance would be lost."""
    if not isinstance(p, GraphProblem) or not (canvas := canvas_json(type(p))):
        return None
    weights = vars(p)["weights"] if canvas["weighted"] else [1] * len(p.edges)
    names = [str(p.name_of(v)) for v in p.vertex_range[: _MOST_VERTICES + 1]]
    kept = {"vertices", "edges", "weights", "directed", p.objective and p.objective.bound}
    if (
        any(vars(p)[name] != kind.default for name, kind in p.declared.items() if name not in kept)
        or any(abs(weight) >= _GREATEST_WEIGHT for weight in weights)
        or any('"' in name or not name.isprintable() for name in names)
        or p.vertices > _MOST_VERTICES
        or p.scale != 1
    ):
        return None
    edges = [
        {"from": names[u - 1], "to": names[v - 1], "weight": weight}
        for (u, v), weight in zip(p.edges, weights, strict=True)
    ]
    graph = {"vertices": [{"name": name} for name in names], "edges": edges}
    bound = p.objective and p.objective.bound_of(p)
    limit = "" if bound is None else str(bound)
    return canvas | {"directed": p.directed, "graph": graph, "limit": limit}


def in_order(p: Problem, order: Sequence[str]) -> Problem:
    """The graph with the vertices of these names first, and in this order.

    A text orders the vertices by its edges, but a drawing as they were made.

    >>> from problems import Clique
    >>> in_order(Clique(3, [(1, 2), (2, 3)], names=["c", "a", "b"]), "ab")
    Clique(3, [[1, 2], [1, 3]], names=['a', 'b', 'c'])
    """
    if not isinstance(p, GraphProblem) or not graph_json(p):
        return p
    rank = {name: i for i, name in enumerate(order)}
    old = sorted(p.vertex_range, key=lambda v: rank.get(str(p.name_of(v)), len(order)))
    if old == list(p.vertex_range):
        return p
    new = {v: i for i, v in enumerate(old, 1)}
    edges = tuple((new[u], new[v]) for u, v in p.edges)
    fields: dict[str, Any] = {"edges": edges, "names": tuple(p.name_of(v) for v in old)}
    return replace(p, **fields)


def as_read(p: GraphProblem, tells_order: bool) -> str:
    """How a text was understood, since `a b` may be meant as an edge or as two lone vertices."""
    told = f"Read as {counted(p.vertices, 'vertex')} and {counted(len(p.edges), 'edge')}"
    if len(p.edges) == 1:
        u, v = map(p.name_of, p.edges[0])
        told += f", which joins {u} to {v}"
    names = {v: str(p.name_of(v)) for v in p.vertex_range[:_MOST_VERTICES]}
    joined = {end for edge in p.edges for end in edge}
    if lone := [name for v, name in names.items() if v not in joined]:
        told += f". Without an edge: {', '.join(lone)}"
    if tells_order and 1 < p.vertices <= _MOST_VERTICES:
        told += f". From the first to the last, the vertices are {', '.join(names.values())}"
    return f"{told}."
