"""An oriented graph with two arcs into and out of each vertex is said to be Hamiltonian if it is
connected. It has a cover by cycles, but they cannot always be merged."""

from collections import Counter

from rsplay import DirectedHamiltonianCycle, Sat, reduction


def oriented_and_two_diregular(g):
    heads = Counter(v for _, v in g.edges)
    regular = all(len(g.neighbours(v)) == heads[v] == 2 for v in g.vertex_range)
    return regular and not any(g.adjacent(v, u) for u, v in g.edges)


@reduction(DirectedHamiltonianCycle, Sat, precondition=oriented_and_two_diregular)
def wrong(p):
    return Sat(0, [] if len(p.components(p.edges)) == 1 else [[]])


WITNESS = {
    "vertices": 7,
    "edges": [[1, 4], [1, 6], [2, 1], [2, 5], [3, 2], [3, 4], [4, 5], [4, 7], [5, 3], [5, 6],
        [6, 3], [6, 7], [7, 1], [7, 2]],
}  # fmt: skip
