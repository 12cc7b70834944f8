"""Claims the ratio 8/7 for MULTIFIT on any number of machines. That bound holds for two machines
only."""

from fractions import Fraction

from rsplay import MultiprocessorScheduling, algorithm


def some_machine(p):
    return p.machines >= 1


def first_fit_decreasing(p, capacity):
    loads, machine = [0] * min(p.machines, len(p.weights)), [0] * len(p.weights)
    for i in sorted(range(len(p.weights)), key=lambda i: -p.weights[i]):
        m = next((m for m, load in enumerate(loads) if load + p.weights[i] <= capacity), None)
        if m is None:
            return None
        loads[m] += p.weights[i]
        machine[i] = m + 1
    return machine


def multifit(p):
    low, high = max(p.weights, default=0), sum(p.weights)
    while low < high:
        middle = (low + high) // 2
        if first_fit_decreasing(p, middle) is None:
            low = middle + 1
        else:
            high = middle
    return first_fit_decreasing(p, high)


@algorithm(MultiprocessorScheduling, ratio=Fraction(8, 7), precondition=some_machine)
def wrong(p):
    return multifit(p)


@algorithm(MultiprocessorScheduling, ratio=Fraction(5, 4), precondition=some_machine)
def right(p):
    return multifit(p)


WITNESS = {"weights": [7, 5, 4, 4, 4, 3, 3, 3, 3, 3], "machines": 3}
