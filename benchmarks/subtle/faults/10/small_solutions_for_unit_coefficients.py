"""Claim: with coefficients 1 and -1, no variable need rise by over n times the rows' shortfall.
Wrong: that suits differences, but a row that adds several variables can double at every step."""

from math import factorial

from rsplay import ILP, reduction


def narrowed(p, factor):
    """Cuts the ranges if the coefficients are units and no cost rewards a greater value."""
    if any(abs(c) > 1 for row in p.rows for _, c in row.terms):
        return p
    if any(c > 0 if p.maximize else c < 0 for c in p.costs):
        return p
    gaps = [row.bound - sum(c * p.lower[v - 1] for v, c in row.terms) for row in p.rows]
    reach = factor * (1 + sum(map(abs, gaps)))
    upper = [min(most, least + reach) for least, most in zip(p.lower, p.upper)]
    return ILP(
        p.variables,
        p.rows,
        lower=p.lower,
        upper=upper,
        costs=p.costs,
        offset=p.offset,
        maximize=p.maximize,
        limit=p.limit,
    )


@reduction(ILP, ILP)
def wrong(p):
    return narrowed(p, p.variables)


@reduction(ILP, ILP)
def right(p):
    return narrowed(p, factorial(p.variables))


WITNESS = {
    "variables": 6,
    "rows": [
        [[[1, 1]], ">=", 1],
        [[[1, -1], [2, 1]], ">=", 0],
        [[[1, -1], [2, -1], [3, 1]], ">=", 0],
        [[[1, -1], [2, -1], [3, -1], [4, 1]], ">=", 0],
        [[[1, -1], [2, -1], [3, -1], [4, -1], [5, 1]], ">=", 0],
        [[[1, -1], [2, -1], [3, -1], [4, -1], [5, -1], [6, 1]], ">=", 0],
    ],
    "upper": [20, 20, 20, 20, 20, 20],
}
