"""Getting a bound out of the way where it must be a number, and the definition tells no span.

A huge bound will not do, since the problem's candidates may grow with it.
"""

from collections.abc import Callable

from deciders.deadline import Deadline, OutOfTime
from problems.objectives import required_objective, with_bound, without_bound
from problems.problem import Problem

_DOUBLINGS = 16
_STEPS = 3_000_000  # for all bounds but the instance's own


def loosened(instance: Problem, is_yes: Callable[[Problem], bool], deadline: Deadline) -> Problem:
    """The instance with a bound that the best certificate meets, or with none.

    Raises `OutOfTime` if it stays open whether there is such a bound.
    """
    if (free := without_bound(instance)) is not None:
        return free
    if is_yes(instance):
        return instance
    objective = required_objective(instance)
    tried = objective.bound_of(instance) or 0
    with deadline.attempt(_STEPS):
        for _ in range(_DOUBLINGS):
            bound = tried + objective.sign * max(1, abs(tried))
            if (looser := with_bound(instance, bound)) is None:
                break
            if is_yes(looser):
                return looser
            tried = bound
    raise OutOfTime(
        f"there is none with {objective.bound} = {tried}, and to look further "
        f"{objective.bound} needs the default None, or the objective a span"
    )
