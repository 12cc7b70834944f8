"""The applications of qiskit-optimization give a `QuadraticProgram`, which it can make a QUBO."""

from typing import Any

from networkx import convert_node_labels_to_integers
from numpy import array
from qiskit_optimization import applications
from qiskit_optimization.converters import QuadraticProgramToQubo

from rsplay import ILP, QUBO, MaxCut, SparseTSP, ValueKnapsack, VertexCover, reduction

OPTIMUM: dict[str, Any] = {"optimum": True, "keeps_answer": False, "max_bits": 16}


@reduction(VertexCover, QUBO, precondition=lambda p: p.vertices > 0, **OPTIMUM)
def vertex_cover(p: VertexCover) -> Any:
    graph = convert_node_labels_to_integers(p.to_networkx())
    return QuadraticProgramToQubo().convert(applications.VertexCover(graph).to_quadratic_program())


vertex_cover.back(lambda p, x: [v for v in p.vertex_range if x[f"x_{v - 1}"]])


@reduction(MaxCut, QUBO, **OPTIMUM)
def max_cut(p: MaxCut) -> Any:
    graph = convert_node_labels_to_integers(p.to_networkx())
    return applications.Maxcut(graph).to_quadratic_program()


max_cut.back(lambda p, x: [v for v in p.vertex_range if x[f"x_{v - 1}"]])


@reduction(ValueKnapsack, QUBO, precondition=lambda p: any(p.weights), **OPTIMUM)
def knapsack(p: ValueKnapsack) -> Any:
    program = applications.Knapsack(p.values, p.weights, p.capacity).to_quadratic_program()
    return QuadraticProgramToQubo().convert(program)


knapsack.back(lambda p, x: [i for i in p.positions if x[f"x_{i}"]])


@reduction(SparseTSP, ILP, precondition=lambda p: p.vertices > 2, **OPTIMUM)
def sparse_tour(p: SparseTSP) -> Any:
    tour = applications.Tsp(convert_node_labels_to_integers(p.to_networkx()))
    return tour.to_quadratic_program(), tour.interpret


sparse_tour.back(lambda p, x, interpret: [v + 1 for v in interpret(array(list(x.values())))])
