"""The nearest neighbour tour. Its ratio grows with the cities, so the last claim is wrong."""

from itertools import product

from rsplay import TSP, algorithm


def is_metric(p):
    """The distances are symmetric, and obey the triangle inequality."""
    d = p.distance
    return all(
        d(a, b) == d(b, a) and d(a, c) <= d(a, b) + d(b, c)
        for a, b, c in product(p.city_range, repeat=3)
        if a != c
    )


def tour(p):
    order, others = list(p.city_range[:1]), list(p.city_range[1:])
    while others:
        order.append(min(others, key=lambda city: p.distance(order[-1], city)))
        others.remove(order[-1])
    return order


def logarithmic(p):
    """Half of one more than the binary logarithm of the cities, rounded up."""
    return ((len(p.city_range) - 1).bit_length() + 1) / 2


@algorithm(TSP, ratio=logarithmic, precondition=is_metric, polynomial=True)
def on_a_metric(p):
    return tour(p)


@algorithm(TSP, ratio=2)
def on_any_distances(p):
    """Wrong: the last leg may be as long as you like."""
    return tour(p)
