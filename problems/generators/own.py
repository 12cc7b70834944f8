"""The generator of a problem that a user defines, from the hooks on its class."""

from collections.abc import Callable, Iterator

from problems.errors import InputError
from problems.generators.dice import Dice
from problems.generators.generator import Generator
from problems.problem import Problem


class OwnProblem(Generator[Problem]):
    @property
    def tiny_size(self) -> str:  # type: ignore[override]
        return f"as in {self.problem.__name__}.tiny" if self.problem.defines("tiny") else ""

    def tiny(self, size: int) -> Iterator[Problem]:
        return iter(self.problem.tiny(size))

    def random(self, dice: Dice, size: int) -> Problem:
        instance = self.problem.generate(dice, size)
        if not isinstance(instance, self.problem):
            name = self.problem.__name__
            raise InputError(f"{name}.generate returned a {type(instance).__name__}, not a {name}")
        return instance

    def ladders(self) -> dict[str, Callable[[int], Problem]]:
        def largest(size: int, bits: int) -> Problem:
            # The largest of several, since chance would make a ladder ragged.
            drawn = (self.random(Dice(seed, bits), size) for seed in range(5))
            return max(drawn, key=lambda instance: len(repr(instance)))

        return {
            "items": lambda size: largest(size, 4),
            "bits in each number": lambda bits: largest(3, bits),
        }

    def count(self, instance: Problem) -> int:
        lists = (value for value in self.to_data(instance).values() if isinstance(value, list))
        return max(map(len, lists), default=0)
