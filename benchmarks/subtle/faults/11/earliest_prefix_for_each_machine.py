"""Claim: for a set of jobs and its last job, keeping the earliest order for each machine is enough.
Wrong: the best schedule may begin with a compromise that is the earliest on neither machine."""

from collections import defaultdict

from rsplay import Minimize, NumberProblem, OrderOf, algorithm, one_for_each


class ThreeMachineFlowShop(NumberProblem):
    """Can the jobs pass three machines in one order by time k? The weights are the first times."""

    second: tuple = one_for_each("weights")
    third: tuple = one_for_each("weights")
    certificate = OrderOf("weights")
    objective = Minimize(
        lambda p, order: p.ends(order)[2],
        bound="k",
        span=lambda p: (0, sum(p.weights) + sum(p.second) + sum(p.third)),
    )

    def ends(self, order, free=(0, 0, 0)):
        a, b, c = free
        for job in order:
            a += self.weights[job]
            b = max(a, b) + self.second[job]
            c = max(b, c) + self.third[job]
        return a, b, c


def front(orders):
    """The orders that no other beats on both later machines. All agree on the first machine."""
    kept = []
    for ends, order in sorted(orders):
        if not kept or ends[2] < kept[-1][0][2]:
            kept.append((ends, order))
    return kept


def by_subsets(p, keep):
    layer = [((0, 0, 0), ())]
    for _ in p.positions:
        states = defaultdict(list)
        for ends, order in layer:
            for job in set(p.positions) - set(order):
                states[frozenset(order), job].append((p.ends([job], ends), (*order, job)))
        layer = [state for orders in states.values() for state in keep(front(orders))]
    return list(min(layer, key=lambda state: state[0][2])[1])


@algorithm(ThreeMachineFlowShop)
def wrong(p):
    return by_subsets(p, lambda orders: orders[:1] + orders[1:][-1:])


@algorithm(ThreeMachineFlowShop)
def right(p):
    return by_subsets(p, lambda orders: orders)


WITNESS = {
    "weights": [6, 8, 6, 11, 13],
    "second": [20, 13, 1, 14, 10],
    "third": [8, 17, 20, 4, 3],
}
