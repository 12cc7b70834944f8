"""Starts from longest job first, and lets a two-machine oracle rebalance every pair of machines,
round after round. A schedule in which every pair is balanced need not be optimal."""

from itertools import combinations

from rsplay import MultiprocessorScheduling, turing_reduction


def some_machine(p):
    return p.machines >= 1


@turing_reduction(
    MultiprocessorScheduling, MultiprocessorScheduling, optimum=True, precondition=some_machine
)
def wrong(p, ask):
    jobs = [[] for _ in range(min(p.machines, len(p.weights)))]
    for weight in sorted(p.weights, reverse=True):
        min(jobs, key=sum).append(weight)
    for _ in p.weights:
        before = list(jobs)
        for a, b in combinations(range(len(jobs)), 2):
            if len(both := jobs[a] + jobs[b]) > 2:
                sides = ask.certificate(MultiprocessorScheduling(both, 2))
                split = [[w for w, s in zip(both, sides, strict=True) if s == m] for m in (1, 2)]
                if max(map(sum, split)) < max(sum(jobs[a]), sum(jobs[b])):
                    jobs[a], jobs[b] = split
        if jobs == before:
            break
    return max(map(sum, jobs), default=0)


WITNESS = {
    "weights": [3, 6, 12, 12, 15, 15, 27],
    "machines": 3,
}
