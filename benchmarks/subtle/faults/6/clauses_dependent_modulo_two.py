"""A positive one-in-three clause is dropped if its equation follows from earlier ones modulo 2.
That only makes the number of its true variables odd, so all three may be true."""

from rsplay import OneInThreeSat, reduction


def three_different_positive_literals(f):
    return all(len(set(c)) == 3 and min(c) > 0 for c in f.clauses)


@reduction(OneInThreeSat, OneInThreeSat, precondition=three_different_positive_literals)
def wrong(f):
    basis, kept = [], []
    for clause in f.clauses:
        row = 1 + sum(1 << v for v in clause)
        for other in basis:
            row = min(row, row ^ other)
        if row:
            basis.append(row)
            kept.append(clause)
    return OneInThreeSat(f.variables, kept)


WITNESS = {
    "variables": 9,
    "clauses": [[1, 7, 8], [2, 5, 9], [1, 3, 9], [3, 8, 9], [5, 8, 9], [1, 2, 3], [3, 5, 7]],
}
