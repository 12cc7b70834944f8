"""Step 1, up a slope: breed from the instances that have come nearest to breaking a claim.

Yes or no gives nothing to climb, so a claim may say how near an instance came. One *ascent* keeps
to one such measure and one branch of the map. It holds the nearest instance of each size, since the
way up often leads through a larger one, and breeds mostly from those that are high and young. An
edit that helped is made again at once, and its kind more often.
The ascent ends when it has long got no higher.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, groupby
from operator import itemgetter
from typing import Any

from problems import Problem
from problems.generators.replay import Recipe, ReplayedDice
from reductions.checker.comparing import Case, Comparer, Outcome
from reductions.checker.findings import Level, text_of
from reductions.checker.instances.bred import Bred
from reductions.checker.instances.mutants import MOST_CHARACTERS
from reductions.checker.plan import Batch
from reductions.checker.stock import Branch

_PATIENCE = 250_000  # steps without a new height; each new height adds to it
_YOUTH = 40_000  # steps of breeding in vain, which halve the chances of an instance
_FRESH_SHARE, _GROWN_SHARE, _DRAWS_TO_GROW = 0.2, 0.25, 12
_STARTS = 8  # instances
_SMALL = 6  # items
_FLAT = 50  # cases at one and the same level, or without one, show that there is no slope


@dataclass
class _Foothold:
    level: Level
    instance: Problem
    in_vain: int = 0  # steps


class Climbing(Bred):
    """One ascent after another, by each measure in turn."""

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        self._measure, self._climbed = "", Counter(batch.progress.climbed)
        self._footholds: dict[tuple[int, ...], _Foothold] = {}  # by the bound and the size
        self._levels: list[Level] = []
        self._decided = 0  # cases in this ascent
        self._gained: _Foothold | None = None  # by the last mutant
        self._patience, self._end = 0, 0  # steps

    def cases(self) -> Iterator[Case]:
        measured = (name for name, _ in self.batch.progress.nearest)
        measures = list(dict.fromkeys([*self.comparer.slopes, *measured]))
        # Those that have been climbed least come first, and so a long ascent starves no other.
        measures.sort(key=lambda name: self._climbed[name])
        for turn in count():
            for self._measure in list(measures):
                if self.work.is_used_up:
                    return
                self._footholds, self._levels, began = {}, [], self.work.spent
                yield from self._ascent(resumes=turn == 0 and self.batch.place % 2 == 0)
                self._climbed[self._measure] += self._worth(self.work.spent - began)
                if len(set(self._levels)) < 2:
                    measures.remove(self._measure)
            if not measures:
                break
        self._measure = ""
        yield from super().cases()

    def _worth(self, steps: int) -> int:
        """What an ascent counts for. One that was cut short on its way up is to go on soon."""
        if len(set(self._levels)) < 2:
            return steps + 8 * _PATIENCE
        if self._patience == _PATIENCE:  # it has got no higher than its start
            return 3 * steps
        return 0 if self.work.is_used_up else steps

    def progress(self) -> dict[str, Any]:
        return {"climbed": dict(self._climbed)}

    def _ascent(self, resumes: bool) -> Iterator[Case]:
        branch, starts = self._starts(resumes)
        self.seen.clear()
        began, lucky, heir = self.work.spent, list[Recipe](), None
        self._decided = 0
        for instance in starts:
            yield from self.within(branch, instance, self._measure)
            if self.work.spent > began + _PATIENCE // 4:
                break
        self._patience, self._end = _PATIENCE, self.work.spent + _PATIENCE
        while self.work.spent < self._end and not self.work.is_used_up:
            has_started = self._decided > _FLAT or self.work.spent > began + _PATIENCE // 2
            if has_started and len(set(self._levels)) < 2:
                return
            if not self._footholds or (not heir and self.dice.chance(_FRESH_SHARE)):
                yield from self._newcomer(branch)
                continue
            parent, before, self._gained = heir or self._chosen(), self.work.spent, None
            if heir:
                recipe = lucky[-1]
                child = self.mutant(ReplayedDice(recipe, self.dice), parent.instance)
            else:
                child, recipe = self._child_of(parent.instance, lucky)
            yield from self.within(branch, child, self._measure)
            parent.in_vain += self.work.spent - before
            if heir := self._heir_of(parent):
                lucky.append(recipe)

    def _heir_of(self, parent: _Foothold) -> _Foothold | None:
        """The foothold that the last mutant has gained, if it lies higher than its parent."""
        return self._gained if self._gained and self._gained.level > parent.level else None

    def _newcomer(self, branch: Branch) -> Iterator[Case]:
        """A fresh instance of about the size of the highest, which may start higher."""
        self.charge(fresh := self.fresh())
        most = _SMALL
        if self._footholds:
            top = max(self._footholds.values(), key=lambda each: each.level).instance
            fresh, most = self.generator.with_bound_of(top, fresh), self.generator.count(top) + 2
        if self.generator.count(fresh) <= most:
            yield from self.within(branch, fresh, self._measure)

    def _starts(self, resumes: bool) -> tuple[Branch, list[Problem]]:
        """The nearest instances so far, or else small ones from a line that was seldom tried."""
        nearest = self.batch.progress.nearest
        if resumes and (found := [nearest[key] for key in nearest if key[0] == self._measure]):
            highest = sorted(found, key=lambda near: -near.level)[:_STARTS]
            return "", [self.generator.problem.from_json(near.source.data) for near in highest]
        return self.stock.smallest_of_a_rare_line(self.dice)

    def _child_of(self, parent: Problem, lucky: list[Recipe]) -> tuple[Problem, Recipe]:
        """A mutant and its rolls. Few edits add an item, so some are drawn until one does."""
        for _ in range(_DRAWS_TO_GROW if self.dice.chance(_GROWN_SHARE) else 1):
            child = self.mutant(dice := self.dice_for_a_mutant(lucky), parent)
            if self.generator.count(child) > self.generator.count(parent):
                break
        return child, dice.recipe

    def _chosen(self) -> _Foothold:
        """Above all the highest for its bound, and then those higher than all smaller ones."""
        footholds, weights = [], []
        for _, keys in groupby(sorted(self._footholds), key=itemgetter(0)):
            by_size = [self._footholds[key] for key in keys]
            top = max(by_size, key=lambda each: each.level)
            for place, each in enumerate(by_size):
                leads = all(each.level > smaller.level for smaller in by_size[:place])
                weights.append((12 if each is top else 4 if leads else 1) / (_YOUTH + each.in_vain))
            footholds += by_size
        return self.dice.choices(footholds, weights)[0]

    def learn(self, case: Case, outcome: Outcome) -> None:
        super().learn(case, outcome)
        level = dict(outcome.nearness).get(self._measure)
        self._decided += outcome.is_decided
        if level is None or not outcome.is_decided:
            return
        self._levels.append(level)
        niche = self.stock.niche_of(case.instance, outcome.result)
        if niche is None or len(text_of(case.instance)) > 2 * MOST_CHARACTERS:
            return
        held = self._footholds.get(key := (niche.bound, niche.items, niche.width))
        if held is None or level > held.level:
            rivals = (each for at, each in self._footholds.items() if at[0] == niche.bound)
            if all(level > each.level for each in rivals):
                self._patience += _PATIENCE // 4
                self._end = self.work.spent + self._patience
            self._footholds[key] = self._gained = _Foothold(level, case.instance)
        elif level == held.level and self._is_no_longer(case.instance, held.instance):
            held.instance = case.instance

    def _is_no_longer(self, instance: Problem, other: Problem) -> bool:
        """On a plateau the search walks on, but seldom to a longer instance."""
        return len(text_of(instance)) <= len(text_of(other)) or self.dice.chance(0.3)
