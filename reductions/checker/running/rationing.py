"""Running an algorithm that may be exponential. It runs in the sandbox.

Each call gets a ration of steps. An instance on which it needs more is skipped, unless the
algorithm seems to be in an endless loop. The two are told apart by a cliff: slowness sets in
gradually, whereas a loop has an instance whose smaller neighbours all take next to no time.
"""

from collections import Counter
from contextlib import suppress
from itertools import chain, islice
from traceback import walk_stack
from types import FrameType
from typing import Any

from problems import Problem
from reductions.checker.findings import Fault, GivenUp, text_of
from reductions.checker.running.maps import Maps, outside_the_domain
from reductions.checker.sandbox.steps import StepCounter, TooManySteps, module_of
from reductions.checker.work import Work

TOO_SLOW = "too large for the algorithm"
_LEAST_RATION = 150_000  # steps of Python
_STEPS_IN_A_STEP_OF_WORK = 3
_STEPS_BETWEEN_LOOKS = 1_000
_UNFOLLOWED = ("problems.", "deciders.", "importlib")  # only their calls count
_CLIFF = 10  # the neighbours of a loop take less than a ration divided by this
_MOST_SUSPECTED = 16  # items of an instance that is searched for a cliff
_EDITS_OF_A_KIND = 40
_MODEST_BITS = 20
_BITS_BEYOND_A_TABLE = 50  # so that asking for a table fails at once


class _Ration(StepCounter):
    """It does not interrupt an import, which would leave half a module behind."""

    is_used_up = False

    def look(self, frame: FrameType) -> None:
        if any(module_of(each).startswith("importlib") for each, _ in walk_stack(frame)):
            self.next_look = self.steps + _STEPS_BETWEEN_LOOKS
        else:
            self.is_used_up = True
            raise TooManySteps


class Rationed:
    """Calls the algorithm. If `thrifty`, it skips instances as large as two that took too long."""

    def __init__(self, maps: Maps, effort: int, work: Work, is_thrifty: bool):
        self._maps, self._work, self._is_thrifty = maps, work, is_thrifty
        self._ration = max(_LEAST_RATION, effort // 2)
        self._finished: Counter[int] = Counter()  # by items
        self._too_slow: Counter[int] = Counter()
        self._most_suspected = _MOST_SUSPECTED  # it falls to where slowness is seen to set in
        self._needs_a_table: bool | None = None

    def run(self, instance: Problem) -> Any:
        """What the algorithm returns. Raises `GivenUp` if it is merely slow."""
        maps = self._maps
        if maps.checked.is_polynomial or maps.counter:
            return maps.run(instance)
        items = maps.generator.count(instance)
        if self._is_thrifty and (self._is_hopeless(items) or self._outgrows_its_table(instance)):
            raise GivenUp(TOO_SLOW)
        result, steps = self._within_ration(instance)
        if steps is not None:
            self._finished[items] += 1
            return result
        if items <= self._most_suspected and (edge := self._edge_of_a_cliff(instance)):
            result = maps.run(edge)  # the sandbox ends it, if it is a loop
            if edge is instance:
                return result
        self._too_slow[items] += 1
        raise GivenUp(TOO_SLOW)

    def _within_ration(self, instance: Problem) -> tuple[Any, int | None]:
        """The result and its steps. They are None if the algorithm needs more."""
        self._maps.counter = ration = _Ration(self._ration, _UNFOLLOWED)
        try:
            result = self._maps.run(instance)
        except Fault as fault:
            is_a_table = fault.fault == "out-of-memory" and self._has_large_numbers(instance)
            if not ration.is_used_up and not is_a_table:
                raise
            return None, None
        finally:
            self._maps.counter = None
            self._work.spent += min(ration.steps, self._ration) // _STEPS_IN_A_STEP_OF_WORK
        if ration.is_used_up:
            return None, None
        if ration.steps * _CLIFF > self._ration:
            self._most_suspected = min(self._most_suspected, self._maps.generator.count(instance))
        return result, ration.steps

    def _is_hopeless(self, items: int) -> bool:
        failures = sum(n for size, n in self._too_slow.items() if size <= items)
        return failures >= 2 + sum(n for size, n in self._finished.items() if size >= items)

    def _has_large_numbers(self, instance: Problem) -> bool:
        return self._maps.bits_of(instance) > _MODEST_BITS

    def _outgrows_its_table(self, instance: Problem) -> bool:
        """A table as long as a number is made in one step, which may eat all memory."""
        if not self._has_large_numbers(instance):
            return False
        if self._needs_a_table is None:
            self._needs_a_table = False
            if ladder := self._maps.generator.ladders().get("bits in each number"):
                wide = self._maps.posed(ladder(_BITS_BEYOND_A_TABLE))
                self._needs_a_table = self._steps_on(wide) is None
        return self._needs_a_table

    def _edge_of_a_cliff(self, instance: Problem) -> Problem | None:
        """An instance, no larger, that takes too long although its neighbours take little."""
        seen = {text_of(instance)}
        while True:
            kinds = self._maps.generator.shrinks(instance)
            for edit in chain.from_iterable(islice(kind, _EDITS_OF_A_KIND) for kind in kinds):
                smaller = instance
                with outside_the_domain():
                    smaller = self._maps.posed(edit())
                if text_of(smaller) in seen:
                    continue
                seen.add(text_of(smaller))
                if (steps := self._steps_on(smaller)) is None:
                    instance = smaller
                    break
                if steps * _CLIFF > self._ration:
                    return None
            else:
                return instance

    def _steps_on(self, instance: Problem) -> int | None:
        """For an instance that is not on trial, so that neither its lines nor its faults count."""
        maps, watching, self._maps.watching = self._maps, self._maps.watching, ""
        try:
            with suppress(Fault):
                if not maps.sets_aside(instance) and maps.applies_to(instance):
                    return self._within_ration(instance)[1]
            return 0
        finally:
            maps.watching = watching
