"""The order of the search: rounds of work, each a function of the seed and of its place alone."""

from collections.abc import Iterator
from functools import cache
from itertools import count
from typing import NamedTuple

from problems.generators.dice import STYLES, WORD_SIZES, Style


class Recipe(NamedTuple):
    """The ingredients of a few related instances of any problem."""

    size: int
    bits: int
    style: Style
    favourites: tuple[int, ...]
    seed: int


class Tiny(NamedTuple):
    """A stretch of the list of all instances in order of size."""

    start: int
    stop: int


class Ladders(NamedTuple):
    """The measurement of growth."""


class Drawn(NamedTuple):
    """Random instances. `aimed` takes sizes and numbers from the constants in the map's code."""

    recipes: tuple[Recipe, ...]
    aimed: bool = False


Round = Tiny | Ladders | Drawn


class _Band(NamedTuple):
    sizes: range
    bits: tuple[int, ...]
    recipes: int
    aimed: bool = False


_NARROW = (1, 2, 3, 4, 5, 7)
_WIDE = (10, 12, 20, 40, 70, 100, *WORD_SIZES, 32, 53, 64)
_BANDS = (
    _Band(range(2, 7), _NARROW, 30),
    _Band(range(1, 6), _WIDE, 30),
    _Band(range(7, 13), _NARROW, 12),
    _Band(range(12, 21), _NARROW, 10),
    _Band(range(6, 16), _WIDE, 8),
    _Band(range(2, 8), (3, 5, 10), 14, aimed=True),
    _Band(range(21, 72), (1, 2, 3, 5), 5),
    _Band(range(72, 140), (1, 2, 4), 1),
)
_TINY_AT_FIRST = 150
_TINY_IN_A_PASS = 350
ROUNDS_IN_A_PASS = len(_BANDS) + 1
FIRST_PASS = ROUNDS_IN_A_PASS + 2  # no verdict of passed without all of these rounds


def rounds(seed: int, passes: int | None) -> Iterator[Round]:
    """The tiniest instances and growth, then so many passes over every kind; None is endless."""
    yield Tiny(0, _TINY_AT_FIRST)
    yield Ladders()
    for number in count() if passes is None else range(passes):
        start = _TINY_AT_FIRST + number * _TINY_IN_A_PASS
        yield Tiny(start, start + _TINY_IN_A_PASS)
        for place, band in enumerate(_BANDS):
            yield Drawn(_recipes(band, hash((seed, number, place))), band.aimed)


@cache
def _recipes(band: _Band, seed: int) -> tuple[Recipe, ...]:
    """Hypothesis picks the ingredients, and is good at awkward numbers."""
    from unittest.mock import patch

    import hypothesis
    from hypothesis import strategies
    from hypothesis.internal.conjecture import providers

    drawn: list[Recipe] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=band.recipes + 1,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
        database=None,
        deadline=None,
        derandomize=False,
    )
    @hypothesis.given(
        strategies.sampled_from(band.sizes),
        strategies.sampled_from(band.bits),
        strategies.sampled_from(STYLES),
        strategies.lists(strategies.integers(0, 2**140), min_size=1, max_size=3),
    )
    def draw(size: int, bits: int, style: Style, numbers: list[int]) -> None:
        favourites = tuple(number % (2 << bits) for number in numbers)
        drawn.append(Recipe(size, bits, style, favourites, hash((seed, len(drawn)))))

    # Hypothesis would mix in constants from whatever modules happen to be loaded, and cache them
    # in the user's folder. Then a seed would not always give the same instances.
    no_constants = getattr(providers, "Constants", set)
    with patch.object(providers, "_get_local_constants", no_constants, create=True):
        draw()
    return tuple(drawn[1:])  # the first is always the simplest
