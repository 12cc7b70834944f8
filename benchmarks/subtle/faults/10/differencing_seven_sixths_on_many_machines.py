"""Claim: the largest differencing method keeps the makespan within 7/6 on any number of machines.
Wrong: that is its ratio for two machines, and with more it approaches 4/3."""

from fractions import Fraction

from rsplay import MultiprocessorScheduling, algorithm


def differencing(p):
    """Joins the two most uneven partial schedules, the fullest machine with the emptiest."""
    m = min(p.machines, len(p.weights))
    if not m:
        return None if p.weights else []
    parts = [[(0, [])] * (m - 1) + [(w, [job])] for job, w in enumerate(p.weights)]
    while len(parts) > 1:
        parts.sort(key=lambda part: part[-1][0] - part[0][0])
        pairs = zip(parts.pop(), reversed(parts.pop()))
        parts.append(sorted((a + b, first + second) for (a, first), (b, second) in pairs))
    machine = {job: i for i, (_, jobs) in enumerate(parts[0], 1) for job in jobs}
    return [machine[job] for job in p.positions]


@algorithm(MultiprocessorScheduling, ratio=Fraction(7, 6))
def wrong(p):
    return differencing(p)


@algorithm(MultiprocessorScheduling, ratio=Fraction(4, 3))
def right(p):
    return differencing(p)


WITNESS = {
    "weights": [3, 3, 4, 4, 5, 5, 6, 6, 8],
    "machines": 4,
}
