"""Generators of formulas."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, product
from math import log2

from problems.classical.formulas import Sat, ThreeSat
from problems.generators.dice import Dice
from problems.generators.generator import Data, Generator, Ramp, Sample, compositions


class Formulas(Generator[Sat]):
    items = "variables"
    tiny_size = "variables plus clauses plus literals"
    has_numbers = False

    def tiny(self, size: int) -> Iterator[Sat]:
        for variables, clauses, length in compositions(size, 3):
            literals = [sign * v for v in range(1, variables + 1) for sign in (1, -1)]
            for widths in compositions(length, clauses):
                if self.problem is not ThreeSat or max(widths, default=0) <= 3:
                    for chosen in product(*(product(literals, repeat=w) for w in widths)):
                        yield self.problem(variables, chosen)

    def random(self, dice: Dice, size: int) -> Sat:
        widths = self._widths(dice, size)
        # About half of the formulas are satisfiable with so many clauses for each variable.
        kept = sum(1 - 2.0 ** -min(width, size) for width in widths) / len(widths)
        ratio = min(6, -0.9 / log2(kept)) if size else 0
        count = round(size * ratio * dice.uniform(0.7, 1.4))
        return self.problem(size, [_clause(dice, size, widths) for _ in range(count)])

    def planted(self, dice: Dice, size: int) -> Sample:
        truth = dice.share()
        model = [v if dice.chance(truth) else -v for v in range(1, size + 1)]
        widths, clauses = self._widths(dice, size), []
        for _ in range(dice.randint(1, dice.choice([1, 2, 4]) * size) if size else 0):
            clause = _clause(dice, size, widths)
            needed = dice.choice([len(clause) - 1, dice.randrange(len(clause))])
            if dice.chance(0.5):
                # A clause that hangs on one literal shows whether that literal gets lost.
                clause = [-model[abs(literal) - 1] for literal in clause]
            clause[needed] = model[abs(clause[needed]) - 1]
            clauses.append(clause)
        if dice.chance(0.25):
            clauses = dice.shuffled(clauses + [[literal] for literal in model])
        return Sample(self.problem(size, clauses), model)

    def near(self, dice: Dice, instance: Sat) -> Sat:
        clauses = list(instance.clauses)
        if not clauses:
            return self.problem(instance.variables, [[]])
        at = dice.randrange(len(clauses))
        if dice.chance(0.5):
            clauses[at] = tuple(-literal for literal in clauses[at])
        else:
            clauses += [(-literal,) for literal in dict.fromkeys(clauses[at])]
        return self.problem(instance.variables, clauses)

    def ramp(self, dice: Dice, instance: Sat) -> Ramp:
        size = instance.variables
        widths = dice.choice([(1,), (1, 2), (2, 3)])
        more = [*(_clause(dice, size, widths) for _ in range(5 * size)), []]
        return Ramp(len(more), lambda n: self.problem(size, [*instance.clauses, *more[:n]]))

    def _widths(self, dice: Dice, size: int) -> Sequence[int]:
        if dice.style == "plain":
            return (3,) if self.problem is ThreeSat else (2, 3, 3, 4)
        choices = [(3,), (2, 3), (1, 2, 3), (1, 2)]
        wide = [(1, 4), (1, 2, 5, 6), (1, 1, 2, size or 1), (1, 2, 3, 4, 7, 9)]
        return dice.choice(choices if self.problem is ThreeSat else choices + wide)

    def ladders(self) -> dict[str, Callable[[int], Sat]]:
        def ring(n: int, *signs: tuple[int, ...]) -> list[list[int]]:
            return [
                [sign * ((v + step) % n + 1) for step, sign in enumerate(pattern)]
                for v in range(n)
                for pattern in signs
            ]

        def refuted_late(n: int) -> Sat:
            return self.problem(n, [*ring(n, (1, 1, -1)), [n], [-n]])

        ladders: dict[str, Callable[[int], Sat]] = {
            "variables and as many clauses": lambda n: self.problem(n, ring(n, (1, -1, 1))),
            "variables of an unsatisfiable formula": refuted_late,
            "clauses with no variable in common": lambda m: self.problem(
                3 * m, [[3 * i + 1, -3 * i - 2, 3 * i + 3] for i in range(m)]
            ),
        }
        if self.problem is not ThreeSat:
            ladders["literals in a clause"] = lambda n: Sat(n, [range(1, n + 1), range(-n, 0)])
        return ladders

    def count(self, instance: Sat) -> int:
        return instance.variables

    def cuts(self, data: Data) -> Iterator[Data]:
        variables, clauses = data["variables"], data["clauses"]

        def without(v: int, rest: list[list[int]]) -> Data:
            renamed = [[x - (x > v) + (x < -v) for x in clause if abs(x) != v] for clause in rest]
            return data | {"variables": variables - 1, "clauses": renamed}

        for v in range(variables, 0, -1):
            for true in v, -v:
                yield without(v, [clause for clause in clauses if true not in clause])
        for u, v in combinations(range(1, variables + 1), 2):
            for image in u, -u:
                merged = {v: image, -v: -image}
                yield without(v, [[merged.get(x, x) for x in clause] for clause in clauses])


def _clause(dice: Dice, variables: int, widths: Sequence[int]) -> list[int]:
    width, pool = dice.choice(widths), range(1, variables + 1)
    if dice.style == "repeats":
        chosen = dice.choices(pool, k=width)
    else:
        chosen = dice.sample(pool, min(width, variables))
    return [v if dice.chance(0.5) else -v for v in chosen]
