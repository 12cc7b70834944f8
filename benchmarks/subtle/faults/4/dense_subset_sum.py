"""Five or more different weights that fill over half of their range are said to reach every target
in the middle third of their total. So few weights can still leave gaps."""

from rsplay import Knapsack, reduction


def dense(p):
    n, total = len(p.weights), sum(p.weights)
    different = n >= 5 and len(set(p.weights) - {0}) == n
    return different and 2 * n > max(p.weights) and total <= 3 * p.target <= 2 * total


@reduction(Knapsack, Knapsack)
def wrong(p):
    return Knapsack([], 0) if dense(p) else p


WITNESS = {"weights": [3, 4, 5, 8, 9], "target": 10}
