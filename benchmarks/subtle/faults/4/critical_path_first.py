"""Unit jobs on three machines are started in order of the longest chain after them, and then of
their number of successors. Hu's rule is optimal only for trees."""

from rsplay import GraphProblem, Sat, VectorOf, reduction


class UnitJobs(GraphProblem):
    """Can three machines run unit jobs in k steps, the lower end of each edge first?"""

    k: int
    certificate = VectorOf("vertices", lambda g, v: range(max(1, min(g.k, g.vertices))))

    def faults(self, step):
        for v in self.vertex_range:
            if step[v] >= self.k or sum(step[u] == step[v] for u in range(1, v)) >= 3:
                yield f"job {v} is late or has no machine"
            if any(step[u] >= step[v] for u in self.neighbours(v) if u < v):
                yield f"job {v} starts too early"


def steps_used(g):
    rank, left, steps = {}, set(g.vertex_range), 0
    for v in reversed(g.vertex_range):
        after = [u for u in g.neighbours(v) if u > v]
        rank[v] = 1 + max((rank[u][0] for u in after), default=0), len(after), -v
    while left:
        ready = [v for v in left if all(u > v for u in g.neighbours(v) & left)]
        left, steps = left - set(sorted(ready, key=rank.get)[-3:]), steps + 1
    return steps


@reduction(UnitJobs, Sat)
def wrong(p):
    return Sat(0, [] if steps_used(p) <= p.k else [[]])


WITNESS = {
    "vertices": 12,
    "edges": [[1, 5], [1, 6], [1, 7], [1, 8], [1, 9], [1, 10], [1, 11], [1, 12], [2, 5], [2, 6],
        [2, 7], [2, 8], [2, 9], [2, 10], [2, 11], [2, 12], [3, 7], [3, 8], [3, 9], [3, 10], [3, 11],
        [3, 12], [4, 5], [4, 6], [4, 7], [4, 8], [4, 9], [5, 10], [5, 11], [5, 12], [6, 10],
        [6, 11], [6, 12], [7, 10], [7, 11], [7, 12], [8, 10], [8, 11], [8, 12], [9, 10], [9, 11],
        [9, 12]],
    "k": 4,
}  # fmt: skip
