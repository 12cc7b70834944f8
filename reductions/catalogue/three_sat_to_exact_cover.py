"""False literals use up their occurrences."""

from collections.abc import Collection

from problems import ExactCover, ThreeSat
from reductions.reduction import reduction
from reductions.sizes import require_items

SIZE = {
    "elements": "variables + clauses + literals",
    "sets": "2*variables + 2*literals",
    "members": "2*variables + 4*literals",
}


@reduction(ThreeSat, ExactCover, SIZE)
def three_sat_to_exact_cover(p: ThreeSat) -> ExactCover:
    """The elements are the occurrences of literals, the variables and the clauses.

    Each value of a variable is a set: the variable, and the occurrences which that value makes
    false. Each occurrence forms one set with its clause and one alone. An exact cover takes one
    value of each variable, and covers each clause along with an occurrence that no value has made
    false. Conversely, a model leaves each clause a true occurrence, and the other true ones are
    covered alone.

    >>> three_sat_to_exact_cover(ThreeSat(1, [[-1]]))
    ExactCover(3, [[1, 2], [2], [1, 3], [1]])
    """
    literals, places = sum(map(len, p.clauses)), p.places()
    require_items(2 * (p.variables + literals), "sets")
    sets = [
        [literals + v, *places.get(false, ())]
        for v in range(1, p.variables + 1)
        for false in (-v, v)
    ]
    for element, clause in enumerate(p.occurrences(), start=literals + p.variables + 1):
        for occurrence in clause:
            sets += [[occurrence, element], [occurrence]]
    return ExactCover(literals + p.variables + len(p.clauses), sets)


@three_sat_to_exact_cover.forward
def values_and_true_occurrences(p: ThreeSat, model: Collection[int]) -> list[int]:
    true = set(model)
    cover = sorted(2 * (abs(literal) - 1) + (literal < 0) for literal in true)
    for clause in p.occurrences():
        first, *others = (2 * (p.variables + at - 1) for at, x in clause.items() if x in true)
        cover += [first, *(with_clause + 1 for with_clause in others)]
    return cover


@three_sat_to_exact_cover.back
def values_taken(p: ThreeSat, cover: Collection[int]) -> list[int]:
    taken = set(cover)
    return [v if 2 * (v - 1) in taken else -v for v in range(1, p.variables + 1)]
