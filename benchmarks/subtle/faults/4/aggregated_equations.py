"""The first two equations are added up, one times a multiplier above twice every number in the
other. The multiplier must exceed all that the other's two sides can differ by."""

from rsplay import ILP, reduction


def aggregated(p, spread):
    equations = [row for row in p.rows if row.relation == "="]
    if len(equations) < 2:
        return p
    low, high, *rest = equations
    factor = spread(p, low) + 1
    terms = [*low.terms, *((v, factor * c) for v, c in high.terms)]
    rest += [row for row in p.rows if row.relation != "="]
    return p.rebuilt(rows=[(terms, "=", low.bound + factor * high.bound), *rest])


def largest_number(p, row):
    return max([abs(row.bound), *(abs(end) for term in row.terms for end in p.reach([term]))])


@reduction(ILP, ILP)
def wrong(p):
    return aggregated(p, lambda q, row: 2 * largest_number(q, row))


@reduction(ILP, ILP)
def right(p):
    return aggregated(p, lambda q, row: max(abs(end - row.bound) for end in q.reach(row.terms)))


WITNESS = {"variables": 5, "rows": [[[[1, 1], [2, 1], [3, 1], [4, 1]], "=", 1], [[[5, 2]], "=", 1]]}
