"""The model bars the city of greatest total distance from being one of two medians, if it and
another are each other's nearest. The other is more central overall, but not within its cluster."""

from itertools import product

from rsplay import ILP, MatrixProblem, Minimize, SubsetOf, reduction


class TwoMedians(MatrixProblem):
    """Can one or two cities serve all the others at a total distance of at most k?"""

    certificate = SubsetOf("cities")
    objective = Minimize(
        lambda p, chosen: sum(min((p.cost(u, v) for v in chosen), default=0) for u in p.city_range),
        bound="k",
    )

    def cost(self, u, v):
        return 0 if u == v else self.distance(u, v)

    def faults(self, chosen):
        if len(chosen) not in (1, 2):
            yield "there must be one or two medians"


def metric_with_three_cities_or_more(p):
    triples = product(p.city_range, repeat=3)
    return p.cities > 2 and all(p.cost(u, v) <= p.cost(w, u) + p.cost(w, v) for u, v, w in triples)


def model(p, barred):
    pairs = list(product(p.city_range, repeat=2))
    x = {pair: i for i, pair in enumerate(pairs, start=1)}
    rows = [([(x[u, v], 1) for v in p.city_range], "=", 1) for u in p.city_range]
    rows += [([(x[u, v], 1), (x[v, v], -1)], "<=", 0) for u, v in pairs if u != v]
    rows.append(([(x[v, v], 1) for v in p.city_range], "<=", 2))
    rows += [([(x[v, v], 1)], "=", 0) for v in barred]
    return ILP(len(pairs), rows, costs=[p.cost(u, v) for u, v in pairs], limit=p.k)


@reduction(TwoMedians, ILP, precondition=metric_with_three_cities_or_more)
def wrong(p):
    def nearest(u):
        return min((v for v in p.city_range if v != u), key=lambda v: p.cost(u, v))

    far = max(p.city_range, key=lambda v: sum(p.cost(u, v) for u in p.city_range))
    return model(p, [far] if nearest(nearest(far)) == far else [])


@reduction(TwoMedians, ILP, precondition=metric_with_three_cities_or_more)
def right(p):
    return model(p, [])


WITNESS = {
    "distances": [[0, 3, 8, 3, 8, 11, 4], [3, 0, 9, 4, 9, 12, 3], [8, 9, 0, 11, 6, 3, 8],
        [3, 4, 11, 0, 11, 14, 5], [8, 9, 6, 11, 0, 5, 6], [11, 12, 3, 14, 5, 0, 9],
        [4, 3, 8, 5, 6, 9, 0]],
    "k": 18,
}  # fmt: skip
