"""A triangle for each clause."""

from collections.abc import Collection
from itertools import combinations

from problems import IndependentSet, ThreeSat
from reductions.reduction import reduction
from reductions.sizes import require_items, require_room

SIZE = {"vertices": "literals", "edges": "literals**2"}


@reduction(ThreeSat, IndependentSet, SIZE)
def three_sat_to_independent_set(p: ThreeSat) -> IndependentSet:
    """Each literal of each clause is a vertex, joined to its clause and to its opposites.

    An independent set holds at most one vertex of a clause, so one as large as there are clauses
    picks a literal from each. No two of them are opposite, so all can be made true. Conversely, one
    true literal from each clause is such a set.

    >>> three_sat_to_independent_set(ThreeSat(2, [[1, 2], [-1]]))
    IndependentSet(3, [[1, 2], [1, 3]], 2)
    """
    clauses = p.occurrences()
    require_items(sum(map(len, clauses)), "vertices")
    places = p.places()
    require_room(sum(len(at) * len(places.get(-x, ())) for x, at in places.items()) // 2, "edges")
    edges = [pair for clause in clauses for pair in combinations(clause, 2)]
    edges += [(u, v) for x, at in places.items() if x > 0 for u in at for v in places.get(-x, ())]
    return IndependentSet(sum(map(len, clauses)), edges, len(clauses))


@three_sat_to_independent_set.forward
def one_true_literal_a_clause(p: ThreeSat, model: Collection[int]) -> list[int]:
    true = set(model)
    return [next(v for v, x in clause.items() if x in true) for clause in p.occurrences()]


@three_sat_to_independent_set.back
def make_chosen_literals_true(p: ThreeSat, vertices: Collection[int]) -> list[int]:
    literals = [literal for clause in p.clauses for literal in clause]
    true = {literals[v - 1] for v in vertices}
    return [v if v in true else -v for v in range(1, p.variables + 1)]
