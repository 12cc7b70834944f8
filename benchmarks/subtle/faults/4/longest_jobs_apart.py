"""To break symmetry, the longest jobs are pinned to different machines. Two of them may have to
share one."""

from itertools import product

from rsplay import ILP, MultiprocessorScheduling, reduction


def program(p, pinned):
    jobs = sorted(p.weights, reverse=True)
    machines = range(min(p.machines, len(jobs)))
    x = {pair: i for i, pair in enumerate(product(p.positions, machines), 1)}
    rows = [([(x[j, m], 1) for m in machines], "=", 1) for j in p.positions]
    rows += [([(x[j, m], w) for j, w in enumerate(jobs)], "<=", p.limit) for m in machines]
    rows += [([(x[m, m], 1)], "=", 1) for m in machines[:pinned]]
    return ILP(len(x), rows)


@reduction(MultiprocessorScheduling, ILP)
def wrong(p):
    return program(p, p.machines)


@reduction(MultiprocessorScheduling, ILP)
def right(p):
    return program(p, 1)


WITNESS = {"weights": [3, 3, 2, 2, 2], "machines": 2, "limit": 6}
