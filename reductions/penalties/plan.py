"""The batches of a survey. A check climbs to one peak, whereas a survey wants that of each size."""

from dataclasses import replace
from fractions import Fraction

from reductions.checker.findings import Level
from reductions.checker.plan import Batch, Kind, Progress
from reductions.checker.stock import MOST_ITEMS

SHORTFALL = "shortfall"  # the measure of how near the map's default comes to failing
_NEXT_DOOR = Fraction(9, 10)  # what a threshold counts for at the sizes next to its own
# For the first, the second and each later pass, in thousands of steps as in a check.
_DRAWN: list[list[tuple[Kind, int]]] = [
    [("exhaustive", 200), ("random", 200), ("structured", 200)],
    [("bred", 200)],
    [("bred", 400), ("exhaustive", 300), ("structured", 300), ("random", 200)],
]
_FOR_THE_SIZES, _FOR_THE_SHORTFALL = (0, 900, 2400), (0, 300, 600)
_EFFORTS = (12_000, 20_000, 45_000)


def levels_around(size: int, threshold: Fraction) -> dict[str, Level]:
    """A measure for each size. The way up often leads through the sizes next to it."""
    return {
        _around(near): threshold if near == size else threshold * _NEXT_DOOR
        for near in (size - 1, size, size + 1)
    }


def survey_batches(number: int, seed: int, progress: Progress, _workers: int) -> list[Batch]:
    """Fresh instances, and then an ascent at each size from the best so far."""
    stage = min(number, len(_DRAWN) - 1)
    row = [(kind, steps, progress) for kind, steps in _DRAWN[stage]]
    reached = {size for _, size in progress.nearest}
    sizes = [size for size in range(2, MOST_ITEMS) if reached & {size - 1, size, size + 1}]
    ascents = {_around(size): _FOR_THE_SIZES[stage] // len(sizes) for size in sizes}
    for measure, steps in (ascents | {SHORTFALL: _FOR_THE_SHORTFALL[stage]}).items():
        if starts := {key: near for key, near in progress.nearest.items() if key[0] == measure}:
            row.append(("climbing", steps, replace(progress, nearest=starts)))
    # In an even place, climbing begins with the nearest instances that it is given.
    return [
        Batch(kind, 1000 * steps, _EFFORTS[stage], seed, number, 2 * place, given)
        for place, (kind, steps, given) in enumerate(row)
    ]


def _around(size: int) -> str:
    return f"threshold around {size}"
