"""Moore's rule drops the job with the least penalty per length, and then single jobs are added or
exchanged while that pays. One job may have to give way to several."""

from fractions import Fraction
from itertools import product

from rsplay import JobSequencing, Sat, reduction


def least_penalty(p):
    def fits(jobs):
        return not set(p.late(p.order_for(jobs))) & jobs

    def cost(jobs):
        return sum(p.penalties[j] for j in p.positions if j not in jobs)

    jobs = set()
    for job in sorted(p.positions, key=lambda j: p.deadlines[j]):
        jobs.add(job)
        while not fits(jobs):
            real = [j for j in sorted(jobs) if p.weights[j]]
            jobs.remove(min(real, key=lambda j: Fraction(p.penalties[j], p.weights[j])))
    while True:
        moves = [jobs - {i} | {j} for i, j in product(p.positions, repeat=2)]
        best = min(filter(fits, moves), key=cost, default=jobs)
        if cost(best) >= cost(jobs):
            return cost(jobs)
        jobs = best


@reduction(JobSequencing, Sat)
def wrong(p):
    return Sat(0, [] if least_penalty(p) <= p.k else [[]])


WITNESS = {
    "weights": [4, 6, 4, 1, 2],
    "deadlines": [11, 8, 11, 11, 6],
    "penalties": [5, 9, 5, 7, 9],
    "k": 9,
}
