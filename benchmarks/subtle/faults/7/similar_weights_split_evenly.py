"""If no weight is more than twice another, looks only for sides with equally many items, up to
one. Many light items can still balance a few heavy ones."""

from rsplay import Knapsack, Partition, reduction


def similar(p):
    """No weight is more than twice another."""
    return max(p.weights, default=0) <= 2 * min(p.weights, default=0)


@reduction(Partition, Knapsack, precondition=similar)
def wrong(p):
    total = sum(p.weights)
    big = 2 * total + 1
    return Knapsack([2 * w + big for w in p.weights], total + big * (len(p.weights) // 2))


@reduction(Partition, Knapsack, precondition=similar)
def right(p):
    return Knapsack([2 * w for w in p.weights], sum(p.weights))


WITNESS = {
    "weights": [3, 3, 3, 3, 3, 5, 5, 5],
}
