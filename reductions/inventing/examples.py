"""Small instances of the source with their answers, on which candidates are tried.

The smallest few settle a candidate's bound. Then come those that have rejected an earlier
candidate, and last the rest. So most candidates fall after a few tiny images.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice, product
from typing import Any

import sympy

from deciders.deadline import Deadline
from problems import InputError, ShapedProblem
from problems.generators import generator_of, random_instance
from problems.objectives import loosest, with_bound
from reductions.checker.deciding import Decider
from reductions.checker.work import Work
from reductions.gadgets.construction import Construction
from reductions.gadgets.figure import construction_of
from reductions.gadgets.targets import bound_field, constant_of
from reductions.inventing.candidates import Candidate, Plan

_LISTED = 120  # instances of the source
_LARGEST = 9  # size up to which they are listed
_SIZES_DRAWN, _DRAWN = (3, 4, 5, 6), 12  # and so many random ones of each of these sizes
_EFFORT = 90_000  # steps for one decision; too few for the checker's decider to load CP-SAT
_REMEMBERED = 20_000  # images


class Undecided(Exception):
    """An instance was too hard."""


@dataclass(frozen=True, eq=False)
class Example:
    """An instance without a bound. If it `is_solvable`, `counts` also has its optimum, if any."""

    instance: ShapedProblem
    is_solvable: bool
    counts: Mapping[str, int]
    size: int


class Examples:
    """The examples of one plan. `rejected` counts the candidates that each has ruled out.

    The key None counts those to which no bound could be fitted.
    """

    def __init__(self, plan: Plan, deadline: Deadline):
        self._plan, self._deadline = plan, deadline
        self._decider = Decider(plan.target, _EFFORT, Work())
        self._optimum = lru_cache(_REMEMBERED)(self._optimum_of)
        self._is_yes = lru_cache(_REMEMBERED)(self._decided)
        self._bare = _construction(plan, {})
        self.rejected: Counter[Example | None] = Counter()
        self._kept: list[Example] = []
        self._rest: list[Example] = []
        for instance in _small_instances(plan.source):
            with suppress(Undecided):
                self._rest += self._example(instance)
            if len(self._rest) >= _LISTED:
                break
        for instance in _drawn_instances(plan.source):
            with suppress(Undecided):
                self._rest += self._example(instance)
        self._rest.sort(key=lambda example: example.size)
        self._basis, self._terms, self._inverse = _basis(self._rest if plan.is_fitted else [])

    def keep(self, instance: ShapedProblem) -> None:
        """Try this instance on every later candidate."""
        objective = instance.objective
        with suppress(Undecided):
            self._kept += self._example(
                objective.bounded(instance, None) if objective else instance
            )
        self._kept.sort(key=lambda example: example.size)

    def bound_for(self, candidate: Candidate) -> Mapping[str, int] | None:
        """The factor of each count in a bound that is right on all examples, or None.

        Raises `Undecided` if one of the first images is too hard.
        """
        try:
            built = _construction(self._plan, candidate.gadgets)
            bound = self._fitted(built)
        except InputError:  # the target allows no such instance
            bound = None
        if bound is None:
            self.rejected[None] += 1
            return None
        wrong = next((e for e in self._kept if not self._is_right(built, bound, e)), None)
        if wrong is None:
            with suppress(Undecided):  # the rest are larger still, and are left to the checker
                wrong = next((e for e in self._rest if not self._is_right(built, bound, e)), None)
            if wrong is None:
                return bound
            self._rest.remove(wrong)
            self._kept = sorted([*self._kept, wrong], key=lambda example: example.size)
        self.rejected[wrong] += 1
        return None

    def _example(self, p: Any) -> list[Example]:
        """The instance as an example, unless an empty clause makes its image a fixed no."""
        items, scopes = self._bare.outline(p)
        if not all(scopes) and not self._plan.allows_an_empty_clause:
            return []
        counts = self._bare.counts(items, scopes)
        if self._plan.part.width is None:
            counts = {name: counts.get(name, 0) for name in _counts_of_a_formula(self._plan)}
        size = items + len(scopes)
        if not p.objective:
            return [Example(p, self._decided(p, is_source=True), counts, size)]
        optimum = self._optimum_of(p, is_source=True)
        return [Example(p, optimum is not None, {p.objective.bound: optimum or 0} | counts, size)]

    def _fitted(self, built: Construction) -> dict[str, int] | None:
        """The one bound that the optima of the first images allow."""
        optima = []
        for example in self._basis:
            if (optimum := self._optimum(built.image(example.instance, None))) is None:
                return None
            optima.append(optimum + _offset(built, example))
        bound = {}
        for term, (factors, divisor) in zip(self._terms, self._inverse, strict=True):
            bound[term], rest = divmod(sum(map(int.__mul__, factors, optima)), divisor)
            if rest:
                return None
        source, target = self._plan.source.objective, self._plan.target.objective
        if source and target and bound.get(source.bound, 0) * source.sign * target.sign <= 0:
            return None
        if target and self._basis and len(self._plan.widths) > 1:
            # No yes has a clause of such a width, so each puts the bound out of reach.
            for term in _counts_of_a_formula(self._plan):
                if not any(example.counts[term] for example in self._basis):
                    bound[term] = -target.sign
        return bound

    def _is_right(self, built: Construction, bound: Mapping[str, int], example: Example) -> bool:
        try:
            image = built.image(example.instance, None)
        except InputError:
            return False
        if not self._plan.is_fitted:
            return self._is_yes(image) == example.is_solvable
        value = sum(factor * example.counts[term] for term, factor in bound.items())
        value -= _offset(built, example)
        if not example.is_solvable and self._plan.source.objective:
            return not self._is_yes(loosest(image))
        if not example.is_solvable:
            return not self._reaches(image, value)
        # Even a yes may not beat the bound: beside a no, what it has to spare would hide that.
        return self._reaches(image, value) and not self._reaches(
            image, value - image.objective.sign
        )

    def _reaches(self, image: Any, value: int) -> bool:
        question = with_bound(image, value)
        if question is None:  # the value is below 0, and the objective never is
            return image.objective.sign < 0 and self._is_yes(loosest(image))
        return self._is_yes(question)

    def _decided(self, p: Any, is_source: bool = False) -> bool:
        self._deadline.tick()
        answer = self._decider.source(p) if is_source else self._decider.image(p)
        if answer.word == "unknown":
            raise Undecided
        return answer.word == "yes"

    def _optimum_of(self, p: Any, is_source: bool = False) -> int | None:
        self._deadline.tick()
        found = self._decider.optimum(p, self._decider.source if is_source else self._decider.image)
        if found.better.word == "unknown":
            raise Undecided
        return found.value


def fixed_no(problem: type[ShapedProblem], deadline: Deadline) -> ShapedProblem | None:
    """A small instance whose answer is no, if one is found."""
    decider, objective = Decider(problem, _EFFORT, Work()), problem.objective
    for instance in islice(_small_instances(problem), 20 * _LISTED):
        deadline.tick()
        questions: list[ShapedProblem | None]
        questions = [with_bound(instance, k) for k in (0, 1, -1)] if objective else [instance]
        for question in filter(None, questions):
            if decider.image(question).word == "no":
                return question
    return None


def _counts_of_a_formula(plan: Plan) -> list[str]:
    """One for each gadget."""
    clauses = [f"clauses_{w}" for w in plan.widths] if len(plan.widths) > 1 else ["clauses"]
    return ["", "variables", *clauses, *(["clauses_0"] if plan.allows_an_empty_clause else [])]


def _small_instances(problem: type[ShapedProblem]) -> Iterator[Any]:
    generator = generator_of(problem)
    return chain.from_iterable(map(generator.distinct, range(_LARGEST + 1)))


def _drawn_instances(problem: type[ShapedProblem]) -> Iterator[Any]:
    generator = generator_of(problem)
    for size, seed in product(_SIZES_DRAWN, range(_DRAWN)):
        with suppress(InputError):  # the problem may allow no instance of this size
            yield generator.without_bound(random_instance(problem, size, seed))


def _construction(plan: Plan, gadgets: Mapping[str, str]) -> Construction:
    """Its images have the plan's constant as their bound, or else none."""
    gadgets = gadgets or {" ".join([plan.part.name, *(f"x{i}" for i in range(plan.width))]): ""}
    if plan.constant is not None or not bound_field(plan.target):
        return construction_of(plan.source, plan.target, gadgets, plan.constant)
    return replace(construction_of(plan.source, plan.target, gadgets, 0), bound=None)


def _offset(built: Construction, example: Example) -> int:
    """What a bound counts and an image does not: the constant part of a QUBO's terms."""
    if built.shape.entries != "terms":
        return 0
    copies = built.copies(*built.outline(example.instance))
    return constant_of([entry for copy in copies for entry in copy.entries()])


def _basis(
    examples: Sequence[Example],
) -> tuple[list[Example], list[str], list[tuple[list[int], int]]]:
    """The first examples whose counts are independent, and the counts that a bound needs.

    For each of those counts there follows how its factor comes from the optima of the examples'
    images: by a factor for each, and a divisor.
    """
    if not (solvable := [example for example in examples if example.is_solvable]):
        return [], [], []
    terms = sorted(solvable[0].counts, key=lambda term: term == "isolated")
    matrix = sympy.Matrix([[example.counts[term] for term in terms] for example in solvable])
    rows, columns = matrix.T.rref()[1], matrix.rref()[1]
    square = matrix.extract(list(rows), list(columns))
    inverse = [(list(map(int, row)), int(square.det())) for row in square.adjugate().tolist()]
    return [solvable[i] for i in rows], [terms[i] for i in columns], inverse
