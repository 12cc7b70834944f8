"""A job shop is a pll of seqs."""

from collections.abc import Mapping

from problems import RS, Activity, JobShop, Pll, Seq
from reductions.reduction import reduction

SIZE = {"activities": "activities + 1", "subterms": "2*activities + 1", "bits": "bits + 1"}


@reduction(JobShop, RS, SIZE)
def jobshop_to_rs(p: JobShop) -> RS:
    """Each job is a seq of its operations, with their machines as resources.

    The constraints are the same, and so are the schedules. A term cannot be empty, so a shop
    without operations becomes one activity that takes no time.

    >>> print(jobshop_to_rs(JobShop([[(0, 2), (1, 1)], [(1, 3)]], 4)).term)
    (pll (seq J1.1(M0,2), J1.2(M1,1)), (seq J2.1(M1,3)))
    """
    jobs = [
        Seq(*(Activity(f"J{j}.{k}", f"M{m}", time) for k, (m, time) in enumerate(job, start=1)))
        for j, job in enumerate(p.jobs, start=1)
        if job
    ]
    return RS(Pll(*jobs) if jobs else Activity("idle", "M0", 0), p.limit)


@jobshop_to_rs.forward
def same_starts(p: JobShop, schedule: Mapping[str, int]) -> dict[str, int]:
    return dict(schedule) or {"idle": 0}


@jobshop_to_rs.back
def starts_of_operations(p: JobShop, schedule: Mapping[str, int]) -> dict[str, int]:
    return dict(schedule) if any(p.jobs) else {}
