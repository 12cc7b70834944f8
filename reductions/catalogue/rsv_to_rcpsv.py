"""A special case."""

from problems import RCPSV, RSV
from reductions.reduction import reduction, unchanged

SIZE = {"activities": "activities", "subterms": "subterms", "arcs": "0", "uses": "activities"}


@reduction(RSV, RCPSV, SIZE | {"bits": "bits"})
def rsv_to_rcpsv(p: RSV) -> RCPSV:
    """A term need not use hnet or capacities. It has the same schedules in the wider language."""
    return RCPSV(p.term, p.limit)


rsv_to_rcpsv.forward(unchanged)
rsv_to_rcpsv.back(unchanged)
