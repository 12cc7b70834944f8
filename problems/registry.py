"""The problems that rsplay knows by name."""

from problems.classical.covers import ExactCover, SetCover
from problems.classical.formulas import Sat, ThreeSat
from problems.classical.graphs import Clique, Coloring, IndependentSet, VertexCover
from problems.classical.numbers import Knapsack, Partition, ThreePartition, ValueKnapsack
from problems.classical.tours import TSP, HamiltonianCycle
from problems.errors import InputError, shown
from problems.problem import Problem
from problems.scheduling.jobshop import JobShop
from problems.scheduling.languages import RCPSV, RS, RSV
from problems.scheduling.project import Project
from problems.wording import suggestion

PROBLEMS: dict[str, type[Problem]] = {
    problem.name: problem
    for problem in (
        Sat,
        ThreeSat,
        Knapsack,
        Partition,
        ThreePartition,
        ValueKnapsack,
        IndependentSet,
        VertexCover,
        Clique,
        Coloring,
        ExactCover,
        SetCover,
        HamiltonianCycle,
        TSP,
        RS,
        RSV,
        RCPSV,
        JobShop,
        Project,
    )
}
ALIASES = {"subset-sum": "knapsack"}


def problem_named(name: str) -> type[Problem]:
    """The problem with this name or alias."""
    key = ALIASES.get(name.lower(), name.lower())
    if key not in PROBLEMS:
        raise InputError(
            f"unknown problem {shown(name)}; the problems are {', '.join(PROBLEMS)}"
            + suggestion(name, PROBLEMS)
        )
    return PROBLEMS[key]
