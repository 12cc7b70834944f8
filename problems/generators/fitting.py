"""Plant a yes through a list of numbers that the problem declares, such as a deadline for each job.

Nothing says what the numbers mean, so the verifier is asked. If it takes the certificate while they
are all huge, or all 0, each is moved back until the certificate only just passes.
"""

from bisect import bisect_left
from functools import partial
from typing import Any, TypeVar

from problems.dice import Dice
from problems.generators.generator import allowed
from problems.shapes.declared import OneForEach
from problems.shapes.shaped import ShapedProblem

S = TypeVar("S", bound=ShapedProblem)

_MOST_NUMBERS, _MOST_ROOM = 12, 2**10  # since each number takes a bisection with the verifier


def fitted(dice: Dice, p: S, certificate: Any, scale: int) -> S:
    """`p` changed so that it takes the certificate, if it can. `scale` is a total of its shape."""
    names = [name for name, kind in p.declared.items() if isinstance(kind, OneForEach)]
    room = 1 + scale + max((abs(n) for name in names for n in getattr(p, name)), default=0)
    if room > _MOST_ROOM:
        return p
    for name in dice.shuffled([n for n in names if len(getattr(p, n)) <= _MOST_NUMBERS]):
        for values in range(room + 1), range(room, -1, -1):
            if (numbers := _tightened(dice, p, certificate, name, values)) is not None:
                return p.rebuilt(**{name: numbers})
    return p


def _tightened(dice: Dice, p: S, certificate: Any, name: str, values: range) -> list[int] | None:
    """Numbers for the field, if the last of the `values` lets the certificate pass."""
    numbers = [values[-1]] * len(getattr(p, name))

    def passes(at: int, value: int) -> bool:
        changed = allowed(partial(p.rebuilt, **{name: [*numbers[:at], value, *numbers[at + 1 :]]}))
        return changed is not None and changed.accepts(certificate)

    if not numbers or not passes(0, values[-1]):
        return None
    for at in dice.shuffled(range(len(numbers))):
        first = bisect_left(values, True, key=partial(passes, at))
        slack = dice.choice([0, 0, 0, 1, 2, dice.randrange(len(values))])
        numbers[at] = values[min(first + slack, len(values) - 1)]
    return numbers
