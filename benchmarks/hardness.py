"""Plot the time to decide images in RS: weak hardness beside strong.

python -m benchmarks.hardness PICTURE
"""

import sys
from collections.abc import Callable, Iterator
from itertools import count
from random import Random
from statistics import median
from time import process_time

import matplotlib
from matplotlib.figure import Figure

from benchmarks import workloads
from deciders import decide
from problems import RS, Problem, ThreePartition
from reductions import compose, find_path

_SAMPLES = 5
_SECONDS = 2.0
_MOST_WEIGHTS = 96


def disturbed_triples(rng: Random, weights: int) -> ThreePartition:
    """A planted yes with two units moved. The bound is 8n, so many triples have that sum."""
    bound = 8 * weights
    allowed = range(bound // 4 + 1, (bound + 1) // 2)
    drawn = list(workloads.three_partition(rng, weights // 3, bound, True).weights)
    for _ in range(2):
        giver, taker = rng.sample(range(weights), 2)
        if drawn[giver] - 1 in allowed and drawn[taker] + 1 in allowed:
            drawn[giver] -= 1
            drawn[taker] += 1
    return ThreePartition(drawn, bound)


FAMILIES: dict[str, Callable[[Random, int], Problem]] = {
    "knapsack, weights below n²": lambda rng, n: workloads.knapsack(rng, n, n**2, False),
    "knapsack, weights of n bits": lambda rng, n: workloads.knapsack(rng, n, 2**n, False),
    "3-partition, weights below 4n": disturbed_triples,
}


def curve(make: Callable[[Random, int], Problem]) -> Iterator[tuple[int, float]]:
    """The median seconds at each size, until most instances run out of time."""
    for size in count(6, 6):
        times, undecided = [], 0
        for seed in range(_SAMPLES):
            source = make(Random(seed), size)
            image, began = compose(find_path(type(source), RS))(source), process_time()
            answer = decide(image, engine="branch-and-bound", time_limit=_SECONDS).answer
            times.append(process_time() - began)
            undecided += answer == "unknown"
        if 2 * undecided > _SAMPLES or size > _MOST_WEIGHTS:
            return
        yield size, median(times)


def main(path: str) -> None:
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    styles = ("#0072b2", "o"), ("#e69f00", "s"), ("#009e73", "^")
    for (label, make), (colour, marker) in zip(FAMILIES.items(), styles, strict=True):
        sizes, seconds = zip(*curve(make), strict=True)
        axes.semilogy(sizes, seconds, color=colour, marker=marker, label=label)
    axes.set(xlabel="weights, n", ylabel=f"seconds, median of {_SAMPLES}")
    axes.set_title(f"A curve ends where most instances take more than {_SECONDS:g} s", fontsize=10)
    axes.legend(frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(path)


if __name__ == "__main__":
    main(sys.argv[1])
