"""What all kinds of instance share, and those that are given, structured or drawn at random.

The generator of the source's shape supplies them. This file chooses among them, and puts their
bounds on both sides of the optimum, where an answer is about to turn.
"""

from collections.abc import Generator, Iterator
from itertools import count, islice
from math import inf
from typing import Any, NamedTuple

from problems import Problem
from problems.dice import STYLES, WORD_SIZES, Dice
from problems.generators.generator import Ramp
from problems.objectives import loosest, objective_of, with_bound
from reductions.checker.comparing import Case, Comparer, Outcome
from reductions.checker.findings import UNKNOWN, Answer, text_of
from reductions.checker.plan import Batch
from reductions.checker.running.probes import constants_of
from reductions.checker.stock import Stock, branches_of

# Steps for listing the certificates of one image.
FULL_LISTING, SHORT_LISTING = 4_000, 400
_BOUNDS_OFFERED = 4  # on each side of the optimum, if the nearer ones are turned down
_LONGEST_STREAM = 5_000  # structured instances; skipping more would take longer than new ones
_LARGEST_AIMED_SIZE = 300
_LARGEST_TIGHTENED = 20  # items
_LARGEST_UNSCOUTED = 10
_ALWAYS_TRIED = 3  # items
_DISPLACING_SHARE = 0.1
_ONE_BOUND = 0.85  # of the instances get no other, where no claim minds the bound
_STEPS_FOR_AN_ITEM = 20  # of an instance that is drawn or edited


class Instances:
    """One kind of instance. It hears how each trial went."""

    watches: Any = "lines"  # what it needs to see of the map
    is_thrifty = True  # whether it passes over images as large as those that defeated it
    _is_turned_down = False  # the last case

    def __init__(self, batch: Batch, comparer: Comparer):
        self.batch, self.comparer, self.work = batch, comparer, comparer.work
        self.generator, self.dice = comparer.maps.generator, batch.dice()
        self.stock = Stock(comparer.maps, batch.progress.stock)

    def cases(self) -> Iterator[Case]:
        """The instances to try, until the caller has had enough."""
        raise NotImplementedError

    def is_wanted(self) -> bool:
        """Whether the instance that was just mapped is worth deciding."""
        return True

    def hear(self, case: Case, outcome: Outcome) -> None:
        """Hear of a trial that showed no fault."""
        self._is_turned_down = outcome.is_turned_down
        if outcome.is_decided and not self.is_unchanged(case, outcome):
            branches = branches_of(self.comparer.maps.probes)
            self.stock.add(case.instance, outcome.result, branches, self.displaces(case, outcome))
        self.learn(case, outcome)

    def is_unchanged(self, case: Case, outcome: Outcome) -> bool:
        """Whether the image is the source, as it is where no rule of a kernel applies."""
        checked = self.comparer.maps.checked
        return checked.source is checked.target and outcome.image == text_of(case.instance)

    def displaces(self, case: Case, outcome: Outcome) -> bool:
        """Whether a decided instance takes the place of those in the stock that are like it."""
        return self.dice.chance(_DISPLACING_SHARE)

    def learn(self, case: Case, outcome: Outcome) -> None:
        """What this kind makes of that."""

    def progress(self) -> dict[str, Any]:
        """The fields of `Progress` that this batch has moved."""
        return {}

    def offered(self, case: Case) -> Generator[Case, None, bool]:
        """Yield the case, and tell whether it got to the map."""
        self._is_turned_down = False
        yield case
        return not self._is_turned_down

    def around_optimum(
        self, instance: Problem, listing: int, width: int = 1, reach: int = _BOUNDS_OFFERED
    ) -> Generator[Case, None, list[Case]]:
        """The instance with the `width` nearest bounds on each side of its optimum.

        One search tells the answers for all of them. Where a bound is turned down, the next takes
        its place, up to `reach` from the optimum. Where no bound is read there is just one case.
        It returns the cases that got to the map, the nearest first.
        """
        objective, taken = objective_of(instance), list[Case]()
        if objective is None or self.comparer.maps.checked.ignores_bound:
            case = Case(instance, None, listing)
            return [case] if (yield from self.offered(case)) else []
        value, best, better = self.comparer.attempts.optimum_of_source(instance)
        if objective.optional:
            case = Case(objective.bounded(instance, None), better if value is None else best)
            if (yield from self.offered(case)):
                taken.append(case)
        if value is None:
            loose = objective.bound_of(loosest(instance))
            sides = [
                (better, [] if loose is None else [loose]),
                (better, list(range(1, 1 + reach))),
            ]
        else:
            aways = range(max(width, reach))
            yes_side = [value + objective.sign * away for away in aways]
            sides = [(best, yes_side), (better, [2 * value - objective.sign - b for b in yes_side])]
        if width <= 2 and not self.batch.progress.minds_bound and self.dice.chance(_ONE_BOUND):
            sides, width = [] if taken else sides[:1], 1
        for nearness in range(1 if value is None else width):
            share = listing if nearness == 0 or width > 2 else listing // 2
            for known, bounds in sides:
                while bounds and (bounded := with_bound(instance, bounds.pop(0))):
                    if (yield from self.offered(case := Case(bounded, known, share))):
                        taken.append(case)
                        break
        return taken

    def charge(self, instance: Problem) -> None:
        """Count the work of making an instance."""
        self.work.spent += _STEPS_FOR_AN_ITEM * (3 + self.generator.count(instance))


class Given(Instances):
    """The instances that the batch itself lists."""

    is_thrifty = False

    def cases(self) -> Iterator[Case]:
        for data in self.batch.instances:
            yield Case(self.generator.problem.from_json(data), None, FULL_LISTING)


class Structured(Instances):
    """The named instances and the families of the shape, the famous first."""

    _done = 0

    def cases(self) -> Iterator[Case]:
        self._done = self.batch.progress.structured
        lap, start = divmod(self._done, _LONGEST_STREAM)
        stream = self.generator.structured(Dice(hash((self.batch.seed, lap))))
        for instance in islice(stream, start, None):
            self._done += 1
            self.charge(instance)
            if self.dice.chance(0.3):
                instance = self.generator.relabelled(self.dice, instance)
            yield from self.around_optimum(instance, SHORT_LISTING * self.dice.chance(0.3))

    def progress(self) -> dict[str, Any]:
        return {"structured": self._done}


class _Band(NamedTuple):
    sizes: range
    bits: tuple[int, ...]
    share: int  # of the work
    aimed: bool = False  # at the constants in the map's code


_NARROW = (1, 2, 3, 4, 5, 7)
_WIDE = (10, 12, 20, 40, 70, 100, *WORD_SIZES, 32, 53, 64)
_BANDS = (
    _Band(range(2, 7), _NARROW, 3),
    _Band(range(1, 6), _WIDE, 3),
    _Band(range(7, 13), _NARROW, 3),
    _Band(range(2, 8), (3, 5, 10), 2, aimed=True),
    _Band(range(12, 21), _NARROW, 2),
    _Band(range(6, 16), _WIDE, 1),
    _Band(range(21, 72), (1, 2, 3, 5), 1),
    _Band(range(72, 140), (1, 2, 4), 1),
)


class Random(Instances):
    """Planted yes-instances, near misses and instances at random, in bands of size and bits."""

    def cases(self) -> Iterator[Case]:
        constants = constants_of(self.comparer.maps.checked)
        spent = dict.fromkeys(_BANDS if self.batch.number else _BANDS[:-1], 0.0)
        while True:
            band, before = min(spent, key=spent.__getitem__), self.work.spent
            size, dice = self.dice.choice(band.sizes), self._dice_for(band)
            if band.aimed and constants:
                size = self._aim(dice, size, constants)
            for case in self._related(dice, size):
                yield case
                if self.work.spent - before > self.work.steps / 12:
                    break
            spent[band] += (1 + self.work.spent - before) / band.share

    def _dice_for(self, band: _Band) -> Dice:
        bits = self.dice.choice(band.bits)
        widths = self.dice.choices([1, 2, bits // 2, bits, bits + 1], k=self.dice.randint(1, 3))
        favourites = tuple(map(self.dice.getrandbits, widths))
        return Dice(self.dice.getrandbits(62), bits, self.dice.choice(STYLES), favourites)

    def _aim(self, dice: Dice, size: int, constants: list[int]) -> int:
        """Take a constant for the size, for an exponent or for a number. It returns the size."""
        constant = dice.choice(constants)
        if constant <= _LARGEST_AIMED_SIZE and (not self.generator.has_numbers or dice.chance(0.4)):
            return constant + dice.randint(0, 2)
        if constant <= _LARGEST_AIMED_SIZE and dice.chance(0.3):
            dice.bits = constant + dice.randint(0, 1)
        else:
            dice.style = "favourites"
            dice.favourites = constant - 1, constant, constant, constant + 1, dice.choice(constants)
        return size

    def _related(self, dice: Dice, size: int) -> Iterator[Case]:
        # If already a smaller instance takes long, this one is not made at all.
        for smaller in (size // 8, size // 4, size // 2) if size > _LARGEST_UNSCOUTED else ():
            before = self.work.spent
            if smaller > 2:
                yield self._planted(dice, smaller)
            if self.work.spent - before > self.work.steps / 30:
                return
        yield (planted := self._planted(dice, size))
        yield Case(self.generator.near(dice, planted.instance), None, SHORT_LISTING)
        anything = self.generator.random(dice, size)
        rescaled = self.generator.rescaled(dice, anything)
        # `to_networkx` gives its weights as `Decimal`s, which a library cannot add to its floats.
        yield Case(anything if self.comparer.maps.gives_models else rescaled, None, SHORT_LISTING)
        self.work.spent += len(text_of(anything)) * (2 + size // 4)
        self.charge(chosen := dice.choice([planted.instance, anything]))
        if size > _LARGEST_TIGHTENED:
            return
        if objective_of(chosen):
            yield from self.around_optimum(chosen, SHORT_LISTING)
        elif ramp := self.generator.ramp(dice, chosen):
            yield from self._either_side_of_the_turn(ramp)
        else:
            yield Case(self.generator.near(dice, planted.instance))

    def _planted(self, dice: Dice, size: int) -> Case:
        instance, certificate = self.generator.planted(dice, size)
        self.work.spent += 200 + len(text_of(instance)) * (3 + size // 4)
        known = None if certificate is None else Answer("yes", "planted certificate", certificate)
        return Case(instance, known, SHORT_LISTING)

    def _either_side_of_the_turn(self, ramp: Ramp) -> Iterator[Case]:
        """Bisect. The last yes has nothing to spare, and the first no only just fails."""
        decider, low, high, sides = self.comparer.decider, 0, ramp.last, {}
        enough = self.work.spent + decider.effort
        while low <= high and self.work.spent < enough:
            middle = (low + high) // 2
            self.charge(instance := ramp.at(middle))
            if (answer := decider.source(instance)) is UNKNOWN:
                break
            sides[answer.word] = Case(instance, answer, SHORT_LISTING)
            low, high = (middle + 1, high) if answer.word == "yes" else (low, middle - 1)
        yield from sides.values()


class Stubborn(Random):
    """Instances just past the trivial, until enough of each answer are decided."""

    is_thrifty = False
    _ENOUGH = 3

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        lacking = batch.progress.lacking
        self._wanted = {word: self._ENOUGH + 2 * lacking.get(word, 0) for word in ("yes", "no")}
        self._too_many = dict.fromkeys(self._wanted, inf)  # items, at which an image stayed open
        self._seen: set[str] = set()

    def cases(self) -> Iterator[Case]:
        for turn in count():
            # Where the smallest are all refused or all alike, larger ones get their chance.
            size = self.dice.randint(3, 3 + min(6, turn // 10))
            dice = Dice(self.dice.getrandbits(62), 1 + turn % 2, self.dice.choice(STYLES))
            for case in self._related(dice, size):
                if max(self._wanted.values()) <= 0 or self.work.is_used_up:
                    return
                answer = case.known or self.comparer.decider.source(case.instance)
                if self._is_wanted(case.instance, answer.word):
                    yield Case(case.instance, answer, FULL_LISTING)

    def _is_wanted(self, instance: Problem, answer: str) -> bool:
        if self._wanted.get(answer, 0) <= 0 or text_of(instance) in self._seen:
            return False
        self._seen.add(text_of(instance))
        is_ordinary = not self.comparer.maps.corner_cases(instance)
        return is_ordinary and self.generator.count(instance) < self._too_many[answer]

    def learn(self, case: Case, outcome: Outcome) -> None:
        items = self.generator.count(case.instance)
        if outcome.answer:
            self._too_many[outcome.answer] = max(items, _ALWAYS_TRIED + 1)
        elif outcome.is_decided and items > 2:
            self._wanted[outcome.result] -= 1
