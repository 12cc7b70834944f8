"""Claims that eliminating the vertex of least fill, with ties broken by degree, gives the
treewidth. A few cheap fill edges can complete a clique that a better order avoids."""

from itertools import combinations

from rsplay import GraphProblem, Minimize, OrderOf, algorithm


def eliminate(near, v):
    others = near.pop(v)
    for u in others:
        near[u] = (near[u] | others) - {u, v}
    return len(others)


class Treewidth(GraphProblem):
    """Can the vertices be eliminated in an order in which each has at most k neighbours left?"""

    certificate = OrderOf("vertices")
    objective = Minimize(lambda g, order: g.width(order), bound="k", counts=True)

    def faults(self, order):
        yield from ()

    def width(self, order):
        near = {v: set(self.neighbours(v)) for v in self.vertex_range}
        return max((eliminate(near, v) for v in order), default=0)


@algorithm(Treewidth)
def wrong(g):
    near, order = {v: set(g.neighbours(v)) for v in g.vertex_range}, []

    def fill(v):
        return sum(b not in near[a] for a, b in combinations(near[v], 2)), len(near[v])

    while near:
        order.append(min(near, key=fill))
        eliminate(near, order[-1])
    return order


WITNESS = {
    "vertices": 8,
    "edges": [[1, 4], [1, 5], [1, 6], [2, 3], [2, 5], [2, 8], [3, 4], [3, 6], [3, 7], [4, 6],
        [4, 7], [4, 8], [5, 6], [5, 7], [6, 7], [6, 8], [7, 8]],
}  # fmt: skip
