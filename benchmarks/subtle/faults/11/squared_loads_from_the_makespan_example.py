"""Claim: longest job first keeps the sum of squared loads within 37/36, as on 3, 3, 2, 2, 2.
Wrong: that example is the worst for the makespan, but other proportions are worse for squares."""

from fractions import Fraction

from rsplay import LabellingOf, Minimize, NumberProblem, algorithm


class SquaredLoads(NumberProblem):
    """Can two machines share the jobs so that the squares of their loads add up to at most k?"""

    certificate = LabellingOf("weights", count=2)
    objective = Minimize(
        lambda p, machine: sum(machine.total(p.weights, m) ** 2 for m in (1, 2)),
        bound="k",
        span=lambda p: (0, sum(p.weights) ** 2),
    )


def longest_first(p):
    loads, machine = {1: 0, 2: 0}, [1] * len(p.weights)
    for job in sorted(p.positions, key=lambda j: -p.weights[j]):
        machine[job] = min(loads, key=loads.get)
        loads[machine[job]] += p.weights[job]
    return machine


@algorithm(SquaredLoads, ratio=Fraction(37, 36))
def wrong(p):
    return longest_first(p)


@algorithm(SquaredLoads, ratio=Fraction(25, 24))
def right(p):
    return longest_first(p)


WITNESS = {"weights": [7, 7, 5, 5, 5]}
