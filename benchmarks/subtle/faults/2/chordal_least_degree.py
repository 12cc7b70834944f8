"""In a chordal graph, a vertex of least degree is taken again and again. The safe choice is a
simplicial vertex, which need not have the least degree."""

from itertools import combinations

import networkx as nx

from rsplay import IndependentSet, Sat, reduction


def chordal(g):
    return nx.is_chordal(nx.Graph(list(g.edges)))


def greedy(g, badness):
    left, taken = set(g.vertex_range), 0
    while left:
        v = min(sorted(left), key=lambda v: badness(g, g.neighbours(v) & left))
        left, taken = left - g.neighbours(v) - {v}, taken + 1
    return Sat(0, [] if taken >= g.k else [[]])


@reduction(IndependentSet, Sat, precondition=chordal)
def wrong(p):
    return greedy(p, lambda g, near: len(near))


@reduction(IndependentSet, Sat, precondition=chordal)
def right(p):
    return greedy(p, lambda g, near: sum(not g.adjacent(a, b) for a, b in combinations(near, 2)))


WITNESS = {
    "vertices": 11,
    "edges": [[1, 2], [1, 3], [2, 4], [2, 5], [4, 5], [4, 6], [4, 7], [5, 6], [5, 7], [6, 7],
        [3, 8], [3, 9], [8, 9], [8, 10], [8, 11], [9, 10], [9, 11], [10, 11]],
    "k": 4,
}  # fmt: skip
