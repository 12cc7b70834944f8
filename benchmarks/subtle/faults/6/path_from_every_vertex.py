"""A graph in which a Hamiltonian path starts at every vertex is taken to have a Hamiltonian cycle.
The condition is necessary, but none of those paths need close."""

from rsplay import HamiltonianCycle, HamiltonianPath, turing_reduction


@turing_reduction(HamiltonianCycle, HamiltonianPath, calls="vertices")
def wrong(g, ask):
    n = g.vertices
    return n > 2 and all(
        ask(HamiltonianPath(n + 1, [*g.edges, (v, n + 1)])) for v in g.vertex_range
    )


@turing_reduction(HamiltonianCycle, HamiltonianPath, calls="vertices")
def right(g, ask):
    n = g.vertices
    return n > 2 and any(
        ask(HamiltonianPath(n + 2, [*g.edges, (1, n + 1), (v, n + 2)])) for v in g.neighbours(1)
    )


WITNESS = {
    "vertices": 10,
    "edges": [[1, 2], [1, 5], [1, 6], [2, 3], [2, 7], [3, 4], [3, 8], [4, 5], [4, 9], [5, 10],
        [6, 8], [6, 9], [7, 9], [7, 10], [8, 10]],
}  # fmt: skip
