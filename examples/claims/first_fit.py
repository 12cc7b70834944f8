"""First fit decreasing for bin packing. The last claim is wrong."""

from fractions import Fraction

from rsplay import BinPacking, algorithm


def first_fit_decreasing(p):
    if any(weight > p.capacity for weight in p.weights):
        return None
    loads, bins = [0] * len(p.weights), [0] * len(p.weights)
    for i in sorted(range(len(p.weights)), key=lambda i: -p.weights[i]):
        first = next(b for b, load in enumerate(loads) if load + p.weights[i] <= p.capacity)
        loads[first] += p.weights[i]
        bins[i] = first + 1
    return bins


@algorithm(BinPacking, ratio=Fraction(11, 9), plus=Fraction(6, 9), polynomial=True)
def with_its_constant(p):
    return first_fit_decreasing(p)


@algorithm(BinPacking, ratio=Fraction(11, 9))
def without_its_constant(p):
    """Wrong: 11/9 is only the ratio in the limit."""
    return first_fit_decreasing(p)
