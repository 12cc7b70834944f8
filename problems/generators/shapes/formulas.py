"""The generator of formulas."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from math import log2
from typing import Any

from problems.combinatorics.counting import compositions
from problems.dice import Dice
from problems.generators import isomorphism
from problems.generators.families.formulas import fitted, formulas, twisted, variables_of
from problems.generators.generator import Data, Ramp, Weight
from problems.generators.shaped import Edit, Regular, Shaped
from problems.shapes.formula import FormulaProblem
from problems.shapes.record import Origins
from problems.spaces.subsets import AssignmentOf

Clauses = Sequence[Sequence[int]]
_MOST_VARIABLES = 16  # in a structured formula
_MOST_COPIED = 5  # variables
_WIDEST_TIGHT = 8


class Formulas(Shaped[FormulaProblem]):
    shape = FormulaProblem
    items = "variables"
    parts = ("variables",)

    @property
    def shape_size(self) -> str:  # type: ignore[override]
        return "variables plus clauses" + ("" if self.problem.exactly else " plus literals")

    @property
    def shape_unit(self) -> str:  # type: ignore[override]
        if self.problem.exactly:
            return "clauses (an unused variable counts as one)"
        return "literals (an empty clause or an unused variable counts as one)"

    @property
    def quickly_listed(self) -> int:  # type: ignore[override]
        return 3 if self.problem.exactly else 5

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        if exactly := self.problem.exactly:
            for variables, count in compositions(size, 2):
                chosen = combinations(range(1, variables + 1), exactly)
                possible = [c for each in chosen for c in product(*((v, -v) for v in each))]
                for clauses in product(possible, repeat=count):
                    yield {"variables": variables, "clauses": clauses}
            return
        for variables, length, count in compositions(size, 3):
            literals = [sign * v for v in range(1, variables + 1) for sign in (1, -1)]
            for widths in compositions(length, count):
                if max(widths, default=0) <= self.problem.widest:
                    for clauses in product(*(product(literals, repeat=w) for w in widths)):
                        yield {"variables": variables, "clauses": clauses}

    def shape_weight(self, p: FormulaProblem) -> Weight:
        literals = 0 if p.exactly else sum(map(len, p.clauses))
        return p.variables + len(p.clauses) + literals, p.variables, literals

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        exactly = self.problem.exactly
        for unused, empty, rest in compositions(size, 3):
            if not exactly:
                found = isomorphism.families(rest, 2, self.problem.widest, True)
            else:
                found = iter(()) if empty else isomorphism.uniform_families(rest, 2, exactly)
            for used, rows in found:
                clauses = [[-v - 1 if negated else v + 1 for v, negated in row] for row in rows]
                yield {"variables": used + unused, "clauses": clauses + [[]] * empty}

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        for formula in formulas(dice):
            clauses = fitted(formula, self.problem.widest, self.problem.exactly)
            if (variables := variables_of(clauses)) <= _MOST_VARIABLES and len(clauses) <= 64:
                yield {"variables": variables, "clauses": clauses}

    def renamed(self, dice: Dice, p: FormulaProblem) -> FormulaProblem:
        order, places = dice.shuffled(p.items_of("variables")), dice.shuffled(p.items_of("clauses"))
        new = {sign * old: sign * v for v, old in enumerate(order, start=1) for sign in (1, -1)}
        clauses = [[new[x] for x in dice.shuffled(p.clauses[i])] for i in places]
        return p.rebuilt({"variables": order, "clauses": places}, clauses=clauses)

    def edited(self, dice: Dice, p: FormulaProblem) -> FormulaProblem:
        def literal() -> int:
            return dice.randint(1, p.variables + (not p.variables or dice.chance(0.3))) * sign()

        def sign() -> int:
            return dice.choice([1, -1])

        clauses, kind = list(map(list, p.clauses)), dice.randrange(10)
        if not clauses or kind < 2:
            clauses.append([literal() for _ in range(p.exactly or dice.choice([1, 2, 2, 3, 3]))])
        elif kind == 2:
            return p.without("clauses", [dice.randrange(len(clauses))])
        elif kind == 9:  # a small part of its own, which may use up what the rest has to spare
            part = self.random_shape(dice, self.problem.exactly or dice.randint(1, 3))["clauses"]
            if p.variables <= _MOST_COPIED and dice.chance(0.5):  # or a second copy of all
                part = p.clauses
            shift = p.variables
            clauses += ([x + shift if x > 0 else x - shift for x in clause] for clause in part)
        elif kind == 3:
            clauses = twisted(dice, clauses)
        elif kind == 4 or not (clause := dice.choice(clauses)):
            clause = dice.choice(clauses)
            clause.insert(dice.randint(0, len(clause)), literal())
        else:
            at = dice.randrange(len(clause))
            clause[at : at + 1] = dice.choice([[], [-clause[at]], [-clause[at]], [literal()]])
        variables = max(p.variables, variables_of(clauses))
        kept = [v if v <= p.variables else None for v in range(1, variables + 1)]
        origins: Origins = {"variables": kept, "clauses": range(len(clauses))}
        return p.rebuilt(origins, variables=variables, clauses=clauses)

    def random_shape(self, dice: Dice, size: int) -> Data:
        widths = self._widths(dice, size)
        # About half of the formulas are satisfiable with so many clauses for each variable.
        kept = sum(1 - 2.0 ** -min(width, size) for width in widths) / len(widths)
        ratio = min(6, -0.9 / log2(kept)) if size else 0
        # Problems that ask more of a clause turn at lower ratios.
        count = round(size * ratio * dice.uniform(0.7, 1.4) / dice.choice([1, 1, 1, 2, 6]))
        return {"variables": size, "clauses": self._clauses(dice, size, widths, count)}

    def around(
        self, dice: Dice, p: FormulaProblem, certificate: Any
    ) -> Iterator[Edit[FormulaProblem]]:
        if not isinstance(p.certificate, AssignmentOf):
            return

        def satisfied(clause: Sequence[int], by_one: bool) -> list[int]:
            # A clause that hangs on one literal shows whether that literal gets lost.
            literals = [-certificate[abs(x) - 1] if by_one else x for x in clause]
            needed = dice.choice([len(clause) - 1, dice.randrange(len(clause))])
            literals[needed] = certificate[abs(clause[needed]) - 1]
            return literals

        clauses = [satisfied(clause, dice.chance(0.5)) for clause in p.clauses if clause]
        if dice.chance(0.25):
            yield partial(_with, p, dice.shuffled(clauses + [[literal] for literal in certificate]))
        yield partial(_with, p, clauses)
        for least in 1, 2:
            yield partial(_with, p, [satisfied(c, True) for c in p.clauses if len(c) >= least])

    def changed(self, dice: Dice, p: FormulaProblem) -> FormulaProblem:
        clauses = list(p.clauses)
        if not clauses:
            return _with(p, [[]])
        at = dice.randrange(len(clauses))
        if dice.chance(0.5):
            clauses[at] = tuple(-literal for literal in clauses[at])
        else:
            clauses += [(-literal,) for literal in dict.fromkeys(clauses[at])]
        return _with(p, clauses)

    def tight_shapes(self, dice: Dice) -> Iterator[Data]:
        """A clause of each width, denied literal by literal or by all other choices of signs."""
        for width in range(1, int(min(self.problem.widest, _WIDEST_TIGHT)) + 1):
            clause = [dice.choice([v, -v]) for v in dice.shuffled(range(1, width + 1))]
            denials = [[[-literal] for literal in clause]]
            if width <= 3:
                denials.append([[-literal] * width for literal in clause])
                denials.append(list(map(list, product(*((x, -x) for x in clause))))[1:])
            yield from ({"variables": width, "clauses": [clause, *each]} for each in denials)

    def shape_ramp(self, dice: Dice, p: FormulaProblem) -> Ramp:
        size = p.variables
        if exactly := self.problem.exactly:
            more = self._clauses(dice, size, [exactly], 2**exactly * size)
        else:
            widths = self._narrow(dice.choice([(1,), (1, 2), (2, 3)]))
            more = [*self._clauses(dice, size, widths, 5 * size), []]
        return Ramp(len(more), lambda n: _with(p, [*p.clauses, *more[:n]]))

    def _widths(self, dice: Dice, size: int) -> Sequence[int]:
        if self.problem.exactly:
            return [self.problem.exactly]
        is_wide = self.problem.widest > 3
        if dice.style == "plain":
            return self._narrow((2, 3, 3, 4) if is_wide else (3,))
        wide = [(1, 4), (1, 2, 5, 6), (1, 1, 2, size or 1), (1, 2, 3, 4, 7, 9)]
        return self._narrow(
            dice.choice([(3,), (2, 3), (1, 2, 3), (1, 2), *(wide if is_wide else ())])
        )

    def _narrow(self, widths: Iterable[int]) -> list[int]:
        return [int(min(width, self.problem.widest)) for width in widths]

    def _clauses(self, dice: Dice, size: int, widths: Sequence[int], count: int) -> list[list[int]]:
        pool, exactly, clauses = range(1, size + 1), self.problem.exactly, []
        for width in dice.choices(widths, k=count if size >= (exactly or 1) else 0):
            if dice.style == "repeats" and not exactly:
                chosen = dice.choices(pool, k=width)
            else:
                chosen = dice.sample(pool, min(width, size))
            clauses.append([v if dice.chance(0.5) else -v for v in chosen])
        return clauses

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        exactly = self.problem.exactly
        width = exactly or int(min(3, self.problem.widest))

        def formula(variables: int, clauses: Clauses) -> Regular:
            return Regular({"variables": variables, "clauses": clauses}, len(clauses))

        def ring(n: int, negated: int) -> list[list[int]]:
            steps = range(width if n >= (exactly or 1) else 0)
            rows = (
                [((v + i) % n + 1) * (-1 if i == negated else 1) for i in steps] for v in range(n)
            )
            return [clause for clause in rows if clause]

        def contradiction(n: int) -> Clauses:
            last = range(max(1, n - (exactly or 1) + 1), n + 1)
            return list(product(*((v, -v) for v in last))) if n >= (exactly or 1) else []

        def alternating(n: int) -> Clauses:
            """Brute force comes late to its model, whichever truth value it tries first."""
            span = exactly or 1
            windows = (range(first, first + span) for first in range(1, n - span + 2))
            clauses = (each for own in windows for each in product(*((v, -v) for v in own)))
            return [each for each in clauses if any((x > 0) == (x % 2 == 1) for x in each)]

        ladders: dict[str, Callable[[int], Regular]] = {
            "variables and as many clauses": lambda n: formula(n, ring(n, 1)),
            "variables of an unsatisfiable formula": lambda n: formula(
                n, [*ring(n, 2), *contradiction(n)]
            ),
            "clauses with no variable in common": lambda m: formula(
                width * m,
                [[(-1) ** j * (width * i + j + 1) for j in range(width)] for i in range(m)],
            ),
        }
        if self.problem.widest > 1_000 and not exactly:
            ladders["literals in a clause"] = lambda n: formula(n, [range(1, n + 1), range(-n, 0)])
        ladders["variables of a formula with one model"] = lambda n: formula(n, alternating(n))
        return ladders

    def shape_special_ladders(self) -> dict[str, Callable[[int], Regular]]:
        """Unsatisfiable formulas: of Horn clauses, and of clauses with two literals."""

        def implications(n: int, *ends: list[int]) -> Regular:
            clauses = [*([-v, v + 1] for v in range(1, n)), *ends]
            return Regular({"variables": n, "clauses": clauses}, len(clauses))

        def late_contradiction(n: int, clause_of: Callable[[int], tuple[int, int]]) -> Regular:
            """Backtracking meets it again for each way to satisfy the clauses before it."""
            x = max(1, n - 1)
            clauses = [*map(clause_of, range(1, x - 1)), *product((x, -x), (x + 1, -x - 1))]
            return Regular({"variables": x + 1, "clauses": clauses}, len(clauses))

        return {
            "variables in a chain of implications": lambda n: implications(n, [1], [-n]),
            "variables in clauses of two": lambda n: implications(
                n + 2, [1, 2], [1, -2], [-n - 1, -n - 2]
            ),
            "variables in tautologies and a contradiction": lambda n: late_contradiction(
                n, lambda v: (v, -v)
            ),
            "variables in a path and a contradiction": lambda n: late_contradiction(
                n, lambda v: (v, v + 1)
            ),
        }

    def shape_cuts(self, p: FormulaProblem) -> Iterator[Edit[FormulaProblem]]:
        def fixed(literal: int) -> FormulaProblem:
            return p.given(literal).without("variables", [abs(literal)])

        def merged(v: int, image: int) -> FormulaProblem:
            new = {v: image, -v: -image}
            clauses = [[new.get(x, x) for x in clause] for clause in p.clauses]
            return _with(p, clauses).without("variables", [v])

        for v in range(p.variables, 0, -1):
            yield from (partial(fixed, v), partial(fixed, -v))
        for u, v in combinations(range(1, p.variables + 1), 2):
            yield from (partial(merged, v, u), partial(merged, v, -u))


def _with(p: FormulaProblem, clauses: Clauses) -> FormulaProblem:
    """Other clauses, which take over what the problem declares for those at their places."""
    return p.rebuilt({"clauses": range(len(clauses))}, clauses=clauses)
