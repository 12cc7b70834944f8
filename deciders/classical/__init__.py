"""Deciders for the problems that are not about schedules. None uses a reduction."""

from importlib import import_module
from typing import Any

import problems
from deciders.search import Settings
from problems.errors import InputError, shown
from problems.problem import Problem

ENGINES = ("auto", "enumerator")

# By exact class: a subclass may well ask another question. Each module is loaded when needed.
_PRACTICAL: dict[type[Problem], str] = {
    problems.Sat: "formulas:find_model",
    problems.ThreeSat: "formulas:find_model",
    problems.Knapsack: "sums:find_subset",
    problems.Partition: "sums:find_half",
    problems.ThreePartition: "triples:find_triples",
    problems.ValueKnapsack: "values:find_load",
    problems.IndependentSet: "cliques:find_independent_set",
    problems.VertexCover: "cliques:find_vertex_cover",
    problems.Clique: "cliques:find_clique",
    problems.Coloring: "coloring:find_coloring",
    problems.ExactCover: "covers:find_exact_cover",
    problems.SetCover: "covers:find_set_cover",
    problems.HamiltonianCycle: "tours:find_cycle",
    problems.TSP: "tours:find_tour",
}


def find_certificate(instance: Problem, engine: str, settings: Settings) -> Any | None:
    """A certificate, or None if the instance is a no. Raises `OutOfTime` if that stays open.

    The engine `enumerator` tries every candidate. So does `auto` for a problem that it does not
    know.

    >>> find_certificate(problems.Knapsack([3, 5, 9], 12), "auto", Settings())
    [0, 2]
    """
    if engine not in ENGINES:
        known = ", ".join(ENGINES)
        raise InputError(f"unknown engine {shown(engine)}; for {instance.name}: {known}")
    settings.deadline.tick()
    if engine == "auto" and type(instance) in _PRACTICAL:
        module, function = _PRACTICAL[type(instance)].split(":")
        return getattr(import_module(f"{__name__}.{module}"), function)(instance, settings)
    for candidate in instance.candidates():
        settings.deadline.tick()
        if instance.accepts(candidate):
            return candidate
    return None
