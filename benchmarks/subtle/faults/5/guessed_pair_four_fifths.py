"""Guesses up to two items of a knapsack, fills up by value per weight, and claims four fifths of
the optimum. The item that greed loses can be worth a quarter of it."""

from fractions import Fraction
from itertools import combinations

from rsplay import ValueKnapsack, algorithm


def guess_and_fill(p):
    items = range(len(p.weights))
    order = sorted(
        items, key=lambda i: (p.weights[i] > 0, -Fraction(p.values[i], p.weights[i] or 1))
    )
    best = set()
    for guess in [(), *combinations(items, 1), *combinations(items, 2)]:
        chosen, room = set(guess), p.capacity - p.weight_of(guess)
        if room >= 0:
            for i in order:
                if i not in chosen and p.weights[i] <= room:
                    chosen.add(i)
                    room -= p.weights[i]
            best = max(best, chosen, key=p.value_of)
    return best


@algorithm(ValueKnapsack, ratio=Fraction(5, 4))
def wrong(p):
    return guess_and_fill(p)


@algorithm(ValueKnapsack, ratio=Fraction(3, 2))
def right(p):
    return guess_and_fill(p)


WITNESS = {"weights": [11, 11, 11, 11, 1], "values": [11, 11, 11, 11, 2], "capacity": 44}
