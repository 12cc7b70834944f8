"""The shape of problems about sets of the elements 1 to n. Sets are named by position, from 0."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations
from typing import Any, Self

from problems import limits
from problems.errors import InputError, quoted
from problems.fields import all_within, item_count, items, naturals, store
from problems.parts import braced, spelled
from problems.shapes.declared import REQUIRED, OneForEach, of_shape
from problems.shapes.shaped import ShapedProblem
from problems.spaces.subsets import SubsetOf


class SetSystemProblem(ShapedProblem):
    """A question about a list of sets. Each is kept in order; sets may be empty or equal."""

    named_part = "elements"
    elements: int = of_shape()
    sets: tuple[tuple[int, ...], ...] = of_shape()

    def _check_shape(self) -> None:
        store(self, elements=item_count(self.elements, "elements"))
        given = items(self.sets, "sets")
        if not self._are_plain(given):
            given = tuple(self._set(members, f"sets[{i}]") for i, members in enumerate(given))
        store(self, sets=tuple(tuple(sorted(set(members))) for members in given))

    def _are_plain(self, sets: tuple[Any, ...]) -> bool:
        """Whether all is well with the sets, without looking at each on its own."""
        return set(map(type, sets)) <= {list, tuple} and all_within(
            list(chain.from_iterable(sets)), 1, self.elements
        )

    def _set(self, value: object, what: str) -> tuple[int, ...]:
        members = naturals(value, what)
        for member in members:
            if not 1 <= member <= self.elements:
                raise InputError(
                    f"{what} holds {quoted(member)}, which is not an element: "
                    f"elements count from 1, and there are {self.elements}"
                )
        return members

    @cached_property
    def element_range(self) -> range:
        """All elements."""
        return range(1, self.elements + 1)

    @cached_property
    def positions(self) -> range:
        """The positions of all sets."""
        return range(len(self.sets))

    def holders(self) -> list[list[int]]:
        """For each element in turn, the positions of the sets that hold it."""
        holders: list[list[int]] = [[] for _ in range(self.elements)]
        for i, members in enumerate(self.sets):
            for element in members:
                holders[element - 1].append(i)
        return holders

    def sets_with(self, element: int) -> list[int]:
        """The positions of the sets that hold one element."""
        return self._holders[element - 1]

    _holders = cached_property(holders)

    def meeting_pairs(self) -> list[tuple[int, int]]:
        """The positions of each two sets that share an element, in order."""
        pairs: set[tuple[int, int]] = set()
        for holders in set(map(tuple, self._holders)):
            least = max(len(pairs), len(holders) * (len(holders) - 1) // 2)
            limits.require_within(least, limits.ITEMS, "pairs of sets that meet")
            pairs.update(combinations(holders, 2))
        return sorted(pairs)

    def items_of(self, part: str) -> Sequence[Any]:
        return self.element_range if part == "elements" else super().items_of(part)

    def item_in_words(self, item: Any, part: str) -> str:
        if part != "sets":
            return super().item_in_words(item, part)
        return braced(map(self.name_of, self.sets[item]))

    def describe(self, certificate: Any) -> str:
        if not isinstance(self.certificate, SubsetOf) or self.certificate.part != "sets":
            return super().describe(certificate)
        return f"take {spelled(self.item_in_words(i, 'sets') for i in sorted(certificate))}"

    def _item_in_a_fault(self, item: Any, part: str) -> str:
        if part != "sets":
            return super()._item_in_a_fault(item, part)
        return f"sets[{item}], [{spelled(map(self.name_of, self.sets[item]), empty='')}],"

    def _shape_corner_cases(self) -> Iterator[str]:
        if not all(self.sets):
            yield "an empty set"
        if not self.sets:
            yield "an instance without sets"

    def _shape_sizes(self) -> dict[str, int]:
        members = sum(map(len, self.sets))
        return {"elements": self.elements, "sets": len(self.sets), "members": members}

    def without(self, part: str, gone: Sequence[Any]) -> Self:
        if part != "elements":
            return super().without(part, gone)
        kept = self.others(part, gone)
        new = {old: number for number, old in enumerate(kept, start=1)}
        sets = [[new[element] for element in members if element in new] for members in self.sets]
        return self.rebuilt({part: kept}, elements=len(kept), sets=sets)

    @classmethod
    def fields_in(cls, text: str) -> dict[str, Any] | None:
        from problems.notation.sets import set_fields

        for name, kind in cls.declared.items():
            if isinstance(kind, OneForEach) and kind.part == "sets":
                return set_fields(text, name, are_needed=kind.default is REQUIRED)
        return set_fields(text)
