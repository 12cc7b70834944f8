from collections.abc import Iterator, Sequence
from typing import Any

from problems import Ask, Labels, LinearProblem, VectorOf, one_for_each, signed
from problems.objectives import MinimizeUnless
from problems.shapes.linear import Row, Terms


class ILP(LinearProblem):
    """Are there whole numbers within the bounds that meet every row, and the limit if there is one?

    The objective is `offset` plus each cost times its variable. It must be at most the limit, or
    at least the limit if `maximize` is set. A certificate lists the values of the variables.
    """

    aliases = ("integer-programming",)
    costs: tuple[int, ...] = one_for_each("variables", signed=True, default=0)
    offset: int = signed(0)
    maximize: bool = False
    certificate = VectorOf("variables", lambda p, v: p.domain(v))
    objective = MinimizeUnless(
        "maximize",
        lambda p, x: x.total(p.costs) + p.offset,
        bound="limit",
        noun="objective",
        signed=True,
        optional=True,
    )

    def faults(self, x: Labels) -> Iterator[str]:
        for i, row in enumerate(self.rows):
            if not row.allows(total := sum(c * x[v] for v, c in row.terms)):
                asked, left = self.row_in_words(row), row.in_unit(total)
                yield self.fault(
                    "row {rows} asks for {}, but its left side is {}", asked, left, rows=[i]
                )

    def cost_terms(self) -> Terms:
        """The objective without its offset."""
        return tuple((v, c) for v, c in enumerate(self.costs, start=1) if c)

    def rows_with_limit(self) -> Sequence[Row]:
        """The rows, and the limit on the objective as one more."""
        if (limit := self.objective.bound_of(self)) is None:
            return self.rows
        relation = ">=" if self.maximize else "<="
        return *self.rows, Row(self.cost_terms(), relation, limit - self.offset)

    def to_pulp(self) -> Any:
        """An `LpProblem` of PuLP. The limit, if there is one, is its last constraint."""
        from problems.shapes.libraries import pulp_problem

        return pulp_problem(self)

    def to_dimod(self) -> Any:
        """A `ConstrainedQuadraticModel`. It minimizes, so an objective to maximize is negated."""
        from problems.shapes.libraries import constrained_model

        return constrained_model(self)

    def self_reduce(self, ask: Ask) -> list[int]:
        """Halve the range of one variable after another."""
        lower, upper = list(self.lower), list(self.upper)
        for i, v in enumerate(self.variable_range):
            while lower[i] < (high := upper[i]):
                upper[i] = (lower[i] + high) // 2
                step = f"keep {self.item_in_words(v, 'variables')} at most {upper[i]}"
                if not ask(step, self.rebuilt(lower=lower, upper=upper)):
                    lower[i], upper[i] = upper[i] + 1, high
        return lower
