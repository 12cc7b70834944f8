"""Linear rows and quadratic forms as people model with them. Variables count from 0 here."""

from collections.abc import Callable, Iterator
from itertools import combinations, count

from problems.dice import Dice
from problems.generators.families.graphs import some_digraph, some_graph
from problems.generators.families.numbers import patterned, telling_total
from problems.generators.families.sets import some_system
from problems.generators.generator import size_at

_Row = tuple[list[tuple[int, int]], str, int]
System = tuple[list[int], list[_Row]]  # the upper bounds, and the rows
Form = tuple[int, list[tuple[int, int, int]]]
_MOST_VARIABLES = 12
_RELATIONS = ("<=", "=", ">=")


def linear_systems(dice: Dice) -> Iterator[System]:
    """Random members of each family, the small first, without end."""
    for turn in count():
        size = max(3, min(_MOST_VARIABLES, size_at(dice, turn)))
        yield dice.choice(_SYSTEMS)(dice.varied(), size)


def _few_small_numbers(dice: Dice, size: int) -> System:
    """In these, divisibility and rounding matter most."""
    upper, rows = [dice.randint(1, 4) for _ in range(dice.randint(2, min(4, size)))], list[_Row]()
    for _ in range(dice.choice([1, 1, 2])):
        terms = [(v, dice.choice([1, 1, -1]) * dice.randint(1, 5)) for v in range(len(upper))]
        total = sum(c * dice.randint(0, upper[v]) for v, c in terms) + dice.randint(-1, 1)
        rows.append((terms, dice.choice(_RELATIONS), total))
    return upper, rows


def _covering(dice: Dice, size: int) -> System:
    """Covering, packing or partitioning."""
    (elements, sets), relation = some_system(dice, size), dice.choice(_RELATIONS)
    return [1] * elements, [([(v, 1) for v in members], relation, 1) for members in sets]


def _knapsacks(dice: Dice, size: int) -> System:
    rows, most = list[_Row](), dice.choice([1, 1, 2, 3])
    for _ in range(dice.choice([1, 1, 2])):
        weights = patterned(dice, size)
        rows.append(
            (list(enumerate(weights)), dice.choice(_RELATIONS), telling_total(dice, weights))
        )
    return [most] * size, rows


def _differences(dice: Dice, size: int) -> System:
    """Two variables in each row, as in precedences and implications."""
    (n, arcs), most, sign = (
        some_digraph(dice, min(size, 8)),
        dice.randint(1, 3),
        dice.choice([1, -1]),
    )
    rows: list[_Row] = [
        ([(u, 1), (v, dice.choice([-1, sign]))], "<=", dice.randint(-1, most)) for u, v in arcs
    ]
    return [most] * n, dice.shuffled(rows)[: 2 * n]


def _flows(dice: Dice, size: int) -> System:
    n, arcs = some_digraph(dice, max(3, size // 2))
    arcs = dice.shuffled(arcs)[:size]
    upper = [dice.randint(1, 2) for _ in arcs]
    flow, rows = [dice.randint(0, most) for most in upper], list[_Row]()
    for vertex in range(n):
        terms = [(i, (v == vertex) - (u == vertex)) for i, (u, v) in enumerate(arcs)]
        rows.append((terms, "=", sum(c * flow[i] for i, c in terms)))
    return upper, rows


def _fixed_charges(dice: Dice, size: int) -> System:
    """Each amount needs its switch, through a big M."""
    most = [dice.randint(2, 4) for _ in range(min(4, size // 2))]
    rows: list[_Row] = [([(i, 1), (len(most) + i, -m)], "<=", 0) for i, m in enumerate(most)]
    demand = [(i, dice.randint(1, 3)) for i in range(len(most))]
    rows.append((demand, dice.choice(_RELATIONS[1:]), dice.randint(1, sum(most))))
    return most + [1] * len(most), rows


_SYSTEMS: list[Callable[[Dice, int], System]] = [
    *[_few_small_numbers] * 3,
    *[_covering, _knapsacks, _differences, _flows, _fixed_charges],
]


def quadratic_forms(dice: Dice) -> Iterator[Form]:
    """Couplings along a graph, of one sign or both, and fields that nearly balance them."""
    for turn in count():
        g = some_graph(dice, max(3, min(_MOST_VARIABLES, size_at(dice, turn))))
        pairs = sorted(g.edges) if dice.chance(0.85) else list(combinations(range(g.n), 2))
        signs, sizes = (
            dice.choice([[1], [-1], [1, -1]]),
            dice.choice([[2], [4], [2, 4, 6], [1, 2, 3]]),
        )
        terms = [(u, v, dice.choice(signs) * dice.choice(sizes)) for u, v in pairs]
        noise, is_balanced = dice.choice([0, 1, 1, 2]), dice.chance(0.7)
        pulls = [sum(c for *ends, c in terms if v in ends) for v in range(g.n)]
        fields = [-pull // 2 if is_balanced else -signs[0] for pull in pulls]
        terms += [(v, v, field + dice.randint(-noise, noise)) for v, field in enumerate(fields)]
        yield g.n, terms
