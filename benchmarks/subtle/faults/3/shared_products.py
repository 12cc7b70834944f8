"""The count of false clauses is made quadratic by a bit for each product of two variables, held by
Rosenberg's penalty with weight 2. A bit that many clauses share can gain more by lying."""

from itertools import combinations

from rsplay import QUBO, ThreeSat, reduction


def energy(f, weight):
    terms, constant, products = [], 0, {}
    for clause in map(set, f.clauses):
        plain, negated = [x for x in clause if x > 0], [-x for x in clause if x < 0]
        for n in range(len(plain) + 1):
            for some in combinations(plain, n):
                bits = sorted({*some, *negated})
                if len(bits) == 3:
                    pair = bits[0], bits[1]
                    bits = [products.setdefault(pair, f.variables + len(products) + 1), bits[2]]
                if bits:
                    terms.append((bits[0], bits[-1], (-1) ** n))
                else:
                    constant += 1
    for (a, b), y in products.items():
        terms += [(a, b, weight), (a, y, -2 * weight), (b, y, -2 * weight), (y, y, 3 * weight)]
    return QUBO(f.variables + len(products), terms, -constant)


@reduction(ThreeSat, QUBO)
def wrong(p):
    return energy(p, 2)


@reduction(ThreeSat, QUBO)
def right(p):
    return energy(p, len(p.clauses) + 1)


WITNESS = {"variables": 5, "clauses": [[-1, -2, 3], [-1, -2, 4], [-1, -2, 5], [1], [-1]]}
