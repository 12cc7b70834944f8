"""Claim: any k + 1 chosen elements fill all k + 1 buckets under some map (ax + b) mod p.
Wrong: a universal family is sure to separate them only with quadratically many buckets."""

from itertools import count, product

from rsplay import HittingSet, Sat, reduction


def hashings(n, buckets):
    """The different ways in which the maps of Carter and Wegman fill every bucket."""
    prime = next(q for q in count(n + 1) if all(q % d for d in range(2, q)))
    ways = set()
    for a, b in product(range(1, prime), range(prime)):
        parts = [[] for _ in range(buckets)]
        for x in range(1, n + 1):
            parts[(a * x + b) % prime % buckets].append(x)
        if all(parts):
            ways.add(tuple(sorted(map(tuple, parts))))
    return sorted(ways)


@reduction(HittingSet, Sat)
def wrong(p):
    clauses, occupied = [list(members) for members in p.sets], {}
    for parts in hashings(p.elements, p.k + 1) if p.k < p.elements else []:
        for part in parts:
            if part not in occupied:
                occupied[part] = p.elements + len(occupied) + 1
                clauses += [[-x, occupied[part]] for x in part]
        clauses.append([-occupied[part] for part in parts])
    return Sat(p.elements + len(occupied), clauses)


WITNESS = {
    "elements": 8,
    "sets": [[1, 2], [1, 3], [2, 3], [1, 4], [2, 4], [3, 4], [5, 6], [5, 7], [6, 8], [7, 8]],
    "k": 4,
}
