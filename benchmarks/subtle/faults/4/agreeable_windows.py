"""A job that is no longer, is released no later and is due no later than another is put before it.
With different lengths, the exchange can push the jobs between them out of their windows."""

from itertools import combinations

from rsplay import ILP, NumberProblem, OrderOf, one_for_each, reduction


class TimeWindows(NumberProblem):
    """Can one machine run jobs of these lengths between their releases and deadlines?"""

    releases: tuple = one_for_each("weights")
    deadlines: tuple = one_for_each("weights")
    certificate = OrderOf("weights")

    def faults(self, order):
        time = 0
        for job in order:
            time = max(time, self.releases[job]) + self.weights[job]
            if time > self.deadlines[job]:
                yield f"job {job} is late"


def program(p, lengths_agree):
    w, r, d, n = p.weights, p.releases, p.deadlines, len(p.weights)
    big = max([0, *r, *d]) + sum(w)
    rows = [([(j + 1, 1)], "<=", d[j] - w[j]) for j in p.positions]
    pairs = list(combinations(sorted(p.positions, key=lambda j: (r[j], d[j], w[j])), 2))
    for y, (i, j) in enumerate(pairs, n + 1):
        rows.append(([(i + 1, 1), (j + 1, -1), (y, -big)], "<=", -w[i]))
        rows.append(([(j + 1, 1), (i + 1, -1), (y, big)], "<=", big - w[j]))
        if d[i] <= d[j] and lengths_agree(w[i], w[j]):
            rows.append(([(y, 1)], "=", 0))
    return ILP(n + len(pairs), rows, [*r] + [0] * len(pairs), [big] * n + [1] * len(pairs))


@reduction(TimeWindows, ILP)
def wrong(p):
    return program(p, lambda a, b: a <= b)


@reduction(TimeWindows, ILP)
def right(p):
    return program(p, lambda a, b: a == b)


WITNESS = {"weights": [1, 2, 1], "releases": [0, 0, 2], "deadlines": [4, 4, 3]}
