"""The source of chance for generators. It knows which numbers tend to break programs."""

from collections.abc import Sequence
from random import Random
from typing import Literal, TypeVar, get_args

Item = TypeVar("Item")
Style = Literal["plain", "uniform", "mixed", "repeats", "close", "multiples", "edges", "favourites"]
STYLES: tuple[Style, ...] = get_args(Style)
WORD_SIZES = (8, 16, 24, 31, 32, 53, 63, 64, 128)


class Dice(Random):
    """A `random.Random` that also draws numbers of about `bits` bits, all in one style.

    >>> dice = Dice(seed=1, bits=64, style="close")
    >>> [dice.number() - 2**64 in range(-4, 5) for _ in range(2)]
    [True, True]
    """

    def __init__(
        self, seed: int = 0, bits: int = 4, style: Style = "plain", favourites: Sequence[int] = ()
    ):
        super().__init__(seed)
        self.bits, self.style, self.favourites = bits, style, favourites
        self._repeated = [self.getrandbits(bits) for _ in range(self.randint(1, 3))]

    def varied(self) -> "Dice":
        """Other dice in any style, mostly with short numbers."""
        bits = self.choice([1, 2, 2, 3, 3, 4, 4, 5, 7, self.bits])
        return Dice(self.getrandbits(32), bits, self.choice(STYLES), self.favourites)

    def apart(self) -> "Dice":
        """Dice for one more field. Except in the plain style, they may be unlike these."""
        if self.style == "plain" or self.chance(0.6):
            return self
        bits = self.choice([1, 2, 3, 2 * self.bits, self.choice(WORD_SIZES[:-1])])
        return Dice(self.getrandbits(32), bits, self.choice(STYLES), self.favourites)

    def number(self) -> int:
        """A weight, a duration or the like. Only the plain style never gives 0."""
        top = 1 << self.bits
        match self.style:
            case "plain":
                return self.randint(1, top)
            case "mixed":
                return self.getrandbits(self.randint(0, self.bits))
            case "repeats":
                return self.choice(self._repeated) if self.chance(0.85) else self.randrange(4)
            case "close":
                return max(0, top + self.randint(-4, 4))
            case "multiples":
                return top * self.randrange(5) + self.choice([0, 0, 0, 1, 2])
            case "edges":
                edge: int = self.choice([top, top // 2, 10 ** (self.bits * 3 // 10), 1])
                return max(0, edge + self.randint(-1, 1))
            case "favourites" if self.favourites:
                return self.choice(self.favourites) if self.chance(0.6) else self.randrange(8)
        return self.getrandbits(self.bits)

    def numbers(self, count: int) -> list[int]:
        """So many numbers."""
        return [self.number() for _ in range(count)]

    def nudged(self, number: int) -> int:
        """A number that a careless program may take for this one: next to it, or a word away."""
        words = [1 << size for size in WORD_SIZES if size <= self.bits + 1][-3:]
        far = [*words, *filter(None, self.favourites)]
        step = self.choice(far) if far and self.chance(0.3) else self.choice([1, 1, 1, 2])
        return number - step if number >= step and self.chance(0.5) else number + step

    def chance(self, probability: float) -> bool:
        """True with this probability."""
        return self.random() < probability

    def some(self, items: Sequence[Item], share: float) -> list[Item]:
        """Each of the items with probability `share`, in their order."""
        return [item for item in items if self.random() < share]

    def share(self) -> float:
        """A density: sparse, even or dense, and now and then none or all."""
        extremes = [] if self.style == "plain" else [0, 0.1, 0.9, 1]
        return self.choice([0.25, 0.4, 0.5, 0.5, 0.7, *extremes])

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        """The items in a random order."""
        return self.sample(items, len(items))

    def split(self, items: Sequence[Item], parts: int) -> list[list[Item]]:
        """The items cut into so many runs, none of them empty."""
        cuts = [0, *sorted(self.sample(range(1, len(items)), parts - 1)), len(items)]
        return [list(items[cuts[i] : cuts[i + 1]]) for i in range(parts)]
