"""A missing edge becomes a leg that is too long."""

from problems import TSP, SparseTSP
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged
from reductions.sizes import require_room

SIZE = {"cities": "vertices + 2", "bits": "bits + lg(edges) + 1"}


@reduction(SparseTSP, TSP, SIZE, optimum=lambda _, length: length)
def sparse_tsp_to_tsp(p: SparseTSP) -> TSP:
    """Vertices without an edge are further apart than all edges are long together.

    The limit is kept below that, so a tour within it takes only edges. Under three vertices there
    is no round trip along edges, so the image is a fixed no.
    """
    if p.vertices < 3:
        return TSP([[0, 1], [1, 0]], 0)
    require_room(p.vertices**2, "distances")
    far, cities = sum(p.weights) + 1, p.vertex_range
    distances = [[0 if u == v else p.arcs.get((u, v), far) for v in cities] for u in cities]
    return TSP(distances, min(p.limit, far - 1))


same_parts(sparse_tsp_to_tsp, cities="vertices")
sparse_tsp_to_tsp.forward(unchanged)
sparse_tsp_to_tsp.back(unchanged)
