"""Colouring by saturation, run once from every vertex of greatest degree, is claimed to use the
fewest colours. Each run can take the first free colour where another was needed."""

from itertools import count

from rsplay import Coloring, algorithm


@algorithm(Coloring)
def wrong(g):
    near = {v: g.neighbours(v) for v in g.vertex_range}

    def run(start):
        colour = {start: 1}

        def seen(v):
            return {colour[u] for u in near[v] if u in colour}

        while left := [v for v in near if v not in colour]:
            v = max(left, key=lambda v: (len(seen(v)), len(near[v])))
            colour[v] = next(c for c in count(1) if c not in seen(v))
        return [colour[v] for v in near]

    most = max(map(len, near.values()), default=0)
    return min((run(v) for v in near if len(near[v]) == most), key=max, default=[])


WITNESS = {
    "vertices": 8,
    "edges": [[1, 5], [1, 6], [1, 8], [2, 4], [2, 6], [2, 8], [3, 4], [3, 5], [3, 6], [3, 7],
        [4, 5], [5, 8], [7, 8]],
}  # fmt: skip
