"""Interchangeable labels, such as colours, whose k! renamings a search would refute one by one.

A *row* has a variable for each label of one item, and a *column* has those of one label. Which
columns may be interchangeable is a guess. That they are is then proved, by renaming the clauses.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain, pairwise

from deciders.deadline import Deadline

Rows = Sequence[Sequence[int]]
Clauses = Collection[Collection[int]]

_ORDERED_ROWS = 60  # later rows seldom bring a new label


def rows_among(clauses: Clauses) -> list[list[int]]:
    """Clauses that may each give an item one of its labels: positive, disjoint, of one width."""
    positive = [sorted(set(c)) for c in clauses if len(c) > 2 and min(c) > 0]
    widths = Counter(map(len, positive))
    width = max(widths, key=lambda width: width * widths[width], default=0)
    rows, used = [], set[int]()
    for row in positive:
        if len(row) == width and used.isdisjoint(row):
            rows.append(row)
            used.update(row)
    return rows


def label_order(
    clauses: Clauses,
    rows: Rows,
    deadline: Deadline,
    gates: Mapping[frozenset[int], int] | None = None,
    is_one_hot: bool = False,
) -> list[list[int]]:
    """More clauses, by which interchangeable labels first appear in order. A yes stays a yes.

    The rows are disjoint and of one width. The `gates` are variables that stand for the conjunction
    of earlier literals. If `is_one_hot`, no row may have two labels, whatever the clauses say.

    >>> label_order([[1, 2], [3, 4], [-1, -3], [-2, -4]], [[1, 2], [3, 4]], Deadline())
    [[-2, 1], [-4, 1, 3]]
    >>> label_order([[1, 2], [3, 4], [-1, -3]], [[1, 2], [3, 4]], Deadline())
    []
    """
    if len(rows) < 2:
        return []
    deadline.tick(len(clauses))
    stated, ordering = set(map(frozenset, clauses)), list[list[int]]()
    for block in _alike(stated, rows):
        columns = [[row[label] for row in rows] for label in block]
        cycles = columns[:2], columns  # a swap and a rotation generate all permutations
        if all(_is_symmetry(cycle, stated, gates or {}, deadline) for cycle in cycles):
            ordering += in_order(block, stated, rows, deadline, is_one_hot)
    return ordering


def in_order(
    labels: Sequence[int], clauses: Clauses, rows: Rows, deadline: Deadline, is_one_hot: bool
) -> Iterator[list[int]]:
    """The clauses of `label_order`, for labels that are known to be interchangeable."""
    first_rows = _closely_joined(clauses, rows, _ORDERED_ROWS, deadline)
    for low, high in pairwise(labels):
        are_apart = is_one_hot or all(
            frozenset([-row[low], -row[high]]) in clauses for row in first_rows
        )
        for i, row in enumerate(first_rows):
            yield [-row[high], *(each[low] for each in first_rows[: i if are_apart else i + 1])]


def _alike(clauses: Clauses, rows: Rows) -> Iterator[list[int]]:
    """Sets of labels that occur equally often in every row."""
    times = Counter(chain.from_iterable(clauses))
    blocks: dict[tuple[tuple[int, int], ...], list[int]] = {}
    for label, column in enumerate(zip(*rows, strict=True)):
        blocks.setdefault(tuple((times[x], times[-x]) for x in column), []).append(label)
    return (block for block in blocks.values() if len(block) > 1)


def _is_symmetry(
    cycle: Rows,
    clauses: set[frozenset[int]],
    gates: Mapping[frozenset[int], int],
    deadline: Deadline,
) -> bool:
    """Whether the clauses stay the same if each of these columns takes the place of the next."""
    deadline.tick((len(clauses) + len(gates)) // 2)
    moved: dict[int, int] = {}
    for column, following in pairwise([*cycle, cycle[0]]):
        for x, y in zip(column, following, strict=True):
            moved[x], moved[-x] = y, -y
    for inputs, gate in gates.items():
        if (image := gates.get(frozenset(map(moved.get, inputs, inputs)))) is None:
            return False
        moved[gate], moved[-gate] = image, -image
    return all(frozenset(map(moved.get, clause, clause)) in clauses for clause in clauses)


def _closely_joined(clauses: Clauses, rows: Rows, count: int, deadline: Deadline) -> Rows:
    """Some rows, each with most neighbours among those before it, so that a clique comes first."""
    deadline.tick(len(clauses) // 2 + min(count, len(rows)) * len(rows) // 4)
    row_of = {-x: i for i, row in enumerate(rows) for x in row}
    around: list[set[int]] = [set() for _ in rows]
    for a, b in (clause for clause in clauses if len(clause) == 2):
        if a in row_of and b in row_of:
            around[row_of[a]].add(row_of[b])
            around[row_of[b]].add(row_of[a])
    behind, chosen = dict.fromkeys(range(len(rows)), 0), list[Sequence[int]]()
    while behind and len(chosen) < count:
        del behind[i := max(behind, key=lambda i: (behind[i], len(around[i])))]
        chosen.append(rows[i])
        for other in around[i] & behind.keys():
            behind[other] += 1
    return chosen
