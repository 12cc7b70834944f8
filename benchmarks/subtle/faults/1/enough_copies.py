"""As many copies of a weight as there are others, and six more, are taken to be enough."""

from collections import Counter

from rsplay import Knapsack, reduction


@reduction(Knapsack, Knapsack)
def wrong(p: Knapsack) -> Knapsack:
    copies = Counter(p.weights)
    kept = (w for w, n in copies.items() for _ in range(min(n, len(p.weights) - n + 6)))
    return Knapsack(kept, p.target) if len(copies) > 1 else p


WITNESS = {"weights": [1, 1, 1, 1, 1, 1, 1, 1, 9], "target": 8}
