"""Imbalance is charged a little more than the average degree. Moving a vertex out of a dense part
can cost up to the greatest degree."""

from itertools import product

from rsplay import QUBO, GraphProblem, Minimize, SubsetOf, reduction


class Bisection(GraphProblem):
    """Can half of the vertices, rounded down, be cut off by at most k edges?"""

    certificate = SubsetOf("vertices")
    objective = Minimize(
        lambda g, side: sum((u in side) != (v in side) for u, v in g.edges),
        bound="k",
        span=lambda g: (0, len(g.edges)),
    )

    def faults(self, side):
        if len(side) != self.vertices // 2:
            yield "the side is not half of the vertices"


def energy(g, penalty):
    terms = [t for u, v in g.edges for t in [(u, u, 1), (v, v, 1), (u, v, -2)]]
    terms += [(u, v, penalty) for u, v in product(g.vertex_range, repeat=2)]
    terms += [(v, v, -2 * penalty * (g.vertices // 2)) for v in g.vertex_range]
    return QUBO(g.vertices, terms)


@reduction(Bisection, QUBO, optimum=True, keeps_answer=False)
def wrong(p):
    return energy(p, 2 * len(p.edges) // max(p.vertices, 1) + 2)


@reduction(Bisection, QUBO, optimum=True, keeps_answer=False)
def right(p):
    return energy(p, max((len(p.neighbours(v)) for v in p.vertex_range), default=0) + 1)


@wrong.back
def wrong_back(p, bits):
    return [v for v in p.vertex_range if bits[v - 1]]


@right.back
def right_back(p, bits):
    return [v for v in p.vertex_range if bits[v - 1]]


WITNESS = {
    "vertices": 10,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [1, 6], [2, 3], [2, 4], [2, 5], [2, 6], [3, 4],
        [3, 5], [3, 6], [4, 5], [4, 6], [5, 6]],
    "k": 5,
}  # fmt: skip
