"""Each full clause excludes an eighth of the assignments, but eight can exclude all."""

from rsplay import ThreeSat, reduction


@reduction(ThreeSat, ThreeSat)
def wrong(f: ThreeSat) -> ThreeSat:
    are_full = all(len(set(map(abs, clause))) == 3 for clause in f.clauses)
    return ThreeSat(0, []) if are_full and len(f.clauses) <= 8 else f


WITNESS = {
    "variables": 3,
    "clauses": [[1, 2, 3], [1, 2, -3], [1, -2, 3], [1, -2, -3], [-1, 2, 3], [-1, 2, -3],
        [-1, -2, 3], [-1, -2, -3]],
}  # fmt: skip
