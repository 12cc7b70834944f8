"""Takes a vertex that outweighs every independent set found greedily among its neighbours, from any
start. That is a lower bound on what the neighbours offer, where the rule needs an upper one."""

from rsplay import WeightedIndependentSet, reduction


def best_greedy(g, near):
    order, best = sorted(near, key=lambda u: (-g.weight(u), u)), 0
    for start in order:
        chosen = {start}
        for u in order:
            if chosen.isdisjoint(g.neighbours(u)):
                chosen.add(u)
        best = max(best, g.weight_of(chosen))
    return best


def take_one(g, offer):
    for v in g.vertex_range:
        if (near := g.neighbours(v)) and g.weight(v) >= offer(near):
            weights = [0 if u in near else g.weight(u) for u in g.vertex_range]
            return WeightedIndependentSet(g.vertices, g.edges, weights, g.k)
    return g


@reduction(WeightedIndependentSet, WeightedIndependentSet)
def wrong(g):
    return take_one(g, lambda near: best_greedy(g, near))


@reduction(WeightedIndependentSet, WeightedIndependentSet)
def right(g):
    return take_one(g, g.weight_of)


WITNESS = {
    "vertices": 7,
    "edges": [[1, v] for v in range(2, 8)]
    + [[5, 6], [5, 7], [6, 7], [2, 6], [2, 7], [3, 5], [3, 7], [4, 5], [4, 6]],
    "weights": [5, 2, 2, 2, 3, 3, 3],
    "k": 6,
}
