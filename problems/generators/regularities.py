"""What holds in every observed instance of a problem, such as that an edge is two vertices.

A *fact* is a statement about one *place*: a field, with `*` for each step into a list. So
`edges * *` is any end of any edge, and a fact about it is that it is at most the field `n`.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any

from problems.generators.generator import Data
from problems.generators.graph_facts import graph_facts

Place = tuple[str, ...]
Fact = tuple[Any, ...]
_LARGEST_COUNT = 50  # in the small instances that are observed


class Regularities:
    """The facts that no observed instance breaks.

    >>> seen = Regularities([{"n": 3, "edges": [[1, 3], [2, 3]]}, {"n": 2, "edges": [[1, 2]]}])
    >>> [seen.hold_in({"n": 2, "edges": [edge]}) for edge in ([1, 2], [1], [0, 1], [1, 3])]
    [True, False, False, False]
    """

    def __init__(self, observed: Iterable[Data]):
        self._kept: dict[Fact, bool] = {}
        self._lengths: dict[Place, set[int]] = {}
        self._large: set[str] = set()  # fields with numbers that are more than counts
        for data in observed:
            self._large |= {
                key for key, n in data.items() if type(n) is not int or n > _LARGEST_COUNT
            }
            for fact, holds in _facts(data):
                self._kept[fact] = holds and self._kept.get(fact, True)
            for place, value in _values(data):
                if isinstance(value, list):
                    self._lengths.setdefault(place, set()).add(len(value))

    def hold_in(self, data: Data) -> bool:
        """Whether the data keeps all of them."""
        for place, value in _values(data):
            lengths = self._lengths.get(place)
            # A whole field may shrink further than any was drawn, unless its length never varies.
            is_bounded = isinstance(value, list) and lengths and (place[1:] or len(lengths) == 1)
            if lengths and is_bounded and len(value) < min(lengths):
                return False
        return all(holds or not self._kept.get(fact) for fact, holds in _facts(data))

    @cached_property
    def counting_fields(self) -> dict[str, dict[Place, int]]:
        """The fields that count items, with each place that mentions them and its first number."""
        found: dict[str, dict[Place, int]] = {}
        for (place, relation, *other), kept in sorted(self._kept.items(), key=str):
            if kept and place[1:] and relation in ("at most", "below") and " " not in other[0]:
                found.setdefault(other[0], {})[place] = int(relation == "at most")
        return {field: places for field, places in found.items() if field not in self._large}

    def without_one_item(self, data: Data) -> Iterator[Data]:
        """The data without each item that a field counts, and then with two of them merged."""
        for field, first in self.counting_fields.items():
            items = range(data[field])[::-1]
            for item, heir in [*((item, None) for item in items), *combinations(items, 2)]:
                held = data if heir is None else self._merged(data, first, item, heir)
                rest = {key: _without(value, (key,), first, item) for key, value in held.items()}
                yield rest | {field: data[field] - 1}

    def _merged(self, data: Data, first: dict[Place, int], item: int, heir: int) -> Data:
        """The heir takes the item's place in each entry, unless the entry holds both."""

        def moved(value: Any, place: Place) -> Any:
            if type(value) is int and place in first and abs(value) == item + first[place]:
                return (heir + first[place]) * (-1 if value < 0 else 1)
            if not isinstance(value, list):
                return value
            entries = [moved(entry, (*place, "*")) for entry in value]
            if self._kept.get((place, "distinct")):
                unique = list({repr(entry): entry for entry in entries}.values())
                if place[1:] and unique != entries:
                    return value  # it still mentions the item, and goes with that
                entries = unique
            return sorted(entries) if self._kept.get((place, "ascending")) else entries

        return {key: moved(value, (key,)) for key, value in data.items()}


def _values(value: Any, place: Place = ()) -> Iterator[tuple[Place, Any]]:
    yield place, value
    if isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else (("*", v) for v in value):
            yield from _values(part, (*place, key))


def _facts(data: Data) -> Iterator[tuple[Fact, bool]]:
    counts = {key: value for key, value in data.items() if type(value) is int}
    counts |= {f"len {key}": len(value) for key, value in data.items() if isinstance(value, list)}
    for place, value in _values(data):
        if type(value) is int:
            yield (place, "not negative"), value >= 0
            yield (place, "not zero"), value != 0
            for key, count in counts.items():
                yield (place, "at most", key), abs(value) <= count
                yield (place, "below", key), abs(value) < count
        elif isinstance(value, list):
            yield (place, "distinct"), len(set(map(repr, value))) == len(value)
            is_of_pairs = all(map(_is_pair, value))
            if is_of_pairs or all(type(entry) is int for entry in value):
                yield (place, "ascending"), all(a <= b for a, b in pairwise(value))
            if is_of_pairs and value:
                yield from (((place, name), holds) for name, holds in graph_facts(value).items())
                for key, count in counts.items():
                    yield (place, "mentions all", key), len(set().union(*value)) == count
            for key, count in counts.items():
                yield (place, "as long as", key), len(value) == count


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and list(map(type, value)) == [int, int]


def _without(value: Any, place: Place, first: dict[Place, int], item: int) -> Any:
    """`first` holds the number of the first item at each place that mentions items.

    An entry of a field goes if it mentions the item, and later items move up.
    """
    if type(value) is int and place in first:
        return value - (value > item + first[place]) + (value < -item - first[place])
    if not isinstance(value, list):
        return value

    def mentions(entry: Any) -> bool:
        found = _values(entry, (*place, "*"))
        return any(at in first and type(x) is int and abs(x) == item + first[at] for at, x in found)

    return [_without(e, (*place, "*"), first, item) for e in value if place[1:] or not mentions(e)]
