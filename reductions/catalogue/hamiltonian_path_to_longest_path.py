"""A special case."""

from collections.abc import Sequence

from problems import HamiltonianPath, LongestPath
from problems.shapes.graph import Edge
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"vertices": "vertices", "edges": "edges", "bits": "lg(vertices)"}


@reduction(HamiltonianPath, LongestPath, SIZE)
def hamiltonian_path_to_longest_path(p: HamiltonianPath) -> LongestPath:
    """Every edge weighs 1, so a path has the length n - 1 just if it visits all n vertices."""
    return LongestPath(p.vertices, p.edges, k=max(0, p.vertices - 1), directed=p.directed)


same_parts(hamiltonian_path_to_longest_path, "vertices", "edges")


@hamiltonian_path_to_longest_path.forward
def list_the_edges(p: HamiltonianPath, path: Sequence[int]) -> list[Edge]:
    return hamiltonian_path_to_longest_path(p).edges_of(path)


@hamiltonian_path_to_longest_path.back
def list_the_vertices(p: HamiltonianPath, edges: Sequence[Edge]) -> list[int]:
    return hamiltonian_path_to_longest_path(p).vertices_of(edges) or list(p.vertex_range)
