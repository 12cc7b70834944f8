"""The optimum of an instance from that of its image, along a chain that keeps optima."""

from collections.abc import Sequence
from typing import Any

from deciders import Result, Solution
from problems import Problem
from problems.objectives import checked_value
from reductions.chains.paths import Path


def carry_optimum_back(
    path: Path, stages: Sequence[Problem], of_image: Result | Solution
) -> tuple[Result, list[Any]]:
    """The result for the first of the `stages`, and a verified certificate for each, or none.

    Only an optimal solution is promised to map back, and only if the source has any.
    """
    image = f"the {stages[-1].name} image"
    if of_image.status == "infeasible":
        return Result("infeasible", reason=f"{image} has no certificate"), []
    if of_image.status != "optimal":
        reason = f"the optimum of {image} is open: {of_image.reason}"
        return Result("unknown", reason=reason, interrupted=of_image.interrupted), []
    certificates = [of_image.certificate]
    for step, source, its_image in zip(path[::-1], stages[-2::-1], stages[:0:-1], strict=True):
        certificates.append(step.carry_back(source, its_image, certificates[-1]))
        if not source.accepts(certificates[-1]):
            reason = f"the best solution of {image} maps back to no certificate"
            return Result("infeasible", reason=reason), []
    value = checked_value(stages[0], certificates[-1])
    return Result("optimal", value, value, certificates[-1]), certificates[::-1]
