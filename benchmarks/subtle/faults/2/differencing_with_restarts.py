"""Karmarkar and Karp's differencing is run after each possible first step on two numbers. A perfect
split may need two unusual steps."""

from bisect import insort
from itertools import combinations

from rsplay import Partition, Sat, reduction


def residue(numbers):
    numbers = sorted(numbers)
    while len(numbers) > 1:
        insort(numbers, numbers.pop() - numbers.pop())
    return sum(numbers)


def starts(p):
    yield p.weights
    for i, j in combinations(p.positions, 2):
        rest = [w for n, w in enumerate(p.weights) if n not in (i, j)]
        yield [*rest, p.weights[i] + p.weights[j]]
        yield [*rest, abs(p.weights[i] - p.weights[j])]


@reduction(Partition, Sat)
def wrong(p):
    return Sat(0, [] if any(residue(start) == 0 for start in starts(p)) else [[]])


WITNESS = {"weights": [19, 15, 33, 22, 35, 33, 21, 24]}
