from collections.abc import Iterator, Sequence

from problems import Ask, NumberProblem, Subset, SubsetOf


class Knapsack(NumberProblem):
    """Is there a subset of the weights whose sum is exactly the target?

    A certificate lists the positions of the chosen weights. The empty subset has the sum 0.

    >>> Knapsack([1, 2, 3], 4).describe([0, 2])
    'take 1 + 3 = 4'
    """

    aliases = ("subset-sum",)
    assumed = True
    target: int
    certificate = SubsetOf("weights")

    def faults(self, chosen: Subset) -> Iterator[str]:
        if (total := chosen.total(self.weights)) != self.target:
            total, target = map(self.in_unit, (total, self.target))
            yield self.fault("the chosen weights sum to {}, not to {}", total, target)

    def describe(self, certificate: Sequence[int]) -> str:
        total = f" = {self.in_unit(self.target)}" if len(certificate) > 1 else ""
        return f"take {self.as_sum(certificate)}{total}"

    def self_reduce(self, ask: Ask) -> list[int]:
        return self.needed("weights", ask)


SubsetSum = Knapsack
