"""A special case."""

from problems import JobShop, Project
from reductions.reduction import reduction, unchanged

SIZE = dict.fromkeys(["activities", "modes", "arcs", "uses"], "activities")


@reduction(JobShop, Project, SIZE | {"periods": "0", "bits": "bits + 1"})
def jobshop_to_rcpsp(p: JobShop) -> Project:
    """A machine is a resource of capacity 1 and a job is a chain. The schedules are the same."""
    return p.project


jobshop_to_rcpsp.forward(unchanged)
jobshop_to_rcpsp.back(unchanged)
