"""Two knapsacks are filled best one after the other, in both orders, and also from the best load
of their joint capacity. The best packing may fill neither one as well as it could be alone."""

from rsplay import MultipleKnapsack, ValueKnapsack, turing_reduction


def two_knapsacks(p):
    return len(p.capacities) == 2


@turing_reduction(MultipleKnapsack, ValueKnapsack, optimum=True, precondition=two_knapsacks)
def wrong(p, ask):
    def best(items, capacity):
        q = ValueKnapsack([p.weights[i] for i in items], [p.values[i] for i in items], capacity)
        return [items[i] for i in ask.certificate(q)]

    everything, packings = list(range(len(p.weights))), []
    for pool in everything, best(everything, sum(p.capacities)):
        for a, b in (1, 2), (2, 1):
            first = best(pool, p.capacities[a - 1])
            second = best([i for i in everything if i not in first], p.capacities[b - 1])
            packings.append([a if i in first else b if i in second else 0 for i in everything])
    return max(packings, key=lambda x: sum(v for v, at in zip(p.values, x, strict=True) if at))


WITNESS = {
    "weights": [10, 3, 8, 8, 4, 2],
    "values": [25, 13, 16, 20, 12, 9],
    "capacities": [16, 11],
}
