"""Step 1, guided by the map: keep each instance that does something new in it, and mutate those.

A goal is something to get further with: to reach a line, to bring a comparison closer to turning or
make it go one way more often, or to find a yes or a no that is hard to decide on a rare line. Each
goal keeps the latest instance that has got furthest, so the search wanders on where it cannot
climb. Goals that few instances have met get the most mutations, and above all the open ones: a
comparison that has gone only one way, and a line that has seen only one answer. The precondition
has probes too, which leads the search into it.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from problems import InputError, Problem
from problems.dice import STYLES, Dice
from problems.objectives import lacks_bound, objective_of
from reductions.checker.comparing import Case, Comparer, Outcome
from reductions.checker.findings import text_of
from reductions.checker.instances.kinds import SHORT_LISTING, Instances
from reductions.checker.plan import Batch
from reductions.checker.running.probes import constants_of

_MOST_ITEMS = 13  # of an instance that is kept although it is nothing new
_MOST_CHARACTERS = 500
_ROOM_FOR_NEWS = 4  # times as much for one that is
_HIGHEST_COUNT = 24
_EXACT_DISTANCE = 16  # beyond it, only the number of bits matters
_FRESH_SHARE = 0.15
_DECIDED_SHARE = 0.5  # of the mutants that reach no rare line, unless their goal is open
_OPEN_SHARE = 0.65  # of the mutants
_MUTANTS_AT_A_TIME = 24
_STEPS_OF_A_VISIT = 2_000  # so that goals whose instances are dear get fewer mutants
_PATIENCE = 1_000  # visits
_HANDED_ON = 40
_BITS = (1, 2, 3, 3, 4, 5, 7, 10)

# The kind of goal, its place in the map, and what tells it from the others there.
_Key = tuple[Literal["line", "count", "distance", "answer", "margin"], str, Any]


class _Kept(NamedTuple):
    instance: Problem
    items: int
    distances: tuple[int, ...]  # by which its comparisons failed to turn


@dataclass
class _Goal:
    level: int
    kept: _Kept
    visits: float = 0  # instances that have reached this level, and attempts to get further


class Guided(Instances):
    """Mutants of the instances that are kept, and now and then a fresh one."""

    watches = "comparisons"

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        self._probes = comparer.maps.probes
        self._constants = constants_of(comparer.maps.checked)
        self._goals: dict[_Key, _Goal] = {}
        self._visits: Counter[str] = Counter()  # of each line
        self._seen: set[str] = set()
        self._levels: dict[_Key, int] | None = None  # of the instance in hand
        self._answers: dict[str, set[str]] = {}  # on each line
        self._rarest, self._is_rare, self._is_open, self._spent = "", False, False, 0

    def cases(self) -> Iterator[Case]:
        for data in self.batch.progress.promising:
            with suppress(InputError):
                yield from self._tried(self.generator.problem.from_json(data))
        fresh = self.generator.structured(Dice(self.dice.getrandbits(62)))
        while not self.work.is_used_up:
            share = _FRESH_SHARE if len(self._seen) > _MUTANTS_AT_A_TIME else 1
            for _ in range(round(share * _MUTANTS_AT_A_TIME)):
                yield from self._tried(next(fresh) if self.dice.chance(0.6) else self._drawn())
            dice = self._varied_dice()
            for goal, is_open in self._chosen():
                before, self._is_open = self.work.spent, is_open
                yield from self._tried(self._mutant(dice, goal.kept))
                goal.visits += (self.work.spent - before) / _STEPS_OF_A_VISIT
            self._is_open = False

    def _tried(self, instance: Problem) -> Iterator[Case]:
        self.charge(instance)
        text = text_of(instance := self.comparer.maps.posed(instance))
        if text in self._seen or len(text) > _ROOM_FOR_NEWS * _MOST_CHARACTERS:
            return
        self._seen.add(text)
        listing = SHORT_LISTING * self.dice.chance(0.2)
        if self.comparer.maps.checked.ignores_bound:
            yield Case(instance, None, listing)
            return
        if not lacks_bound(instance):
            yield Case(instance, None, listing)
            share = 0.5 if self._is_rare else 0 if self._is_open else 0.15
            if not objective_of(instance) or not self.dice.chance(share):
                return
        if self.generator.count(instance) <= 2 * _MOST_ITEMS:
            yield from self.around_optimum(instance, listing)

    # Making mutants

    def _chosen(self) -> Iterator[tuple[_Goal, bool]]:
        """Goals to work on, and whether each is open."""
        self.work.spent += len(self._goals)
        opened = [goal for key, goal in self._goals.items() if self._stands_open(key)]
        # An open goal may be out of all reach, so the share of those falls as they fail.
        odds = max((_PATIENCE / (_PATIENCE + goal.visits) for goal in opened), default=0)
        count = round(_MUTANTS_AT_A_TIME * _OPEN_SHARE * odds)
        for goals, k in (opened, count), (list(self._goals.values()), _MUTANTS_AT_A_TIME - count):
            if goals:
                weights = [1 / (4 + goal.visits) for goal in goals]
                yield from ((g, goals is opened) for g in self.dice.choices(goals, weights, k=k))

    def _stands_open(self, key: _Key) -> bool:
        kind, place, detail = key
        if kind in ("line", "answer", "margin"):
            return len(self._answers.get(place, ())) == 1
        return ("count", place, not detail) not in self._goals

    def _varied_dice(self) -> Dice:
        seed, bits = self.dice.getrandbits(62), self.dice.choice(_BITS)
        if self._constants and self.dice.chance(0.2):
            return Dice(seed, bits, "favourites", self.dice.choices(self._constants, k=3))
        return Dice(seed, bits, self.dice.choice(STYLES))

    def _drawn(self) -> Problem:
        size = self.dice.randint(2, _MOST_ITEMS - 1)
        self.work.spent += 10 * size * size
        drawn: Problem = self.generator.random(self._varied_dice(), size)
        return drawn

    def _mutant(self, dice: Dice, kept: _Kept) -> Problem:
        instance = kept.instance
        if kept.distances and dice.chance(0.3 if self.generator.has_numbers else 0.05):
            with suppress(InputError):
                return self._steered(dice, instance, dice.choice(kept.distances))
        if dice.chance(0.05):
            instance = self.generator.relabelled(dice, instance)
        for _ in range(dice.choice([1, 1, 1, 2, 2, 3])):
            self.charge(instance := self.generator.mutated(dice, instance))
        return instance

    def _steered(self, dice: Dice, instance: Problem, distance: int) -> Problem:
        """Move one number by as much as a comparison was off, which may well make it turn."""
        data = deepcopy(self.generator.to_data(instance))
        if places := list(_numbers_in(data)):
            holder, key = dice.choice(places)
            step = dice.choice([distance, distance, distance, distance + 1, distance // 2])
            holder[key] += step if holder[key] < step or dice.chance(0.5) else -step
        steered: Problem = self.generator.from_data(data)
        # The number may have been a count.
        return steered if self.generator.count(steered) <= 2 * _MOST_ITEMS else instance

    # Learning from them

    def is_wanted(self) -> bool:
        self._read_probes()
        self._spent = self.work.spent
        return self._is_rare or (not self._is_open and self.dice.chance(_DECIDED_SHARE))

    def _read_probes(self) -> None:
        probes, levels = self._probes, dict[_Key, int]()
        for key, times in probes.counts.items():
            levels["count", *key] = min(times, _HIGHEST_COUNT)
            self.work.spent += 2 + times // 2
        for key, distance in probes.distances.items():
            levels["distance", *key] = -min(distance, _EXACT_DISTANCE + distance.bit_length())
        for place in probes.reached:
            levels["line", place, None] = 0
        self._visits.update(list(probes.reached))
        self._rarest = min(probes.reached, key=self._visits.__getitem__, default="")
        self._is_rare = self._visits[self._rarest] < 20 + len(self._seen) / 10 or any(
            len(self._answers.get(place, ())) < 2 for place in probes.reached
        )
        self._levels = levels

    def learn(self, case: Case, outcome: Outcome) -> None:
        if self._levels is None:
            self._read_probes()
            self._is_rare = False
        levels, self._levels = self._levels or {}, None
        items = self.generator.count(case.instance)
        if outcome.is_decided:
            hardness = 0 if case.known else ((self.work.spent - self._spent) ** 2).bit_length()
            levels["answer", self._rarest, (outcome.result, min(items, _MOST_ITEMS))] = hardness
            for place in self._probes.reached:
                self._answers.setdefault(place, set()).add(outcome.result)
            if len(self._answers.get(self._rarest, ())) == 1:
                # The other answer is likeliest where the line is only just reached.
                distances = [(key, level) for key, level in levels.items() if key[0] == "distance"]
                levels |= {("margin", self._rarest, key): level for key, level in distances}
        elif outcome.image:
            return  # its mutants could not be decided either
        size = max(items / _MOST_ITEMS, len(text_of(case.instance)) / _MOST_CHARACTERS)
        kept = _Kept(case.instance, items, tuple(self._probes.distances.values()))
        for key, level in levels.items():
            if (goal := self._goals.get(key)) is None or level > goal.level:
                if size <= (_ROOM_FOR_NEWS if goal is None or level < 0 else 1):
                    self._goals[key] = _Goal(level, kept)
            elif level == goal.level:
                goal.visits += 1
                is_worse = outcome.is_turned_down or items > goal.kept.items
                if size <= 1 and (not is_worse or self.dice.chance(0.25)):
                    goal.kept = kept

    def progress(self) -> dict[str, Any]:
        rarest = sorted(self._goals.values(), key=lambda goal: goal.visits)
        kept = {id(goal.kept): goal.kept.instance for goal in rarest}
        return {"promising": [each.to_json() for each in list(kept.values())[:_HANDED_ON]]}


def _numbers_in(data: Any) -> Iterator[tuple[Any, Any]]:
    """Each list or dictionary that holds a number, with the number's place in it."""
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if type(value) is int:
            yield data, key
        elif isinstance(value, dict | list):
            yield from _numbers_in(value)
