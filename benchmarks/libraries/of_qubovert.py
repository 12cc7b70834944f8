"""The problems of qubovert give dicts in bits or in spins, and each has its decoder."""

from typing import Any

from qubovert import problems

from rsplay import (
    QUBO,
    GraphBisection,
    Ising,
    MultiprocessorScheduling,
    Partition,
    SetCover,
    VertexCover,
    reduction,
)

OPTIMUM: dict[str, Any] = {"optimum": True, "keeps_answer": False, "max_bits": 16}


@reduction(VertexCover, QUBO, **OPTIMUM)
def vertex_cover(p: VertexCover) -> Any:
    cover = problems.VertexCover(set(p.edges))
    return cover.to_qubo(), cover.convert_solution


vertex_cover.back(lambda p, x, decode: decode(x))


@reduction(SetCover, QUBO, precondition=lambda p: any(p.sets) and set(p.costs) == {1}, **OPTIMUM)
def set_cover(p: SetCover) -> Any:
    cover = problems.SetCover(set(range(1, p.elements + 1)), list(map(set, p.sets)))
    return cover.to_qubo(), cover.convert_solution


set_cover.back(lambda p, x, decode: decode(x))


@reduction(Partition, Ising, precondition=lambda p: all(p.weights), **OPTIMUM)
def partition(p: Partition) -> Any:
    return problems.NumberPartitioning(p.weights).to_quso()


partition.back(lambda p, spins: [i for i in p.positions if spins[i] > 0])


def has_work(p: MultiprocessorScheduling) -> bool:
    return p.machines > 1 and min(p.weights, default=0) > 0


@reduction(MultiprocessorScheduling, QUBO, precondition=has_work, **OPTIMUM)
def job_sequencing(p: MultiprocessorScheduling) -> Any:
    jobs = problems.JobSequencing(p.weights, p.machines)
    return jobs.to_qubo(), jobs.convert_solution


@job_sequencing.back
def machines(p: MultiprocessorScheduling, x: Any, decode: Any) -> list[int]:
    return [m for i in p.positions for m, jobs in enumerate(decode(x), start=1) if i in jobs]


def has_halves(p: GraphBisection) -> bool:
    """The vertices are even in number, and each has an edge."""
    return p.vertices % 2 == 0 and all(map(p.neighbours, p.vertex_range))


@reduction(GraphBisection, Ising, precondition=has_halves, **OPTIMUM)
def bisection(p: GraphBisection) -> Any:
    halves = problems.GraphPartitioning(dict(zip(p.edges, p.weights, strict=True)))
    return halves.to_quso(), halves.convert_solution


bisection.back(lambda p, spins, decode: decode(spins)[0])
