"""Claim: a set that has the value 1 in a best fractional cover lies in some cheapest cover.
Wrong: Nemhauser and Trotter prove that only where each element lies in at most two sets."""

from fractions import Fraction

from rsplay import SetCover, reduction


def relaxed(p):
    """A best fractional cover, read off the dual by the simplex method with Bland's rule."""
    n, m = p.elements, len(p.sets)
    rows = [
        [*(int(e in s) for e in p.element_range), *(int(i == j) for j in range(m)), p.costs[i]]
        for i, s in enumerate(p.sets)
    ]
    rows.append([-1] * n + [0] * (m + 1))
    basis = list(range(n, n + m))
    while (c := next((c for c in range(n + m) if rows[m][c] < 0), None)) is not None:
        able = [i for i in range(m) if rows[i][c] > 0]
        r = min(able, key=lambda i: (Fraction(rows[i][-1], rows[i][c]), basis[i]))
        pivot = [Fraction(a, rows[r][c]) if a else 0 for a in rows[r]]
        rows = [
            [a - row[c] * b if b else a for a, b in zip(row, pivot)] if row[c] else row
            for row in rows
        ]
        rows[r], basis[r] = pivot, c
    return rows[m][n:-1]


def fixed(p):
    if not all(p.sets_with(e) for e in p.element_range):
        return p
    taken = [i for i, value in enumerate(relaxed(p)) if value >= 1]
    budget = p.k - sum(p.costs[i] for i in taken)
    if budget < 0:
        return SetCover(1, [], 0)
    done = {e for i in taken for e in p.sets[i]}
    left = {e: i for i, e in enumerate((e for e in p.element_range if e not in done), 1)}
    return SetCover(len(left), [[left[e] for e in s if e in left] for s in p.sets], budget, p.costs)


@reduction(SetCover, SetCover)
def wrong(p):
    return fixed(p)


@reduction(SetCover, SetCover)
def right(p):
    return fixed(p) if all(len(p.sets_with(e)) <= 2 for e in p.element_range) else p


WITNESS = {
    "elements": 4,
    "sets": [[1, 2], [2, 3], [1, 3], [4], [1, 2, 3, 4]],
    "costs": [4, 4, 4, 4, 11],
    "k": 11,
}
