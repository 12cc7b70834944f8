"""A triangle whose corners have degree 3, or one of them 4, is contracted to a vertex. With a
corner of degree 4, a cycle may pass the triangle twice, or in and out by that corner."""

from itertools import combinations

from rsplay import HamiltonianCycle, reduction


def kernel(g, most):
    for corners in combinations(g.vertex_range, 3):
        degrees = [len(g.neighbours(v)) for v in corners]
        triangle = all(g.adjacent(u, v) for u, v in combinations(corners, 2))
        if g.vertices >= 6 and triangle and min(degrees) == 3 and sum(degrees) <= most:
            edges = [[corners[0] if x in corners else x for x in e] for e in g.edges]
            merged = HamiltonianCycle(g.vertices, [(u, v) for u, v in edges if u != v])
            return merged.without("vertices", corners[1:])
    return g


@reduction(HamiltonianCycle, HamiltonianCycle)
def wrong(p):
    return kernel(p, 10)


@reduction(HamiltonianCycle, HamiltonianCycle)
def right(p):
    return kernel(p, 9)


WITNESS = {"vertices": 6, "edges": [[1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [3, 4], [3, 6], [5, 6]]}
