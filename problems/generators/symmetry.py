"""Ways to permute the points of an instance, such as its vertices or its variables.

A counterexample often has a few copies of one part, since what one copy gets away with, two or
three may not. Chance hardly ever builds that, but among the instances with a given symmetry there
are far fewer choices to get right. Kramer and Mesner (1976) found designs in this way.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from problems.dice import Dice
from problems.generators.isomorphism import TaggedPoints

Move = list[int]  # where each point goes; points count from 0
_Way = Callable[[list[int]], list[int]]
_LONGEST_ORBIT = 60
_ORDERS = (2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6)


class Symmetry(NamedTuple):
    """All that can be done to so many `points` by some `moves`, one after another.

    >>> Symmetry(4, [[1, 2, 0, 3]]).orbit_of(2)
    [2, 0, 1]
    """

    points: int
    moves: list[Move]

    def images(self, members: TaggedPoints) -> dict[TaggedPoints, TaggedPoints]:
        """What a row can become, by its members in order. Of very many, these are the first."""
        found, waiting = {tuple(sorted(members)): members}, [members]
        for each in waiting:
            for move in self.moves:
                image = tuple([(move[point], tag) for point, tag in each])
                if (key := tuple(sorted(image))) not in found and len(found) < _LONGEST_ORBIT:
                    found[key] = image
                    waiting.append(image)
        return found

    def orbit_of(self, point: int) -> list[int]:
        """Where a point can go."""
        return [image for ((image, _),) in self.images(((point, 0),))]

    def with_a_fixed_point(self) -> "Symmetry":
        """With one more point, which stays where it is."""
        return Symmetry(self.points + 1, [[*move, self.points] for move in self.moves])

    def with_an_orbit(self) -> "Symmetry":
        """The first move alone, with as many more points as its longest cycle has."""
        first = Symmetry(self.points, self.moves[:1])
        length = max(len(first.orbit_of(point)) for point in range(self.points))
        new = [*range(self.points, self.points + length)]
        return Symmetry(self.points + length, [self.moves[0] + _turned(new)])


def of_twins(dice: Dice, points: int) -> Symmetry:
    """A few classes, within each of which the points can trade places freely."""
    classes = dice.split(range(points), min(points - 1, dice.choice([1, 2, 2, 2, 3, 3, 3, 4, 5])))
    blocks = [each for each in classes if len(each) > 1]
    moves = (_move(points, [block], way) for block in blocks for way in (_turned, _swapped))
    return _renumbered(dice, points, moves)


def of_copies(dice: Dice, points: int) -> Symmetry:
    """Copies in a ring around a few fixed points. They may also be mirrored, or hold twins."""
    order = min(points, dice.choice(_ORDERS))
    moved = max(order, points - dice.choice([0, 0, 1, 1, 2, 3]))
    blocks, start = list[list[int]](), 0
    while start < moved:
        sizes = [n for n in range(1, order + 1) if order % n == 0 and start + n <= moved]
        size = sizes[-1] if dice.chance(0.85) or not blocks else dice.choice(sizes)
        blocks.append([*range(start, start := start + size)])
    moves = [_move(points, blocks, _turned)]
    if order > 2 and dice.chance(0.5):
        is_even = all(len(block) in (1, order) for block in blocks)
        moves.append(_move(points, blocks, _swapped if is_even and dice.chance(0.5) else _mirrored))
    if dice.chance(0.3):
        size = len(dice.choice(blocks))
        firsts = [block[0] for block in dice.shuffled(blocks) if len(block) == size]
        moves.append(_move(points, [firsts[: dice.choice([2, 2, 3])]], _turned))
    return _renumbered(dice, points, moves)


def _turned(block: list[int]) -> list[int]:
    return [*block[1:], block[0]]


def _swapped(block: list[int]) -> list[int]:
    return [*block[1::-1], *block[2:]]


def _mirrored(block: list[int]) -> list[int]:
    return block[::-1]


def _move(points: int, blocks: Iterable[list[int]], way: _Way) -> Move:
    goes_to = {old: new for block in blocks for old, new in zip(block, way(block), strict=True)}
    return [goes_to.get(point, point) for point in range(points)]


def _renumbered(dice: Dice, points: int, moves: Iterable[Move]) -> Symmetry:
    """A program may break its ties by the numbers of the points."""
    rising = range(points)
    orders: list[Sequence[int]] = [rising, rising[::-1], dice.shuffled(rising)]
    place = dice.choice(orders)
    back = sorted(rising, key=place.__getitem__)
    return Symmetry(points, [[place[move[old]] for old in back] for move in moves])
