"""Each vertex becomes an entry joined to an exit. Without a middle vertex, a cycle may skip that
edge and run along some arcs backwards."""

from collections import Counter

from rsplay import DirectedHamiltonianCycle, HamiltonianCycle, reduction


def two_ways_in_and_out(g):
    heads = Counter(v for _, v in g.edges)
    return all(min(len(g.neighbours(v)), heads[v]) >= 2 for v in g.vertex_range)


def split(g, parts):
    inner = [(parts * v - i, parts * v - i - 1) for v in g.vertex_range for i in range(parts - 1)]
    outer = [(parts * u, parts * (v - 1) + 1) for u, v in g.edges]
    return HamiltonianCycle(parts * g.vertices, inner + outer)


@reduction(DirectedHamiltonianCycle, HamiltonianCycle, precondition=two_ways_in_and_out)
def wrong(p):
    return split(p, 2)


@reduction(DirectedHamiltonianCycle, HamiltonianCycle, precondition=two_ways_in_and_out)
def right(p):
    return split(p, 3)


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [1, 7], [2, 5], [2, 6], [3, 2], [3, 4], [4, 1], [4, 5], [5, 3], [5, 7],
        [6, 1], [6, 4], [7, 3], [7, 6]],
}  # fmt: skip
