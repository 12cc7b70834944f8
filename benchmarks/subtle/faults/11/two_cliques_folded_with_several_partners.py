"""Claim: two cliques around a vertex fold if each member of the larger misses one of the smaller.
Wrong: it must miss exactly one, or it inherits the edges of two partners where one would do."""

from itertools import combinations

import networkx as nx

from rsplay import VertexCover, reduction


def splits(g, v):
    """Two cliques that make up the neighbours of v, the larger first. Degrees up to 6 are tried."""
    around = sorted(g.neighbours(v))
    if len(around) <= 6:
        for size in range(1, len(around) // 2 + 1):
            for small in combinations(around, size):
                large = [u for u in around if u not in small]
                if all(g.adjacent(*e) for side in (large, small) for e in combinations(side, 2)):
                    yield large, small


def folded(g, most_partners):
    """Folds one vertex, of as low a degree as possible."""
    for v in sorted(g.vertex_range, key=lambda v: len(g.neighbours(v))):
        for large, small in splits(g, v):
            partners = {a: [b for b in small if not g.adjacent(a, b)] for a in large}
            if len(small) <= g.k and all(1 <= len(p) <= most_partners for p in partners.values()):
                graph = nx.Graph(list(g.edges))
                for a in large:
                    graph.add_edges_from((a, u) for b in partners[a] for u in g.neighbours(b))
                graph.remove_nodes_from([v, *small])
                return VertexCover(g.vertices, list(graph.edges), g.k - len(small))
    return g


@reduction(VertexCover, VertexCover)
def wrong(g):
    return folded(g, most_partners=g.vertices)


@reduction(VertexCover, VertexCover)
def right(g):
    return folded(g, most_partners=1)


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 6], [4, 5], [4, 6]],
    "k": 3,
}
