"""The ground states of a model for all penalties at once, by parametric search.

The energy of each state is a line in the penalty, and the ground states make up the lower envelope
of those lines. Between two *corners* of the envelope they stay the same. At a corner they are those
of both sides, and any that touch it only there. So the right penalties are open intervals between
corners, and a few exact searches find the highest of them, however many states there are.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

from deciders.deadline import Deadline
from reductions.checker.states import States
from reductions.penalties.affine import Affine, Line
from reductions.penalties.ground import GroundStates

_ZERO = Fraction(0)
_STATES_AT_ZERO = 100


class Interval(NamedTuple):
    """The highest interval of right penalties, and the states that end it.

    Without a `low` there is none, and `too_high` is a ground state at all large penalties.
    """

    low: Fraction | None
    high: Fraction | None  # None if every larger penalty is right
    too_low: Any = None  # a wrong ground state at `low`
    right: Any = None  # the one with which it ties there
    too_high: Any = None  # a wrong ground state from `high` on
    is_proved: bool = True


class Envelope:
    """The ground states of a model that has a state, for the penalties from 0 up."""

    def __init__(self, model: Affine, states: States, deadline: Deadline):
        self._model, self._states, self._deadline = model, states, deadline
        self._found: dict[Fraction, GroundStates] = {}

    def at(self, penalty: Fraction) -> GroundStates:
        """The ground states at one penalty."""
        if penalty not in self._found:
            self._deadline.tick(self._model.steps)
            image = self._model.at(penalty)
            self._found[penalty] = GroundStates(image, self._states, self._deadline)
        return self._found[penalty]

    def interval(self, most: int | None) -> Interval:
        """Walk down from the largest penalties, and look at `most` ground states at each stop."""
        far = self._model.beyond_every_corner()
        high, too_high, above, is_proved = None, None, None, True
        for corner in self._corners(far):
            between = self.at(far if above is None else (corner + above) / 2)
            above = corner
            if (wrong := between.wrong(most)) is not None:
                high, too_high = corner, wrong
                continue
            is_proved &= between.are_all_seen
            # No penalty of 0 is asked about, so a wrong state there only serves to explain.
            wrong = self.at(corner).wrong(most if corner else _STATES_AT_ZERO)
            if wrong is not None or not corner:
                return Interval(corner, high, wrong, between.first, too_high, is_proved)
            is_proved &= self.at(corner).are_all_seen
        return Interval(None, None, too_high=self.at(far).wrong())

    def _corners(self, far: Fraction) -> Iterator[Fraction]:
        """The positive corners from the highest down, and then 0."""
        last = far
        for corner in chain(self._between(self._line_at(_ZERO), self._line_at(far)), [_ZERO]):
            if corner < last:
                yield (last := corner)

    def _between(self, left: Line, right: Line) -> Iterator[Fraction]:
        """Where two lines of the envelope cross, there is a corner or a lower line."""
        if left.slope != right.slope:
            crossing = (right.base - left.base) / (left.slope - right.slope)
            lowest = self._line_at(crossing)
            if lowest.at(crossing) == left.at(crossing):
                yield crossing
            else:
                yield from self._between(lowest, right)
                yield from self._between(left, lowest)

    def _line_at(self, penalty: Fraction) -> Line:
        return self._model.line(self.at(penalty).first)
