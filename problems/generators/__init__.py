"""Instances of every problem: tiny ones in order, random ones, planted ones and smaller ones."""

from typing import Any, TypeVar

from problems.errors import InputError
from problems.generators.covers import Covers
from problems.generators.dice import Dice
from problems.generators.formulas import Formulas
from problems.generators.generator import Generator, Sample
from problems.generators.graphs import BoundedGraphs, Cycles, Tours
from problems.generators.numbers import Knapsacks, Partitions, ThreePartitions, ValueKnapsacks
from problems.generators.own import OwnProblem
from problems.generators.projects import JobShops, Projects
from problems.generators.terms import Terms
from problems.problem import Problem
from problems.registry import PROBLEMS

__all__ = ["Dice", "Generator", "Sample", "generator_of", "random_instance"]

P = TypeVar("P", bound=Problem)
_GENERATORS: dict[str, type[Generator[Any]]] = {
    "knapsack": Knapsacks,
    "partition": Partitions,
    "3-partition": ThreePartitions,
    "01-knapsack": ValueKnapsacks,
    "hamiltonian-cycle": Cycles,
    "tsp": Tours,
    "jobshop": JobShops,
    "rcpsp": Projects,
    **dict.fromkeys(["sat", "3sat"], Formulas),
    **dict.fromkeys(["independent-set", "vertex-cover", "clique", "coloring"], BoundedGraphs),
    **dict.fromkeys(["exact-cover", "set-cover"], Covers),
    **dict.fromkeys(["rs", "rsv", "rcpsv"], Terms),
}


def generator_of(problem: type[Problem]) -> Generator[Any]:
    """The generator of a built-in problem, or of one that defines `generate`."""
    if PROBLEMS.get(problem.name) is problem:
        return _GENERATORS[problem.name](problem)
    if not problem.defines("generate"):
        raise InputError(
            f"to make instances, {problem.__name__} needs the class method generate(dice, size)"
        )
    return OwnProblem(problem)


def random_instance(problem: type[P], size: int, seed: int) -> P:
    """An instance with about `size` items. Over the seeds, both yes and no occur.

    >>> len(random_instance(PROBLEMS["knapsack"], 5, seed=1).weights)
    5
    """
    # Subset sums are hardest, and most often missed, with about a bit for each weight.
    bits = min(max(size, 3), 64) if problem.name in ("knapsack", "partition") else 3
    dice, generator = Dice(seed, bits), generator_of(problem)
    instance: Any = generator.random(dice, size)
    if dice.chance(0.25):
        instance = generator.planted(dice, size).instance
    return instance  # type: ignore[no-any-return]
