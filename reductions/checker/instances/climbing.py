"""Step 1, up a slope: breed from the instances that have come nearest to breaking a claim.

Yes or no gives nothing to climb, so a claim may say how near an instance came. One *ascent* keeps
to one such measure and one branch of the map. It holds the nearest instance of each size, since the
way up often leads through a larger one, and breeds mostly from those that are high and young. An
edit that helped is made again at once. The ascent ends when it has long got no higher.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from problems import Problem
from problems.dice import Dice
from reductions.checker.comparing import Case, Comparer, Outcome
from reductions.checker.findings import Level, text_of
from reductions.checker.instances.bred import Bred
from reductions.checker.instances.mutants import MOST_CHARACTERS
from reductions.checker.plan import Batch
from reductions.checker.stock import Branch

_PATIENCE = 250_000  # steps without a new height; each new height adds to it
_YOUTH = 40_000  # steps of breeding in vain, which halve the chances of an instance
_FRESH_SHARE = 0.3
_STARTS = 6  # instances
_FLAT = 25  # instances at one and the same level, or without one, show that there is no slope


@dataclass
class _Foothold:
    level: Level
    instance: Problem
    in_vain: int = 0  # steps


class Climbing(Bred):
    """One ascent after another, by each measure in turn."""

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        self._measure = ""
        self._footholds: dict[tuple[int, ...], _Foothold] = {}  # by the size
        self._levels: list[Level] = []
        self._gained: _Foothold | None = None  # by the last mutant
        self._patience, self._end = 0, 0  # steps

    def cases(self) -> Iterator[Case]:
        measured = (name for name, _ in self.batch.progress.nearest)
        measures = list(dict.fromkeys([*self.comparer.slopes, *measured]))
        for turn in count():
            for self._measure in list(measures):
                if self.work.is_used_up:
                    return
                self._footholds, self._levels = {}, []
                yield from self._ascent(resumes=turn == 0 and self.batch.place % 2 == 0)
                if len(set(self._levels)) < 2:
                    measures.remove(self._measure)
            if not measures:
                break
        self._measure = ""
        yield from super().cases()

    def _ascent(self, resumes: bool) -> Iterator[Case]:
        branch, starts = self._starts(resumes)
        self.seen.clear()
        enough = self.work.spent + _PATIENCE // 3
        for instance in sorted(starts, key=self.generator.count):
            if self.work.spent < enough:
                yield from self.within(branch, instance, self._measure)
        began, luck = self.work.spent, None
        self._patience, self._end = _PATIENCE, began + _PATIENCE
        while self.work.spent < self._end and not self.work.is_used_up:
            has_started = len(self._levels) > _FLAT or self.work.spent > began + _PATIENCE // 3
            if not self._footholds or (has_started and len(set(self._levels)) < 2):
                return
            if not luck and self.dice.chance(_FRESH_SHARE):
                yield from self._newcomer(branch)
                continue
            dice, parent = luck or (self.varied_dice(), self._chosen())
            again, before, self._gained = _as_now(dice), self.work.spent, None
            yield from self.within(branch, self.mutant(dice, parent.instance), self._measure)
            parent.in_vain += self.work.spent - before
            gained = self._gained
            luck = (again, gained) if gained and gained.level > parent.level else None

    def _newcomer(self, branch: Branch) -> Iterator[Case]:
        """A fresh instance of about the size of the highest, which may start higher."""
        top = max(self._footholds.values(), key=lambda each: each.level).instance
        if self.generator.count(fresh := self.fresh()) <= self.generator.count(top) + 1:
            yield from self.within(branch, self.generator.with_bound_of(top, fresh), self._measure)
        self.charge(fresh)

    def _starts(self, resumes: bool) -> tuple[Branch, list[Problem]]:
        """The nearest instances so far, or else some from a branch that was seldom tried."""
        nearest = self.batch.progress.nearest
        if resumes and (found := [nearest[key] for key in nearest if key[0] == self._measure]):
            highest = sorted(found, key=lambda near: near.level)[-_STARTS:]
            return "", [self.generator.problem.from_json(near.source.data) for near in highest]
        chosen = list(filter(None, (self.stock.least_tried(self.dice) for _ in range(_STARTS))))
        if not chosen:
            return "", [self.fresh() for _ in range(_STARTS)]
        self.stock.count_attempt(chosen[0][0], _PATIENCE // 1000)
        return chosen[0][0].branch, [instance for _, instance in chosen]

    def _chosen(self) -> _Foothold:
        """Above all the highest, and then those that are higher than all smaller ones."""
        by_size = [self._footholds[key] for key in sorted(self._footholds)]
        top, weights = max(by_size, key=lambda each: each.level), []
        for place, each in enumerate(by_size):
            leads = all(each.level > smaller.level for smaller in by_size[:place])
            weights.append((12 if each is top else 4 if leads else 1) / (_YOUTH + each.in_vain))
        return self.dice.choices(by_size, weights)[0]

    def learn(self, case: Case, outcome: Outcome) -> None:
        super().learn(case, outcome)
        level = dict(outcome.nearness).get(self._measure)
        if level is None or not outcome.is_decided:
            return
        self._levels.append(level)
        niche = self.stock.niche_of(case.instance, outcome.result)
        if niche is None or len(text_of(case.instance)) > 2 * MOST_CHARACTERS:
            return
        held = self._footholds.get(key := (niche.items, niche.bound, niche.width))
        if held is None or level > held.level:
            if all(level > each.level for each in self._footholds.values()):
                self._patience += _PATIENCE // 4
                self._end = self.work.spent + self._patience
            self._footholds[key] = self._gained = _Foothold(level, case.instance)
        elif level == held.level and self._is_no_longer(case.instance, held.instance):
            held.instance = case.instance

    def _is_no_longer(self, instance: Problem, other: Problem) -> bool:
        """On a plateau the search walks on, but seldom to a longer instance."""
        return len(text_of(instance)) <= len(text_of(other)) or self.dice.chance(0.3)


def _as_now(dice: Dice) -> Dice:
    """Dice that will roll what these roll next."""
    other = Dice(0, dice.bits, dice.style, dice.favourites)
    other.setstate(dice.getstate())
    return other
