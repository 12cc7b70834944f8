"""Generators of graphs and of distance matrices."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations
from typing import TypeVar

from problems.classical.base import subsets
from problems.classical.graphs import (
    BoundedGraphProblem,
    Clique,
    Coloring,
    Edge,
    GraphProblem,
    IndependentSet,
    VertexCover,
)
from problems.classical.tours import TSP, HamiltonianCycle, legs
from problems.generators.dice import Dice
from problems.generators.generator import Data, Generator, Ramp, Sample, compositions, numbers_of

G = TypeVar("G", bound=GraphProblem)


class _Graphs(Generator[G]):
    items = "vertices"
    tiny_size = "the vertices"
    has_numbers = False

    def near(self, dice: Dice, instance: G) -> G:
        flipped = dice.shuffled(_pairs(instance.vertices))[: dice.randint(1, 2)]
        return replace(instance, edges=tuple(set(instance.edges) ^ set(flipped)))

    def count(self, instance: G) -> int:
        return instance.vertices

    def cuts(self, data: Data) -> Iterator[Data]:
        def without(v: int, edges: Iterable[Iterable[int]]) -> Iterator[Data]:
            kept = [[a - (a > v), b - (b > v)] for a, b in edges if v != a != b != v]
            smaller = data | {"vertices": data["vertices"] - 1, "edges": kept}
            yield smaller
            if data.get("k"):
                yield smaller | {"k": data["k"] - 1}

        for v in range(data["vertices"], 0, -1):
            yield from without(v, data["edges"])
        for u, v in data["edges"]:
            yield from without(v, ([u if end == v else end for end in e] for e in data["edges"]))


class BoundedGraphs(_Graphs[BoundedGraphProblem]):
    tiny_size = "the vertices, with every k up to one more"

    def tiny(self, size: int) -> Iterator[BoundedGraphProblem]:
        return (self.problem(size, edges, k) for edges in _every(size) for k in range(size + 2))

    def random(self, dice: Dice, size: int) -> BoundedGraphProblem:
        edges = _edges(dice, size)
        graph = self.problem(size, edges, 0)
        # A greedy colouring is near the best one, and its largest class near the best set.
        classes: list[list[int]] = []
        for v in graph.vertex_range:
            apart = self.problem is not Clique
            fits = (c for c in classes if all(graph.adjacent(u, v) != apart for u in c))
            if (home := next(fits, None)) is None:
                classes.append(home := [])
            home.append(v)
        largest = max(map(len, classes), default=0) + dice.randint(0, 2)
        k = size - largest if self.problem is VertexCover else largest
        if self.problem is Coloring:
            k = len(classes) - dice.randint(0, 2)
        if dice.style != "plain" and dice.chance(0.1):
            k = dice.choice([0, 1, size, size + 1, 2 * size + 3])
        return self.problem(size, edges, max(0, k))

    def planted(self, dice: Dice, size: int) -> Sample:
        edges, everyone = _edges(dice, size), range(1, size + 1)
        if self.problem is Coloring:
            k = dice.choice([2, 3, 3, 4, dice.randint(1, size + 1)])
            colours = [dice.randint(1, k) for _ in everyone]
            proper = [(u, v) for u, v in edges if colours[u - 1] != colours[v - 1]]
            return Sample(Coloring(size, proper, k), colours)
        chosen = dice.some(everyone, dice.share())
        inside = set(combinations(chosen, 2))
        if self.problem is Clique:
            return Sample(Clique(size, {*edges, *inside}, len(chosen)), chosen)
        if self.problem is IndependentSet:
            return Sample(IndependentSet(size, set(edges) - inside, len(chosen)), chosen)
        cover = sorted(set(everyone) - set(chosen))
        return Sample(VertexCover(size, set(edges) - inside, len(cover)), cover)

    def ramp(self, dice: Dice, instance: BoundedGraphProblem) -> Ramp:
        last, at_least = instance.vertices + 1, self.problem in (IndependentSet, Clique)
        return Ramp(last, lambda i: replace(instance, k=i if at_least else last - i))

    def ladders(self) -> dict[str, Callable[[int], BoundedGraphProblem]]:
        return {
            "vertices in a path": lambda n: self.problem(n, _band(n, 1), (n + 1) // 2),
            "vertices in a dense graph": lambda n: self.problem(n, _dense(n), (n + 1) // 2),
            "vertices in a band, with k = 3": lambda n: self.problem(n, _band(n, 3), 3),
        }


class Cycles(_Graphs[HamiltonianCycle]):
    def tiny(self, size: int) -> Iterator[HamiltonianCycle]:
        return (HamiltonianCycle(size, edges) for edges in _every(size))

    def random(self, dice: Dice, size: int) -> HamiltonianCycle:
        if dice.style != "plain" and dice.chance(0.4):
            return HamiltonianCycle(size, _edges(dice, size))
        share = dice.uniform(0.7, 1.3) * size.bit_length() / (size or 1)
        return HamiltonianCycle(size, dice.some(_pairs(size), share))

    def planted(self, dice: Dice, size: int) -> Sample:
        tour = dice.shuffled(range(1, size + 1))
        chords = dice.some(_pairs(size), dice.choice([0, 1, 2, 4]) / (size or 1))
        return Sample(HamiltonianCycle(size, legs(tour) + chords), tour)

    def near(self, dice: Dice, instance: HamiltonianCycle) -> HamiltonianCycle:
        edges = dice.shuffled(instance.edges)
        if len(edges) > 1 and dice.chance(0.5) and len({*edges[0], *edges[1]}) == 4:
            # Crossing two edges keeps every degree, and may part one cycle into two.
            (a, b), (c, d) = edges[:2]
            return HamiltonianCycle(instance.vertices, [(a, c), (b, d), *edges[2:]])
        return HamiltonianCycle(instance.vertices, edges[1:])

    def ramp(self, dice: Dice, instance: HamiltonianCycle) -> Ramp:
        edges = dice.shuffled(instance.edges)
        return Ramp(len(edges), lambda i: HamiltonianCycle(instance.vertices, edges[i:]))

    def ladders(self) -> dict[str, Callable[[int], HamiltonianCycle]]:
        return {
            "vertices in a band": lambda n: HamiltonianCycle(n, _band(n, 2)),
            "vertices in a dense graph": lambda n: HamiltonianCycle(n, _dense(n)),
            "vertices, one isolated": lambda n: HamiltonianCycle(n, _pairs(n - 1)),
        }


class Tours(Generator[TSP]):
    items = "cities"
    tiny_size = "the cities plus all numbers"

    def tiny(self, size: int) -> Iterator[TSP]:
        for n in range(size + 1):
            for *cells, limit in compositions(size - n, n * n + 1):
                yield TSP([cells[i * n : (i + 1) * n] for i in range(n)], limit)

    def random(self, dice: Dice, size: int) -> TSP:
        rows = _matrix(dice, size)
        nearest = sum(min(row[:i] + row[i + 1 :], default=0) for i, row in enumerate(rows))
        return TSP(rows, dice.randint(nearest, 2 * nearest + 1))

    def planted(self, dice: Dice, size: int) -> Sample:
        instance, tour = TSP(_matrix(dice, size), 0), dice.shuffled(range(1, size + 1))
        return Sample(replace(instance, limit=instance.length(tour)), tour)

    def near(self, dice: Dice, instance: TSP) -> TSP:
        return replace(instance, limit=dice.nudged(instance.limit))

    def ramp(self, dice: Dice, instance: TSP) -> Ramp:
        longest = sum(map(max, instance.distances))
        return Ramp(longest, lambda less: replace(instance, limit=longest - less))

    def ladders(self) -> dict[str, Callable[[int], TSP]]:
        def by_a_hub(places: list[int]) -> TSP:
            rows = [
                [a + b if i != j else 0 for j, b in enumerate(places)] for i, a in enumerate(places)
            ]
            return TSP(rows, 2 * sum(places) - 1)

        return {
            "cities": lambda n: by_a_hub(numbers_of(4, n)),
            "bits in each number": lambda bits: by_a_hub(numbers_of(bits, 3)),
        }

    def count(self, instance: TSP) -> int:
        return instance.cities

    def cuts(self, data: Data) -> Iterator[Data]:
        rows = data["distances"]
        for city in reversed(range(len(rows))):
            rest = [row[:city] + row[city + 1 :] for row in rows[:city] + rows[city + 1 :]]
            kept = [i for i in range(len(rows)) if i != city]
            detours = {rows[a][city] + rows[city][b] - rows[a][b] for a in kept for b in kept}
            for saved in sorted({0, *detours}, key=abs):
                yield data | {"distances": rest, "limit": data["limit"] - saved}


def _pairs(vertices: int) -> list[Edge]:
    return list(combinations(range(1, vertices + 1), 2))


def _every(vertices: int) -> Iterator[list[Edge]]:
    pairs = _pairs(vertices)
    return ([pairs[i] for i in chosen] for chosen in subsets(range(len(pairs))))


def _band(vertices: int, width: int) -> list[Edge]:
    return [(u, v) for u, v in _pairs(vertices) if v - u <= width]


def _dense(vertices: int) -> list[Edge]:
    return [(u, v) for u, v in _pairs(vertices) if (u + 1) // 2 != (v + 1) // 2]


def _edges(dice: Dice, size: int) -> list[Edge]:
    """A random graph; unless the style is plain, also cycles, stars and separate parts."""
    order = dice.shuffled(range(1, size + 1))
    shape = "any" if dice.style == "plain" or size < 4 else dice.choice(["any", *_SHAPES])
    if shape == "any":
        return dice.some(_pairs(size), dice.share())
    parts = dice.split(order, dice.randint(1, min(4, size // 2)))
    edges = [edge for part in parts for edge in _SHAPES[shape](dice, part)]
    return sorted({(min(edge), max(edge)) for edge in edges})


_SHAPES: dict[str, Callable[[Dice, list[int]], list[Edge]]] = {
    "parts": lambda dice, part: dice.some(list(combinations(part, 2)), dice.share()),
    "cycles": lambda dice, part: legs(part),
    "wheels": lambda dice, part: (
        [(part[0], v) for v in part[1:]] + dice.some(legs(part[1:]), dice.share())
    ),
    "trees": lambda dice, part: [(dice.choice(part[:i]), part[i]) for i in range(1, len(part))],
}


def _matrix(dice: Dice, size: int) -> list[list[int]]:
    rows = [dice.numbers(size) for _ in range(size)]
    if dice.style == "plain" or dice.chance(0.5):
        return [[rows[min(i, j)][max(i, j)] * (i != j) for j in range(size)] for i in range(size)]
    return rows
