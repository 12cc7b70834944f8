"""Using a chain of reductions as a single reduction."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from math import prod
from typing import Any

from deciders.results import verified
from problems import Problem
from problems.errors import InputError
from reductions.chains.paths import Path
from reductions.reduction import Reduction


def compose(path: Path) -> Reduction[Any, Any]:
    """The reductions applied in turn. It has the maps and claims that all of them have.

    >>> from problems import Sat
    >>> from reductions import find_path
    >>> sat_to_rs = compose(find_path("sat", "rs"))
    >>> sat_to_rs(Sat(1, [[1]])).limit, sat_to_rs.size["activities"]
    (22, '2*clauses + 4*literals + 2*variables + 3')
    """
    steps = tuple(path)
    if not steps:
        raise InputError("there is nothing to compose: the path is empty")
    for before, after in pairwise(steps):
        if not issubclass(before.target, after.source):
            raise InputError(f"{after.name} cannot follow {before.name}")
    if len(steps) == 1:
        return steps[0]

    def forward(instance: Problem, certificate: Any) -> Any:
        for step, source, image in _sides(steps, instance):
            certificate = step.carry_forward(source, image, certificate)
        return certificate

    def back(instance: Problem, certificate: Any) -> Any:
        for step, source, image in reversed(_sides(steps, instance)):
            certificate = step.carry_back(source, image, certificate)
        return certificate

    def every_step_applies(instance: Problem) -> bool:
        """Each step's precondition holds for what the instance has become by then."""
        for step in steps:
            if not step.applies_to(instance):
                return False
            instance = step(instance)
        return True

    flips = sum(step.flips for step in steps)
    tells_answer = all(step.asks_a_question for step in steps)
    # A flip has no certificate to hand on, so a chain with one claims only the answer.
    has_certificates = not (flips and tells_answer)
    optimum = has_certificates and all(step.optimum for step in steps)
    constants = _constants(steps) if has_certificates else None
    kept = "answer" if tells_answer else "approximation" if constants and not optimum else "optimum"
    source, target = steps[0].source, steps[-1].target
    return Reduction(
        source,
        target,
        lambda instance: images(steps, instance)[-1],
        f"{source.name}-to-{target.name}",
        f"Each step {'keeps or flips' if flips else 'keeps'} the {kept}: "
        f"{', then '.join(step.name for step in steps)}.",
        _ComposedBounds(steps),
        forward if has_certificates and all(step.map_forward for step in steps) else None,
        back if has_certificates and all(step.map_back for step in steps) else None,
        precondition=every_step_applies if any(step.precondition for step in steps) else None,
        optimum=optimum or None,
        keeps_answer=tells_answer,
        parsimonious=all(step.parsimonious for step in steps),
        steps=steps,
        flips=tells_answer and flips % 2 == 1,
        l_reduction=constants,
    )


def _constants(path: Path) -> tuple[Any, Any] | None:
    """Those of L-reductions multiply."""
    pairs = [step.l_reduction for step in path if step.l_reduction]
    if len(pairs) < len(path):
        return None
    return prod(alpha for alpha, _ in pairs), prod(beta for _, beta in pairs)


def images(path: Path, instance: Problem) -> list[Problem]:
    """`instance`, and what it has become after each step."""
    stages = [instance]
    for step in path:
        stages.append(step(stages[-1]))
    return stages


def carry_back(path: Path, stages: Sequence[Problem], certificate: Any) -> list[Any]:
    """A certificate for each of the `images`, from one for the last. Each new one is verified."""
    certificates = [certificate]
    for step, (source, image) in reversed(list(zip(path, pairwise(stages), strict=True))):
        mapped = step.carry_back(source, image, certificates[-1])
        certificates.append(verified(source, mapped, f"{step.name} mapped back"))
    return certificates[::-1]


def _sides(path: Path, instance: Problem) -> list[tuple[Reduction[Any, Any], Problem, Any]]:
    """Each step with its source and its image. The last image matters only if it is a model."""
    from reductions.models.instances import takes_models

    stages = images(path[:-1], instance)
    last = path[-1](stages[-1]) if takes_models(path[-1].target) else None
    return list(zip(path, stages, [*stages[1:], last], strict=True))


class _ComposedBounds(Mapping[str, str]):
    """Worked out when first read, because sympy is slow to load."""

    def __init__(self, path: Path):
        self._path = path

    @cached_property
    def _bounds(self) -> dict[str, str]:
        from reductions.bounds import composed

        return composed(step.size for step in self._path)

    def __getitem__(self, name: str) -> str:
        return self._bounds[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._bounds)

    def __len__(self) -> int:
        return len(self._bounds)

    def __repr__(self) -> str:
        return repr(self._bounds)
