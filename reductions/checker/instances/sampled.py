"""Step 1, by the thousand: middling instances, most of which stem from no other.

Where nothing slopes towards a fault, a new draw is worth more than a mutant, which is much like its
parent. All then depends on how many are decided. So dear instances get no more time than cheap
ones, and those that the claim does not concern are sieved out before their optimum is sought.
"""

from collections import Counter
from collections.abc import Generator, Iterator

from problems import Problem
from problems.objectives import lacks_bound, loosest
from reductions.checker.comparing import Case, Comparer, Outcome
from reductions.checker.findings import text_of
from reductions.checker.instances.kinds import SHORT_LISTING
from reductions.checker.instances.mutants import Mutants
from reductions.checker.plan import Batch

_Size = tuple[int, int]  # the items, and the binary digits of the length as text
_CHEAP = 1_500  # steps for an instance
_LISTED_SHARE = 0.1
_MOST_MUTANTS = 12
_GLANCES = 20  # after which it is known whether they are worth their time
_WORTH_A_GLANCE = 0.3  # the share that they must sieve out
_RECHECKED_SHARE = 0.1  # at the least, of those that a glance would sieve out


class Sampled(Mutants):
    """Fresh instances, each with the bounds next to its optimum."""

    watches = "lines"

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        self._tried, self._spent = Counter[_Size](), Counter[_Size]()
        self._is_glancing = False
        self._concerns = False  # the instance in hand has met the precondition, and was changed
        self._glances = self._sieved = self._rechecked = self._misjudged = 0  # instances

    def cases(self) -> Iterator[Case]:
        drawn = concerned = 0
        while not self.work.is_used_up:
            self.charge(instance := self.fresh())
            if not self._is_worth_a_trial(instance):
                continue
            yield from self._charged_cases(instance)
            drawn, concerned = drawn + 1, concerned + self._concerns
            # The rarer a draw that the claim concerns, the more of its mutants are worth a trial.
            mutants = min(drawn // concerned // 2, _MOST_MUTANTS) if self._concerns else 0
            for _ in range(mutants):
                if self._is_worth_a_trial(child := self.mutant(self.varied_dice(), instance)):
                    yield from self._charged_cases(child)

    def _size_of(self, instance: Problem) -> _Size:
        return self.generator.count(instance), len(text_of(instance)).bit_length()

    def _is_worth_a_trial(self, instance: Problem) -> bool:
        size = self._size_of(instance)
        is_affordable = self.dice.random() * self._spent[size] <= _CHEAP * self._tried[size]
        return is_affordable and self.is_hopeful(instance) and self.is_new(instance)

    def _charged_cases(self, instance: Problem) -> Iterator[Case]:
        before, size = self.work.spent, self._size_of(instance)
        yield from self._cases_of(self.generator.without_bound(instance))
        self._tried[size] += 1
        self._spent[size] += self.work.spent - before

    def _cases_of(self, instance: Problem) -> Iterator[Case]:
        """A glance has only one bound. The more often that has misled, the less it is trusted."""
        is_sieved = not (yield from self._passes_a_glance(instance))
        doubt = _RECHECKED_SHARE + 4 * self._misjudged / (1 + self._rechecked)
        if is_sieved and not self.dice.chance(doubt):
            self._sieved += 1
            return
        self._concerns = False
        yield from self.around_optimum(instance, SHORT_LISTING * self.dice.chance(_LISTED_SHARE))
        self._rechecked += is_sieved
        self._misjudged += is_sieved and self._concerns

    def _passes_a_glance(self, instance: Problem) -> Generator[Case, None, bool]:
        """Whether the instance meets the precondition, and its image is another instance."""
        if self.comparer.maps.checked.ignores_bound or not lacks_bound(instance):
            return True  # it is mapped before it is decided anyway
        if self._sieved < _WORTH_A_GLANCE * (self._glances - _GLANCES):
            return True
        if lacks_bound(loose := loosest(instance)):  # its objective has no known span
            return True
        self._is_glancing, self._concerns = True, False
        yield Case(loose)
        self._is_glancing, self._glances = False, self._glances + 1
        return self._concerns

    def is_wanted(self) -> bool:
        return not self._is_glancing

    def learn(self, case: Case, outcome: Outcome) -> None:
        self._concerns |= not outcome.is_turned_down and not self.is_unchanged(case, outcome)
