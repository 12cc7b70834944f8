"""Claim: a pattern as large as its host is a copy of it if colour refinement cannot part them.
Wrong: refinement sees only the tree that unfolds from each vertex, and misses cycle lengths."""

from rsplay import SubgraphIsomorphism, reduction

YES, NO = SubgraphIsomorphism(1, [], 1, []), SubgraphIsomorphism(2, [], 2, [(1, 2)])


def look_alike(p):
    around = {(side, v): [] for side in (0, 1) for v in range(1, p.vertices + 1)}
    for side, edges in enumerate((p.edges, p.pattern_edges)):
        for u, v in edges:
            around[side, u].append((side, v))
            around[side, v].append((side, u))
    colour = dict.fromkeys(around, 0)
    for _ in around:
        seen = {v: (colour[v], *sorted(colour[u] for u in around[v])) for v in around}
        names = sorted(set(seen.values()))
        colour = {v: names.index(seen[v]) for v in around}
    host, pattern = (sorted(colour[v] for v in around if v[0] == side) for side in (0, 1))
    return host == pattern


def is_as_large(p):
    return p.vertices == p.pattern_vertices and len(p.edges) == len(p.pattern_edges)


@reduction(SubgraphIsomorphism, SubgraphIsomorphism)
def wrong(p):
    return (YES if look_alike(p) else NO) if is_as_large(p) else p


@reduction(SubgraphIsomorphism, SubgraphIsomorphism)
def right(p):
    return NO if is_as_large(p) and not look_alike(p) else p


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [1, 6], [1, 4]],
    "pattern_vertices": 6,
    "pattern_edges": [[1, 2], [2, 3], [1, 3], [4, 5], [5, 6], [4, 6], [1, 4]],
}
