"""The flows form a clique, and only missing edges have a length."""

from collections.abc import Collection, Sequence

from problems import Clique, QuadraticAssignment
from reductions.constructions.complements import other_vertices
from reductions.naming import same_parts
from reductions.reduction import reduction
from reductions.sizes import require_room


@reduction(Clique, QuadraticAssignment, {"cities": "vertices + 1", "bits": "1"})
def clique_to_quadratic_assignment(p: Clique) -> QuadraticAssignment:
    """Each two of the first k facilities have a flow. Vertices are 0 apart if adjacent, else 1.

    So the cost is 0 just if those facilities stand on a clique. If there are fewer than k vertices,
    the image is a fixed no.
    """
    if p.k > p.vertices:
        return QuadraticAssignment([[1]], [[1]], 0)
    require_room(2 * p.vertices**2, "distances")
    cities = p.vertex_range
    distances = [[int(u != v and not p.adjacent(u, v)) for v in cities] for u in cities]
    flows = [[int(i < j <= p.k) for j in cities] for i in cities]
    return QuadraticAssignment(distances, flows, 0)


same_parts(clique_to_quadratic_assignment, cities="vertices")


@clique_to_quadratic_assignment.forward
def put_the_clique_first(p: Clique, chosen: Collection[int]) -> list[int]:
    return sorted(chosen) + other_vertices(p, chosen)


@clique_to_quadratic_assignment.back
def take_the_first_cities(p: Clique, cities: Sequence[int]) -> list[int]:
    return sorted(cities[: p.k])
