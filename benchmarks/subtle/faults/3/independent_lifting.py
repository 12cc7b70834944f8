"""A knapsack row gets a cover cut, into which every other variable is lifted. Each is lifted
against the bare cover, as though the others had not been."""

from itertools import accumulate

from rsplay import ILP, reduction


def with_cuts(p, most_lifted):
    cuts = []
    for terms, relation, bound in p.rows:
        binary = all(c > 0 and p.domain(v) == range(2) for v, c in terms)
        if relation != "<=" or not binary or not 0 <= bound < sum(c for _, c in terms):
            continue
        terms = sorted(terms, key=lambda term: term[1])
        loads = list(accumulate(c for _, c in terms))
        fit = sum(load <= bound for load in loads)
        cut = [(v, 1) for v, _ in terms[: fit + 1]]
        for v, c in terms[fit + 1 :][:most_lifted]:
            cut.append((v, fit - sum(load + c <= bound for load in loads)))
        cuts.append((cut, "<=", fit))
    return p.rebuilt(rows=[*p.rows, *cuts])


@reduction(ILP, ILP)
def wrong(p):
    return with_cuts(p, None)


@reduction(ILP, ILP)
def right(p):
    return with_cuts(p, 1)


WITNESS = {
    "variables": 6,
    "rows": [[[[1, 3], [2, 3], [3, 3], [4, 3], [5, 5], [6, 5]], "<=", 10]],
    "costs": [0, 0, 0, 0, 1, 1],
    "maximize": True,
    "limit": 2,
}
