"""Covers with disjoint triples as long as there are any, finishes optimally by a matching, and
claims the ratio 3/2. The triples can leave one lone element in every set of the optimum."""

from fractions import Fraction
from itertools import combinations

import networkx as nx

from rsplay import SetCover, algorithm


def unit_costs_and_triples(p):
    return all(c == 1 for c in p.costs) and all(len(s) <= 3 for s in p.sets)


def cover(p):
    left, chosen = set(p.element_range), set()
    if not all(p.sets_with(x) for x in left):
        return None
    for i, members in enumerate(p.sets):
        if len(left.intersection(members)) == 3:
            chosen.add(i)
            left -= set(members)
    graph = nx.Graph()
    for i, members in enumerate(p.sets):
        graph.add_edges_from(combinations(left.intersection(members), 2), position=i)
    for u, v in nx.max_weight_matching(graph):
        chosen.add(graph[u][v]["position"])
        left -= {u, v}
    return chosen | {min(p.sets_with(x)) for x in left}


@algorithm(SetCover, ratio=Fraction(3, 2), precondition=unit_costs_and_triples)
def wrong(p):
    return cover(p)


@algorithm(SetCover, ratio=Fraction(11, 6), precondition=unit_costs_and_triples)
def right(p):
    return cover(p)


WITNESS = {"elements": 9, "sets": [[1, 2, 3], [1, 4, 7], [2, 5, 8], [3, 6, 9], [4, 5, 6]]}
