"""A special case."""

from problems import HamiltonianCycle, SparseTSP
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged

SIZE = {"vertices": "vertices", "edges": "edges", "bits": "lg(vertices)"}


@reduction(HamiltonianCycle, SparseTSP, SIZE, parsimonious=True)
def hamiltonian_cycle_to_sparse_tsp(p: HamiltonianCycle) -> SparseTSP:
    """Every edge weighs 1, so every cycle through all n vertices has the length n."""
    return SparseTSP(p.vertices, p.edges, limit=p.vertices)


same_parts(hamiltonian_cycle_to_sparse_tsp, "vertices")
hamiltonian_cycle_to_sparse_tsp.forward(unchanged)
hamiltonian_cycle_to_sparse_tsp.back(unchanged)
