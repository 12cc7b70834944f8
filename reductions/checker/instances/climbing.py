"""Step 1, up a slope: breed from the instances that have come nearest to breaking a claim.

Yes or no gives nothing to climb, so a claim may say how near an instance came. One *ascent* keeps
to one line of the map, and to the measures of one slope. For each measure it holds the nearest
instance of every size, since the way up often leads through a larger one. It breeds mostly from
those that are high and young. An edit that helped is made again at once, and its kind more often.
The ascent ends when it has long got no higher.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import Any

from problems import Problem
from problems.dice import Dice
from problems.generators.replay import Recipe, ReplayedDice
from problems.problem import corner_case_of
from reductions.checker.comparing import Case, Comparer, Outcome
from reductions.checker.findings import Level, text_of
from reductions.checker.instances.bred import Bred
from reductions.checker.instances.mutants import MOST_CHARACTERS
from reductions.checker.plan import Batch
from reductions.checker.running.maps import outside_the_domain
from reductions.checker.stock import Branch, Niche

_PATIENCE = 250_000  # steps without a new height; each new height adds to it
_LEAST_CASES = 80  # without a new height, however dear they are
_YOUTH = 10  # mutants in vain, which halve the chances of an instance
_FRESH_SHARE, _GROWN_SHARE, _DRAWS_TO_GROW = 0.15, 0.25, 12
_STEPS_OF_A_HEIGHT = 200  # a gain below one such part of the way so far is no new height
_CHEAP = 1_000  # steps for a mutant
_STARTS = 4  # instances for each measure
_MOST_CUTS = 40
_SMALL = 6  # items
_FLAT = 50  # cases at one and the same level, or without one, show that there is no slope
_WITH_EVERY_TRIAL = ""  # in place of a slope, for the measures that cost nothing


@dataclass
class _Foothold:
    level: Level
    instance: Problem
    cost: float  # steps for one of its mutants
    in_vain: int = 0  # mutants


class _Footholds:
    """The nearest instance of each size, for each measure and each small bound."""

    def __init__(self, dice: Dice):
        self._dice = dice
        self._held: dict[tuple[str, int], dict[tuple[int, int], _Foothold]] = {}
        self._levels: dict[str, set[Level]] = {}
        self.heights = 0  # how often the highest of some measure was surpassed

    @property
    def has_a_slope(self) -> bool:
        return any(len(levels) > 1 for levels in self._levels.values())

    def offer(self, measure: str, niche: Niche, new: _Foothold) -> _Foothold | None:
        """Keep the instance if it is as near as any like it. If it is nearer, give its foothold."""
        level, p = new.level, new.instance
        (levels := self._levels.setdefault(measure, set())).add(level)
        by_size = self._held.setdefault((measure, niche.bound), {})
        held = by_size.get(size := (niche.items, niche.width))
        if held is None or level > held.level:
            # Ever longer numbers can bring ever smaller gains, without end.
            margin = (level - min(levels)) / _STEPS_OF_A_HEIGHT
            self.heights += all(level - margin > each.level for each in by_size.values())
            by_size[size] = new
            return new
        if level == held.level:  # the search walks on a plateau, but seldom to a longer instance
            is_longer = len(text_of(p)) > len(text_of(held.instance))
            if not is_longer or self._dice.chance(0.3):
                held.instance = p
        return None

    def chosen(self) -> tuple[str, _Foothold] | None:
        """Above all the highest, and of any height those that are higher than all smaller ones."""
        choices, weights, has_a_slope = [], [], self.has_a_slope
        for (measure, _), by_size in self._held.items():
            if has_a_slope and len(self._levels[measure]) < 2:
                continue
            row = [by_size[size] for size in sorted(by_size)]
            top = max(each.level for each in row)
            for place, each in enumerate(row):
                leads = all(each.level > smaller.level for smaller in row[:place])
                choices.append((measure, each))
                height = (40 if leads else 12) if each.level == top else 4 if leads else 1
                weights.append(height / (_YOUTH + each.in_vain) / max(each.cost, _CHEAP))
        return self._dice.choices(choices, weights)[0] if choices else None


class Climbing(Bred):
    """One ascent after another. Where no measure has a slope, it only breeds."""

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        self._slope, self._climbed = _WITH_EVERY_TRIAL, Counter(batch.progress.climbed)
        # The measures that earlier passes have met.
        self._known = dict.fromkeys(measure for measure, _ in batch.progress.nearest)
        self._footholds = _Footholds(self.dice)
        self._gained: dict[str, _Foothold | None] = {}  # by the last mutant
        self._decided = 0  # cases
        self._heard_at = 0  # the work when the last case was over

    def hear(self, case: Case, outcome: Outcome) -> None:
        super().hear(case, outcome)
        self._heard_at = self.work.spent

    def cases(self) -> Iterator[Case]:
        slopes = list(dict.fromkeys([*self.comparer.slopes, *map(self._slope_of, self._known)]))
        for turn in count():
            if not slopes or self.work.is_used_up:
                break
            self._slope, began = min(slopes, key=self._climbed.__getitem__), self.work.spent
            yield from self._ascent(resumes=turn == 0 and self.batch.place % 2 == 0)
            self._climbed[self._slope] += self.work.spent - began
            if not self._footholds.has_a_slope:
                self._climbed[self._slope] += self.batch.steps
                slopes.remove(self._slope)
        yield from super().cases()

    def progress(self) -> dict[str, Any]:
        return {"climbed": dict(self._climbed)}

    def _slope_of(self, measure: str) -> str:
        slope = measure.partition(":")[0]
        return slope if slope in self.comparer.slopes else _WITH_EVERY_TRIAL

    def _ascent(self, resumes: bool) -> Iterator[Case]:
        branch, starts = self._starts(resumes)
        self.seen.clear()
        self._footholds, self._decided = (footholds := _Footholds(self.dice)), 0
        began, lucky, heir = self.work.spent, list[Recipe](), None
        for instance in starts:
            if self.work.spent > began + _PATIENCE:
                break
            yield from self.within(branch, instance, self._slope)
        first = heights = footholds.heights
        steps, cases = self.work.spent, self._decided  # at the last new height
        while not self.work.is_used_up:
            if footholds.heights > heights:
                heights, steps, cases = footholds.heights, self.work.spent, self._decided
            waited = (self.work.spent - steps) / (_PATIENCE * (1 + (heights - first) / 4))
            if footholds.has_a_slope:
                if waited > 4 or (waited > 1 and self._decided > cases + _LEAST_CASES):
                    return
            elif waited > 1 or self._decided > _FLAT:
                return
            if (parent := heir or footholds.chosen()) is None or (
                not heir and self.dice.chance(_FRESH_SHARE)
            ):
                yield from self._newcomer(branch, parent and parent[1].instance)
                continue
            measure, foothold = parent
            child, recipe = self._child_of(foothold.instance, lucky, is_heir=heir is not None)
            self._gained, heir, before = {}, None, self.work.spent
            yield from self.within(branch, child, self._slope)
            foothold.in_vain += 1
            foothold.cost += (self.work.spent - before - foothold.cost) / 4
            if (gained := self._gained.get(measure)) and gained.level > foothold.level:
                heir = measure, gained
                lucky.append(recipe)

    def _starts(self, resumes: bool) -> tuple[Branch, Iterable[Problem]]:
        """The nearest instances so far, or else small ones from a line that was seldom tried."""
        nearest, taken, data = self.batch.progress.nearest, Counter[str](), []
        for measure, size in sorted(nearest, key=lambda key: -nearest[key].level):
            if resumes and self._slope_of(measure) == self._slope and taken[measure] < _STARTS:
                data.append((taken[measure], size, nearest[measure, size].source.data))
                taken[measure] += 1
        if not data:
            return self.stock.smallest_of_a_rare_line(self.dice)
        data.sort(key=lambda each: each[:2])
        starts = [(rank, self.generator.problem.from_json(each)) for rank, _, each in data]
        cuts = (cut for rank, p in starts if rank == 0 for cut in self._cuts_of(p))
        return "", chain((p for _, p in starts), cuts)

    def _cuts_of(self, p: Problem) -> list[Problem]:
        """An item that chance has left in may be all that keeps the instance from the top."""
        _, cuts, *_ = self.generator.shrinks(p)
        smaller = []
        for cut in islice(cuts, _MOST_CUTS):
            self.charge(p)
            with outside_the_domain():
                smaller.append(self.generator.with_bound_of(p, cut()))
        return smaller

    def _newcomer(self, branch: Branch, like: Problem | None) -> Iterator[Case]:
        """A fresh instance that is not much larger than one in hand. It may start higher."""
        self.charge(fresh := self.fresh())
        if self.generator.count(fresh) <= (self.generator.count(like) + 2 if like else _SMALL):
            bounded = self.generator.with_bound_of(like, fresh) if like else fresh
            yield from self.within(branch, bounded, self._slope)

    def _child_of(
        self, parent: Problem, lucky: list[Recipe], is_heir: bool
    ) -> tuple[Problem, Recipe]:
        """A mutant and its rolls. Few edits add an item, so some are drawn until one does."""
        if is_heir:
            return self.mutant(ReplayedDice(lucky[-1], self.dice), parent), lucky[-1]
        for _ in range(_DRAWS_TO_GROW if self.dice.chance(_GROWN_SHARE) else 1):
            child = self.mutant(dice := self.dice_for_a_mutant(lucky), parent)
            if self.generator.count(child) > self.generator.count(parent):
                break
        return child, dice.recipe

    def learn(self, case: Case, outcome: Outcome) -> None:
        super().learn(case, outcome)
        self._decided += outcome.is_decided
        niche = outcome.is_decided and self.stock.niche_of(case.instance, outcome.result)
        if not niche or len(text_of(case.instance)) > 2 * MOST_CHARACTERS:
            return
        if corner_case_of(case.instance):  # where nothing is asked, any share can be lost
            return
        for measure, level in outcome.nearness:
            if self._slope_of(measure) == self._slope and (self._slope or measure in self._known):
                new = _Foothold(level, case.instance, self.work.spent - self._heard_at)
                gained = self._footholds.offer(measure, niche, new)
                self._gained[measure] = gained or self._gained.get(measure)
