"""Claim: a V of least variance never has three of its free jobs, next in length, on the same arm.
Wrong: the arms must balance, and several short jobs in a row may have to offset one long job."""

from collections import Counter
from itertools import combinations

from rsplay import QUBO, Minimize, NumberProblem, OrderOf, reduction


def spread(p, order):
    ends, now = [], 0
    for job in order:
        now += p.weights[job]
        ends.append(now)
    return len(ends) * sum(end * end for end in ends) - sum(ends) ** 2


class CompletionVariance(NumberProblem):
    """Can n jobs be ordered so that n * n times the variance of their ends is at most the limit?"""

    certificate = OrderOf("weights")
    objective = Minimize(spread, bound="limit", noun="spread")

    def faults(self, order):
        yield from ()


def v_shapes(p, alternating):
    """A best order falls and then rises. The arms of the three longest jobs are known."""
    jobs = sorted(p.positions, key=lambda job: -p.weights[job])
    front, back, free = jobs[:1] + jobs[2:3], jobs[1:2], jobs[3:]

    def value(*late):
        early = [job for job in free if job not in late]
        return spread(p, [*front, *early, *late[::-1], *back])

    # The spread is quadratic in the bits that choose the arms.
    base, bits = value(), list(enumerate(free, 1))
    alone = {job: value(job) - base for job in free}
    terms = Counter({(i, i): alone[job] for i, job in bits})
    for (i, a), (j, b) in combinations(bits, 2):
        terms[i, j] = value(a, b) - alone[a] - alone[b] - base
    for first in range(1, len(free) - 1) if alternating else ():
        run, penalty = range(first, first + 3), p.limit + 1
        base += penalty
        terms.subtract({(i, i): penalty for i in run})
        terms.update(dict.fromkeys(combinations(run, 2), penalty))
    return QUBO(len(free), [(i, j, c) for (i, j), c in terms.items() if c], p.limit - base)


@reduction(CompletionVariance, QUBO)
def wrong(p):
    return v_shapes(p, alternating=True)


@reduction(CompletionVariance, QUBO)
def right(p):
    return v_shapes(p, alternating=False)


WITNESS = {"weights": [1, 3, 6, 6, 22, 22, 24, 28], "limit": 35119}
