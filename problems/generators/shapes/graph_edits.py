"""Small edits of a graph. Each keeps some class that a claim may be about, such as tournaments."""

from collections.abc import Callable, Mapping
from itertools import combinations, permutations

from problems.dice import Dice
from problems.shapes.graph import Edge, GraphProblem
from problems.shapes.record import Origins

# Each edge with the old one from which it takes over what the problem declares, such as a weight.
_Heirs = Mapping[Edge, Edge | None]
_MOST_COPIED = 5  # vertices


def edited_graph(dice: Dice, p: GraphProblem) -> GraphProblem:
    """`p` after one edit, which may add or remove a vertex."""
    if not p.edges:
        return _with_a_vertex(dice, p)
    edits = [*_EDITS, *[_reversed] * 4] if p.directed else _EDITS
    return dice.choice(edits)(dice, p)


def _with(p: GraphProblem, new: _Heirs, gone: list[Edge], twins: list[int | None]) -> GraphProblem:
    """With `new` edges, without those that are `gone`, and with a new vertex for each twin."""
    heirs = {edge: edge for edge in p.edges if edge not in gone} | dict(new)
    origin = {e if p.directed else (min(e), max(e)): heirs[e] for e in heirs if e[0] != e[1]}
    origins: Origins = {"vertices": [*p.vertex_range, *twins], "edges": list(origin.values())}
    unnamed = p.rebuilt(names=None) if p.names else p
    return unnamed.rebuilt(origins, vertices=p.vertices + len(twins), edges=list(origin))


def _either_way(dice: Dice, u: int, v: int) -> Edge:
    return (u, v) if dice.chance(0.5) else (v, u)


def _any_edge(dice: Dice, p: GraphProblem) -> Edge | None:
    return dice.choice(p.edges) if p.edges else None


def _by_degree(dice: Dice, p: GraphProblem) -> list[int]:
    return sorted(dice.shuffled(p.vertex_range), key=lambda v: len(p.neighbours(v)))


def _with_a_vertex(dice: Dice, p: GraphProblem) -> GraphProblem:
    usual = round(2 * len(p.edges) / (p.vertices or 1))
    degree = dice.choice([0, 1, 2, 3, usual, usual, p.vertices - 1, p.vertices])
    order = _by_degree(dice, p) if dice.chance(0.5) else dice.shuffled(p.vertex_range)
    around, like = order[::-1][:degree], _any_edge(dice, p)
    new = {_either_way(dice, v, p.vertices + 1): like for v in around}
    return _with(p, new, [], [dice.choice([None, *p.vertex_range])])


def _with_a_twin(dice: Dice, p: GraphProblem) -> GraphProblem:
    """It keeps chordal graphs and cographs, and bipartite ones or tournaments."""
    u, new = dice.choice(p.vertex_range), p.vertices + 1
    twins: dict[Edge, Edge | None] = {
        (new if a == u else a, new if b == u else b): (a, b) for a, b in p.edges if u in (a, b)
    }
    joined = {_either_way(dice, u, new): _any_edge(dice, p)} if dice.chance(0.5) else {}
    return _with(p, twins | joined, [], [u])


def _doubled(dice: Dice, p: GraphProblem) -> GraphProblem:
    """Two copies that share a few vertices. What one copy gets away with, two may not."""
    copied = dice.shuffled(p.vertex_range)[dice.randint(0, 2) :][:_MOST_COPIED]
    new = {old: number for number, old in enumerate(copied, start=p.vertices + 1)}
    return _with(p, {(new.get(u, u), new.get(v, v)): (u, v) for u, v in p.edges}, [], [*copied])


def _with_a_cap(dice: Dice, p: GraphProblem) -> GraphProblem:
    """A new vertex on an edge or a triangle, which keeps chordal graphs and many planar ones."""
    u, v = edge = dice.choice(p.edges)
    third = dice.shuffled(sorted(p.neighbours(u) & p.neighbours(v)))[: dice.randint(0, 1)]
    return _with(p, {_either_way(dice, w, p.vertices + 1): edge for w in (u, v, *third)}, [], [u])


def _split(dice: Dice, p: GraphProblem) -> GraphProblem:
    """A new vertex takes over some edges of an old one, and is joined to it."""
    u, new = dice.choice(p.vertex_range), p.vertices + 1
    moved = dice.some([edge for edge in p.edges if u in edge], 0.5)
    heirs = {(new if a == u else a, new if b == u else b): (a, b) for a, b in moved}
    return _with(p, {**heirs, (u, new): _any_edge(dice, p)}, moved, [u])


def _subdivided(dice: Dice, p: GraphProblem) -> GraphProblem:
    """One new vertex lies on one or two edges, or two joined ones do. The old degrees stay."""
    cut = dice.shuffled(p.edges)[: dice.choice([1, 1, 2, 2])]
    places = [p.vertices + 1, p.vertices + dice.randint(1, len(cut))]
    heirs = {e: (u, v) for (u, v), w in zip(cut, places, strict=False) for e in [(u, w), (w, v)]}
    twins: list[int | None] = [None] * len(set(places))
    return _with(p, {**heirs, (places[0], places[1]): cut[0]}, cut, twins)


def _contracted(dice: Dice, p: GraphProblem) -> GraphProblem:
    return p.merged(*dice.choice(p.edges))


def _reversed(dice: Dice, p: GraphProblem) -> GraphProblem:
    u, v = dice.choice(p.edges)
    return _with(p, {(v, u): (u, v)}, [(u, v)], [])


def _moved(dice: Dice, p: GraphProblem) -> GraphProblem:
    """One end of an edge goes elsewhere, which often keeps a tree."""
    (u, v), w = dice.choice(p.edges), dice.choice(p.vertex_range)
    return _with(p, {dice.choice([(u, w), (w, v)]): (u, v)}, [(u, v)], [])


def _crossed(dice: Dice, p: GraphProblem) -> GraphProblem:
    """Two edges trade ends, which keeps all degrees."""
    u, v = dice.choice(p.edges)
    for edge in dice.shuffled(p.edges):
        a, b = edge if p.directed else _either_way(dice, *edge)
        if len({u, v, a, b}) == 4 and not p.adjacent(u, b) and not p.adjacent(a, v):
            return _with(p, {(u, b): (u, v), (a, v): edge}, [(u, v), edge], [])
    return p


def _flipped(dice: Dice, p: GraphProblem) -> GraphProblem:
    """The other diagonal of two triangles, which keeps a triangulation."""
    u, v = dice.choice(p.edges)
    if len(tips := dice.shuffled(sorted(p.neighbours(u) & p.neighbours(v)))) < 2:
        return _without_an_edge(dice, p)
    return _with(p, {(tips[0], tips[1]): (u, v)}, [(u, v)], [])


def _with_an_edge(dice: Dice, p: GraphProblem) -> GraphProblem:
    pairs = (permutations if p.directed else combinations)(p.vertex_range, 2)
    absent = [(u, v) for u, v in pairs if not p.adjacent(u, v)]
    return _with(p, {dice.choice(absent): _any_edge(dice, p)}, [], []) if absent else p


def _with_a_clique(dice: Dice, p: GraphProblem) -> GraphProblem:
    """Many edges at once, often among all vertices but the one of least degree."""
    members = _by_degree(dice, p)[1:] if dice.chance(0.5) else dice.some(p.vertex_range, 0.5)
    absent = (
        e for e in combinations(members, 2) if not p.adjacent(*e) and not p.adjacent(*e[::-1])
    )
    like = _any_edge(dice, p)
    return _with(p, {_either_way(dice, u, v): like for u, v in absent}, [], [])


def _without_an_edge(dice: Dice, p: GraphProblem) -> GraphProblem:
    return _with(p, {}, [dice.choice(p.edges)], [])


_EDITS: list[Callable[[Dice, GraphProblem], GraphProblem]] = [
    *[_with_an_edge, _moved] * 3,
    *[_without_an_edge, _crossed, _with_a_vertex] * 2,
    *[
        _with_a_twin,
        _with_a_cap,
        _split,
        _subdivided,
        _contracted,
        _flipped,
        _doubled,
        _with_a_clique,
    ],
]
