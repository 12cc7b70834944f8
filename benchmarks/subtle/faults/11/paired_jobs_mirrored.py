"""Claim: if the jobs and the machines come in equal pairs, one half is scheduled and mirrored.
Wrong: a symmetric instance need not have a symmetric schedule, as twins may have to share."""

from rsplay import MultiprocessorScheduling, reduction


@reduction(MultiprocessorScheduling, MultiprocessorScheduling)
def wrong(p):
    jobs = sorted(p.weights)
    if p.machines % 2 or jobs[::2] != jobs[1::2]:
        return p
    return MultiprocessorScheduling(jobs[::2], p.machines // 2, p.limit)


WITNESS = {"weights": [18, 18, 12, 12, 10, 10, 4, 4, 3, 3], "machines": 4, "limit": 24}
