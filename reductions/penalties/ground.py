"""The ground states of one model, one at a time, so that the first wrong one ends the work."""

from collections.abc import Iterator
from math import inf
from typing import Any

from deciders.deadline import Deadline, OutOfTime
from deciders.general.engines import every_certificate
from deciders.methods import engine_named
from deciders.results import verified
from deciders.search import NOTHING_MORE, for_optimum
from deciders.settings import Settings
from problems import Problem
from problems.objectives import loosest, with_bound, without_bound
from reductions.checker.states import States
from reductions.penalties.polynomials import highest_values, tilted

_STEPS_FOR_A_STATE = 60
_STEPS_TO_THE_NEXT = 30_000  # in a listing, before the deciders take over


class GroundStates:
    """Those of a `model` with the same states as `states.image`. `first` is None without any."""

    def __init__(self, model: Problem, states: States, deadline: Deadline):
        self._model, self._states, self._deadline = model, states, deadline
        self.first = self._best_of(model)
        self.are_all_seen, self._wrong, self._unseen = self.first is None, None, self._all()

    def wrong(self, most: int | None = None) -> Any:
        """A wrong ground state, or None if there is none among the next `most`."""
        seen = 0
        while self._wrong is None and not self.are_all_seen and seen != most:
            self._deadline.tick(_STEPS_FOR_A_STATE)
            seen += 1
            if (state := next(self._unseen, None)) is None:
                self.are_all_seen = True
            elif not self._states.is_right(state):
                self._wrong = state
        return self._wrong

    def _best_of(self, model: Problem) -> Any:
        free = without_bound(model) or loosest(model)
        best = for_optimum(free, Settings(self._deadline, workers=1))
        engine_named("auto", type(free)).run(free, best)
        if not best.settled:
            raise OutOfTime(NOTHING_MORE)
        return verified(free, best.certificate) if best.found else None

    def _all(self) -> Iterator[Any]:
        """Some may come twice. A listing is quick on a small model, but prunes too little."""
        yield self.first
        tight = with_bound(self._model, self._model.objective_value(self.first))
        assert tight
        listing, highest = every_certificate(tight, self._deadline), highest_values(tight)
        while True:
            state = None
            with self._deadline.attempt(inf if highest is None else _STEPS_TO_THE_NEXT):
                if (state := next(listing, None)) is None:
                    return
            if state is None:
                break
            yield state
        assert highest is not None
        yield from self._by_splitting(highest)

    def _by_splitting(self, highest: list[int]) -> Iterator[Any]:
        """The others, for two exact searches each.

        Among the ground states that agree with one on some fixed variables, find that which differs
        most. If it does differ, fix a variable that tells the two apart, and go on from both.
        """
        pending = [(list(self.first), frozenset[int]())]
        while pending:
            state, fixed = pending.pop()
            ways = {i: 1 if x == highest[i] else -1 for i, x in enumerate(state)}
            pulls = {i + 1: way * (len(state) if i in fixed else -1) for i, way in ways.items()}
            self._deadline.tick(_STEPS_FOR_A_STATE * len(state))
            other = list(self._best_of(tilted(self._model, pulls)))
            if other != state:
                yield other
                fixed |= {next(i for i in ways if other[i] != state[i])}
                pending += [(state, fixed), (other, fixed)]
