"""Claim: to find a Hamiltonian path, keep just one path for each length, start and last edge.
Wrong: paths with the same ends use up different vertices, and only a forgotten one may go on."""

from rsplay import HamiltonianPath, algorithm


def grow(g, key):
    if not g.vertices:
        return [] if g.accepts([]) else None
    paths = [(v,) for v in g.vertex_range]
    for _ in range(g.vertices - 1):
        table = {}
        for path in paths:
            for v in sorted(g.neighbours(path[-1])):
                if v not in path:
                    table.setdefault(key((*path, v)), (*path, v))
        paths = list(table.values())
    return list(paths[0]) if paths else None


@algorithm(HamiltonianPath)
def wrong(g):
    return grow(g, lambda path: (path[0], path[-2:]))


@algorithm(HamiltonianPath)
def right(g):
    return grow(g, lambda path: (frozenset(path), path[-1]))


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [1, 5], [1, 6], [1, 7], [2, 3], [2, 5], [2, 6], [4, 5], [5, 7]],
}
