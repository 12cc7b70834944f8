"""A special case."""

from problems import RS, RSV
from reductions.reduction import reduction, unchanged


@reduction(RS, RSV, {"activities": "activities", "subterms": "subterms", "bits": "bits"})
def rs_to_rsv(p: RS) -> RSV:
    """A term need not use xor. It has the same schedules in the wider language."""
    return RSV(p.term, p.limit)


rs_to_rsv.forward(unchanged)
rs_to_rsv.back(unchanged)
