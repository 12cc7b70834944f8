"""The gadgets of one size, as a linear program. The weight of each piece is a variable.

That is the method of Trevisan, Sorkin, Sudan and Williamson, with one change: which labelling of
the inner items serves an allowed row is left to z3. It reckons in exact fractions, and the weights
have no bound, so its no holds for all weights.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd, inf, lcm
from typing import Any

import z3

from deciders.deadline import Deadline
from deciders.runtime.outside import off_the_main_thread
from reductions.finding.kit import Build, Labelling, Task, Weights

_FIRST_SLICE = 500_000  # of z3's own units of work, which count as steps
_LAST_SLICE = 2**31


class WeightSearch:
    """Nothing beats the best value. A forbidden row misses it by 1, and an allowed one has it."""

    def __init__(self, kit: Weights, task: Task, extra: int, deadline: Deadline):
        self._kit, self._deadline, self._slice = kit, deadline, _FIRST_SLICE
        self._context = context = z3.Context()
        pieces = kit.pieces(range(1, task.outer + extra + 1))
        self._weight = {piece: z3.FreshReal(ctx=context) for piece in pieces}
        self._best = z3.FreshReal(ctx=context)
        self._rows = [w >= 0 for w in self._weight.values() if kit.negative_cost is None]
        self._ways: list[list[Any]] = []  # in which each allowed row may reach the best value
        for state, is_allowed in task.rows.items():
            values = [self._value(label) for label in kit.labellings(state, extra)]
            gap = 1 if is_allowed is False else 0
            self._rows += [value <= self._best - gap for value in values]
            if is_allowed:
                self._ways.append([value >= self._best for value in values])
        self._solver = z3.SimpleSolver(ctx=context)
        self._solver.add(*self._rows, *map(z3.Or, self._ways))
        self._model: Any = None

    def solve(self) -> Build | None:
        """A gadget, or None if there is none of this size."""
        # The labels of an inner item can be swapped, so one row may as well give them all 0.
        first = [ways[0] for ways in self._ways[:1]]
        return self._build() if self._check(self._solver, *first) else None

    def improvements(self, _build: Build) -> Iterator[Build]:
        """Ever better gadgets of this size. Each is the best for some choice of the labellings."""
        cost, conditions = self._cost()
        self._solver.add(*conditions)
        while True:
            program = z3.Optimize(ctx=self._context)
            chosen = [next(filter(self._holds, ways)) for ways in self._ways]
            program.add(*self._rows, *conditions, *chosen)
            program.minimize(cost)
            self._check(program)
            yield self._build()
            self._solver.add(cost < self._model.eval(cost, model_completion=True))
            if not self._check(self._solver):
                return

    def _value(self, label: Labelling) -> Any:
        self._deadline.tick(len(self._weight))
        gains = ((self._kit.gain(piece, label), w) for piece, w in self._weight.items())
        return self._sum([w if gain == 1 else gain * w for gain, w in gains if gain])

    def _sum(self, terms: list[Any]) -> Any:
        return z3.Sum(z3.RealVal(0, self._context), *terms)

    def _cost(self) -> tuple[Any, list[Any]]:
        """What a good gadget has little of, and the conditions that define it."""
        if self._kit.has_quality:
            return self._best, []
        sizes = [z3.FreshReal(ctx=self._context) for _ in self._weight]
        factors = 1, -(self._kit.negative_cost or 0)
        pairs = zip(sizes, self._weight.values(), strict=True)
        return self._sum(sizes), [size >= factor * w for size, w in pairs for factor in factors]

    def _holds(self, condition: Any) -> bool:
        return bool(z3.is_true(self._model.eval(condition, model_completion=True)))

    def _check(self, solver: Any, *assumed: Any) -> bool:
        solver.set("ctrl_c", False)  # or z3 would swallow it, and answer `unknown`
        while True:
            solver.set("rlimit", self._slice)
            seconds = inf if self._deadline.remaining is None else self._deadline.remaining
            stop = self._context.interrupt
            answer = off_the_main_thread(lambda: solver.check(*assumed), stop, seconds)
            if answer == z3.unsat:
                return False
            if answer == z3.sat:
                self._deadline.tick(_FIRST_SLICE // 20)
                self._model = solver.model()
                return True
            spent, self._slice = self._slice, min(2 * self._slice, _LAST_SLICE)
            self._deadline.tick(spent)

    def _build(self) -> Build:
        """The weights of the model, as the least whole numbers in that proportion."""
        exact: dict[tuple[int, ...], Fraction] = {
            piece: self._model.eval(w, model_completion=True).as_fraction()
            for piece, w in self._weight.items()
        }
        factor = lcm(*(w.denominator for w in exact.values()))
        whole = {piece: int(w * factor) for piece, w in exact.items() if w}
        divisor = gcd(*whole.values())
        return {piece: w // divisor for piece, w in whole.items()}
