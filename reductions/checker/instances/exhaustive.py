"""Step 1, in order of size: every small instance up to renaming. It runs in the sandbox.

One instance stands for all that differ from it in numbering or order, and the bounds next to its
optimum stand for all bounds. A precondition may turn down just these and accept others. So an
instance counts as done only once some form of it was decided, or every form was turned down.
"""

from collections.abc import Generator, Iterator
from functools import partial
from itertools import cycle, islice
from statistics import fmean
from typing import Any

from problems import Problem, ShapedProblem
from problems.generators.generator import allowed
from problems.objectives import objective_of
from reductions.checker.comparing import OUTSIDE, Case, Comparer, Outcome
from reductions.checker.instances.kinds import FULL_LISTING, SHORT_LISTING, Instances
from reductions.checker.plan import Batch, Position

_LARGEST_SIZE = 60
_TINY = 25  # instances at the start of the list, which get more bounds and a full listing
_MANY = 500
_FRUITFUL, _NOT_TRIVIAL = 80, 4.5  # instances in a batch, and their items on average
_HOPELESS = 60  # instances in a row that stay undecided
_LISTED_SHARE = 11  # of the later ones, one in so many gets a listing
_MOST_RENAMINGS = 24  # of one instance, to show that the precondition takes none
_SOME_RENAMINGS = 4  # where that cannot be shown anyway
_RENAMED_SHARE = 8  # one instance in so many gets them, until the order is seen to matter
_MOST_BOUNDS = 12  # on each side of the optimum


class Exhaustive(Instances):
    """Every small instance up to renaming, in order of size, and each under other names too."""

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        self._position = batch.progress.position
        self._has_gaps, self._order_matters = self._position.has_gaps, self._position.order_matters
        self._undecided_in_a_row = 0
        self._items: list[int] = []  # of each instance
        self._was_outside = False  # some form of the instance in hand

    def cases(self) -> Iterator[Case]:
        size, start, complete, *_ = self._position
        done = _TINY if self.batch.number else 0
        while size < _LARGEST_SIZE and self.generator.distinct_unit:
            listed = islice(self.generator.distinct(size), start, None)
            for start, instance in enumerate(listed, start + 1):  # noqa: B020
                if self._undecided_in_a_row > _HOPELESS:
                    return
                yield from self._cases_of(instance, done)
                done += 1
                self._items.append(self.generator.count(instance))
                self._move(size, start, complete)
            if start and not self._has_gaps:
                complete = size
            size, start = size + 1, 0
            self._move(size, 0, complete)
            if done > _MANY and self.work.spent > self.work.steps / 3:
                return  # the next size is out of reach, and other batches can use the time

    def _move(self, size: int, place: int, complete: int | None) -> None:
        self._position = Position(size, place, complete, self._has_gaps, self._order_matters)

    def _cases_of(self, instance: Problem, done: int) -> Iterator[Case]:
        listing = FULL_LISTING if done < _TINY else 0 if done % _LISTED_SHARE else FULL_LISTING // 4
        if any(claim.needs_listing for claim in self.comparer.claims):
            listing = listing or SHORT_LISTING
        self._was_outside = False
        taken = yield from self._with_bounds(instance, listing, done)
        if not taken and self._was_outside:
            taken = yield from self._in_another_order(instance, listing, done)
        # A map may depend on labels and order.
        relabellings = 4 if done < _TINY else 2 if done < 4 * _TINY else 1
        for case in islice(cycle(taken[:2]), done % 2, done % 2 + relabellings):
            if (other := self.generator.relabelled(self.dice, case.instance)) != case.instance:
                self.charge(other)
                yield Case(other)
        if done < _TINY and (weightless := _weightless(instance)):
            yield from self._with_bounds(weightless, listing, done)

    def _with_bounds(
        self, instance: Problem, listing: int, done: int
    ) -> Generator[Case, None, list[Case]]:
        self.charge(instance)
        width = 4 if done < _TINY else 2
        return (yield from self.around_optimum(instance, listing, width, _MOST_BOUNDS))

    def _in_another_order(
        self, instance: Problem, listing: int, done: int
    ) -> Generator[Case, None, list[Case]]:
        """The first form of the instance that the precondition takes, if one is found."""
        if self._has_gaps and not self._order_matters and done % _RENAMED_SHARE:
            return []
        most = _SOME_RENAMINGS if self._has_gaps else _MOST_RENAMINGS
        others, are_all = self.generator.renamings(self.dice, instance, most)
        for other in others:
            if taken := (yield from self._with_bounds(other, listing, done)):
                self._order_matters = True
                return taken
        has_all_bounds = self.comparer.maps.checked.ignores_bound or _has_few_bounds(instance)
        self._has_gaps |= not are_all or not has_all_bounds
        return []

    def learn(self, case: Case, outcome: Outcome) -> None:
        self._was_outside |= outcome.result == OUTSIDE
        if outcome.is_decided:
            self._undecided_in_a_row = 0
        elif not outcome.is_turned_down:
            self._has_gaps = True
            self._undecided_in_a_row += 1

    def progress(self) -> dict[str, Any]:
        is_fruitful = len(self._items) >= _FRUITFUL and fmean(self._items) >= _NOT_TRIVIAL
        return {"position": self._position._replace(is_fruitful=is_fruitful)}


def _weightless(instance: Problem) -> Problem | None:
    """With weights of 0 for weights of 1. The list lacks that corner case."""
    if isinstance(instance, ShapedProblem) and instance.has_only_weights_of(1):
        return allowed(partial(instance.rebuilt, weights=[0 for _ in vars(instance)["weights"]]))
    return None


def _has_few_bounds(instance: Problem) -> bool:
    """Whether the bounds that are offered take in the whole range of the objective."""
    if objective_of(instance) is None:
        return True
    span = instance.objective_span()
    return span is not None and span[1] - span[0] < _MOST_BOUNDS
