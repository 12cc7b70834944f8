"""Inventing a reduction: the first candidate that survives the examples and the proof or test."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from deciders.cores import cores
from deciders.deadline import Deadline
from deciders.options import stops
from deciders.results import why_stopped
from problems import Problem, ShapedProblem, problem_named
from proofs.gadgets.proof import prove_gadgets
from reductions.checker import Options, Report, check
from reductions.checker.running.subjects import InMemory
from reductions.checker.search import PASSES
from reductions.inventing.candidates import Candidate, Plan, obstacle, plans_for
from reductions.inventing.examples import Examples, Undecided, fixed_no
from reductions.inventing.listing import families
from reductions.inventing.solving import solved
from reductions.inventing.statements import Statement, bound_in_words

_SECONDS_TO_PROVE = 10


@dataclass
class Invention:
    """The `statement` of the reduction, if one was found, and what was tried.

    `ruled_out` counts the candidates that failed, and `counterexamples` those that fell to each
    instance. Among them are all that are listed with a gadget for each `part` and at most
    `complete_up_to` further items. Those that were `set_aside` were too hard to judge. A reduction
    that is only tested has the checker's `report`.
    """

    status: Literal["proved", "tested", "unknown"] = "unknown"
    statement: Statement | None = None
    report: Report | None = None
    reason: str = ""  # why nothing was found, or why it is not proved
    interrupted: bool = False
    ruled_out: int = 0
    set_aside: int = 0
    part: str = ""
    complete_up_to: int | None = None
    counterexamples: Counter[ShapedProblem] = field(default_factory=Counter)


def invent(
    source: type[Problem] | str,
    target: type[Problem] | str,
    time_limit: float | None = 60,
    *,
    seed: int = 0,
    workers: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
    interruptible: bool = False,
) -> Invention:
    """Search for a frame, gadgets and a bound that reduce one problem to another.

    >>> found = invent("vertex-cover", "hitting-set")
    >>> found.status, found.statement.gadgets, found.statement.bound
    ('proved', {'edge u v': '{u, v}'}, 'k')

    `seed` and `workers` are for the checker. Ctrl-C raises as usual, unless `interruptible` asks
    for the account so far.
    """
    deadline = Deadline(time_limit)
    source, target = (problem_named(p) if isinstance(p, str) else p for p in (source, target))
    plans = plans_for(source, target)
    if reason := obstacle(plans[0]):
        return Invention(reason=reason)
    options: Options = {"seed": seed, "workers": workers or cores(), "progress": progress}
    search = _Search(plans, deadline, options, progress)
    try:
        search.run()
    except stops({"interruptible": interruptible}) as stop:
        search.result.interrupted = isinstance(stop, KeyboardInterrupt)
        if search.result.status == "unknown":
            search.result.reason = why_stopped(stop)
    return search.account()


class _Search:
    def __init__(
        self, plans: list[Plan], deadline: Deadline, options: Options, tell: Callable[[str], None]
    ):
        self._plans, self._deadline, self._options, self._tell = plans, deadline, options, tell
        self._examples: dict[Plan, Examples] = {}
        self._open: Counter[tuple[str, int]] = Counter()  # by their part and their further items
        self._is_listing = False
        self.result = Invention(part=plans[0].part.name)

    def run(self) -> None:
        result = self.result
        for candidate in self._candidates():
            self._deadline.tick()  # one whose images are all remembered starts no search
            if (plan := candidate.plan) not in self._examples:
                self._examples[plan] = Examples(plan, self._deadline)
            try:
                factors = self._examples[plan].bound_for(candidate)
                if factors is not None and self._is_confirmed(candidate, factors):
                    return
                result.ruled_out += 1
            except Undecided:
                result.set_aside += 1
                self._open[plan.part.name, candidate.further] += 1
        result.reason = "this search has no more candidates"
        if len(self._plans[0].widths) > 1:
            result.reason += ", as each width of clause needs a gadget that only a solver can find"

    def account(self) -> Invention:
        """The result, with what has been ruled out."""
        for examples in self._examples.values():
            for example, count in examples.rejected.items():
                if example is not None:
                    self.result.counterexamples[example.instance] += count
        sizes = (further for part, further in +self._open if part == self.result.part)
        if self._is_listing and (least := min(sizes, default=0)):
            self.result.complete_up_to = least - 1
        return self.result

    def _candidates(self) -> Iterator[Candidate]:
        # A listed candidate may be right on small graphs by luck, so the solver's go first.
        for plan in self._plans:
            self._tell("asking a solver for gadgets")
            yield from solved(plan, self._deadline)
        listed = families(self._plans, self._deadline)
        self._open.update((family.plan.part.name, family.further) for family in listed)
        self._is_listing = True
        for family in listed:
            for candidate in family.candidates(self._deadline):
                self._tell(f"{self.result.ruled_out:,} candidates ruled out")
                yield candidate
            self._open[family.plan.part.name, family.further] -= 1

    def _is_confirmed(self, candidate: Candidate, factors: Mapping[str, int]) -> bool:
        """Whether it is proved or passes. It is the result for as long as that seems so."""
        plan, result = candidate.plan, self.result
        no = fixed_no(plan.target, self._deadline) if _needs_a_no(plan, factors) else None
        statement = Statement(plan, candidate.gadgets, bound_in_words(plan, factors), no)
        reduction = statement.reduction()
        self._tell("trying to prove a candidate")
        left = self._deadline.remaining
        seconds = _SECONDS_TO_PROVE if left is None else min(left, _SECONDS_TO_PROVE)
        proof = prove_gadgets(reduction, Deadline(seconds))
        if proof.counterexample is not None:
            self._examples[plan].keep(plan.source.from_json(proof.counterexample))
            return False
        if proof.status == "proved":
            result.status, result.statement = "proved", statement
            return True
        for passes in 1, PASSES:
            self._deadline.tick()
            limits: Options = {"passes": passes, "time_limit": self._deadline.remaining}
            report = check(InMemory(reduction), **self._options | limits)
            if report.verdict == "refuted":
                self._examples[plan].keep(report.counterexample)
                result.status, result.statement, result.report = "unknown", None, None
                return False
            if report:
                result.status, result.statement, result.report = "tested", statement, report
                result.reason = proof.reason
            elif result.statement is None:
                self._deadline.tick()
                raise Undecided
        return True


def _needs_a_no(plan: Plan, factors: Mapping[str, int]) -> bool:
    """Whether an empty clause makes a no, or the bound of a minimum may fall below 0."""
    objective = plan.target.objective
    is_floored = objective is not None and objective.sign > 0 and not objective.signed
    may_fall = is_floored and any(factor < 0 for factor in factors.values())
    return may_fall or (0 in plan.part.widths(plan.source) and not plan.allows_an_empty_clause)
