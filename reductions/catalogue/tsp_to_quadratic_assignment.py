"""The flows go once round a ring."""

from problems import TSP, QuadraticAssignment, legs
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged


@reduction(
    TSP, QuadraticAssignment, {"cities": "cities", "bits": "bits + 1"}, optimum=lambda _, n: n
)
def tsp_to_quadratic_assignment(p: TSP) -> QuadraticAssignment:
    """Each facility sends one unit to the next, and the last one to the first.

    The cities of the facilities in turn are then a tour, whose length is the cost.
    """
    ring = set(legs(p.city_range))
    flows = [[int((i, j) in ring) for j in p.city_range] for i in p.city_range]
    return QuadraticAssignment(p.distances, flows, p.limit)


same_parts(tsp_to_quadratic_assignment, "cities")
tsp_to_quadratic_assignment.forward(unchanged)
tsp_to_quadratic_assignment.back(unchanged)
