"""Claims that Smith's rule keeps the weighted completion time on two machines within 7/6 of the
optimum. Short jobs that are slightly more urgent can block both machines ahead of a long one."""

from fractions import Fraction

from rsplay import Minimize, NumberProblem, OrderOf, algorithm, one_for_each


class WeightedCompletion(NumberProblem):
    """Is there a list of the jobs, each started on the first free one of two machines, whose
    completion times, multiplied by the priorities, sum to at most k?"""

    priorities: tuple = one_for_each("weights")
    certificate = OrderOf("weights")
    objective = Minimize(lambda p, order: p.cost(order), bound="k")

    def faults(self, order):
        yield from ()

    def cost(self, order):
        early = late = cost = 0
        for i in order:
            early += self.weights[i]
            cost += early * self.priorities[i]
            early, late = sorted((early, late))
        return cost


def smith(p):
    def urgency(i):
        return p.weights[i] == 0, Fraction(p.priorities[i], p.weights[i] or 1), p.weights[i]

    return sorted(range(len(p.weights)), key=urgency, reverse=True)


@algorithm(WeightedCompletion, ratio=Fraction(7, 6))
def wrong(p):
    return smith(p)


@algorithm(WeightedCompletion, ratio=Fraction(5, 4))
def right(p):
    return smith(p)


WITNESS = {"weights": [1, 1, 1, 1, 5], "priorities": [101, 101, 101, 101, 500]}
