"""The parts of an instance, such as its vertices or its clauses, and the names that they carry.

A part that an instance only counts, as `vertices`, is numbered from 1. A part that it lists, as
`clauses`, is numbered by position, from 0. Names are for people: all code works with the numbers.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, ClassVar, Protocol

from problems.errors import InputError, quoted
from problems.fields import from_numpy, is_whole, listed
from problems.problem import Problem
from problems.violations import Violation
from problems.wording import suggestion

Name = str | int
_SINGULAR = {"vertices": "vertex", "cities": "city"}


class LibraryModel(Protocol):
    """Another library's model for which an instance stands. `reductions.models` makes these."""

    def in_unit(self, number: int) -> Any:
        """A coefficient of the instance, as the model has it."""

    def value_in_unit(self, value: int) -> Any:
        """A value of the instance's objective, as the model has it: with its offset."""

    def in_words(self, certificate: Any) -> str:
        """A certificate, by the model's labels and values."""

    def arguments(self, map_back: Any, certificate: Any) -> tuple[Any, ...]:
        """What a map back gets in place of the certificate."""

    def warn_of_missed(self, values: Any) -> None:
        """Say so if the map back has read variables that the model lacks."""

    def certificate(self, image: Any, given: Any) -> Any:
        """The certificate for what a map forward gives."""


class HasParts(Problem):
    """A problem whose instances consist of numbered items."""

    named_part: ClassVar[str] = ""  # the part whose items may have names
    names: tuple[Name, ...] | None = None
    scale: int = 1  # the numbers that are no counts are those of the file, times this
    library_model: LibraryModel | None = None  # it stays only while nothing but the bound changes

    def in_unit(self, number: Any) -> Any:
        """A stored number, or a sum of such, as the file has it: an int, or an exact `Decimal`."""
        if self.library_model and type(number) is int:
            return self.library_model.in_unit(number)
        if self.scale == 1 or type(number) is not int:
            return number
        from problems.decimals import unscaled

        return unscaled(number, self.scale)

    @classmethod
    def counts_labels(cls, field: str) -> bool:
        """Whether this field says how many labels a certificate may use."""
        return False

    def items_of(self, part: str) -> Sequence[Any]:
        """The items of a part, in order."""
        if (held := getattr(self, part, None)) is None:
            raise InputError(
                f"{type(self).__name__} has no part {quoted(part)}"
                + suggestion(part, [self.named_part, *self.__dataclass_fields__])
            )
        return range(len(held)) if isinstance(held, tuple) else range(1, held + 1)

    def checked_item(self, value: Any, part: str, field: str) -> Any:
        """Return `value`, which `field` holds, in its one form if it is an item of the part."""
        if is_whole(value) and int(value) in self.items_of(part):
            return int(value)
        items = self.items_of(part)
        raise InputError(
            f"{field} holds {quoted(value)}, which is no {singular(part)}: "
            + (f"they run from {items[0]} to {items[-1]}" if items else "none exist")
        )

    def name_of(self, item: Any, part: str = "") -> Any:
        """The name of an item of the named part; without one, the item itself."""
        if self.names is None or part not in ("", self.named_part):
            return item
        return self.names[item - 1]

    def item_named(self, name: Any, part: str = "") -> Any:
        """The inverse of `name_of`. What is no name comes back as something that is no item."""
        if self.names is None or part not in ("", self.named_part):
            return name
        if not isinstance(name, str) and not is_whole(name):
            return name
        # Where some names are numbers, a number can only be meant as a name.
        return self._numbers_by_name.get(str(name), str(name) if self._has_number_names else name)

    def item_in_words(self, item: Any, part: str) -> str:
        """An item as a sentence mentions it, such as `vertex 3`."""
        return f"{singular(part)} {self.name_of(item, part)}"

    def fault(self, sentence: str, /, *values: object, **items: Sequence[Any]) -> Violation:
        """A fault for the verifier to yield. Each keyword lists items of the part that it names.

        The sentence is filled in as by `str.format`. The items go by their names there, and a
        picture marks them.

        >>> from problems import Clique
        >>> p = Clique(3, [], names=["a", "b", "c"])
        >>> p.fault("{vertices} have {} edges", 0, vertices=[1, 2, 3])
        'a, b and c have 0 edges'
        >>> p.fault("{vertices: -> } starts at {vertices[0]}", vertices=[2, 3])
        'b -> c starts at b'
        """
        return Violation.filled(sentence, values, items, self._item_in_a_fault)

    def _item_in_a_fault(self, item: Any, part: str) -> str:
        return str(item if self.names is None else self.name_of(item, part))

    @cached_property
    def _numbers_by_name(self) -> dict[str, int]:
        return {str(name): number for number, name in enumerate(self.names or (), start=1)}

    @cached_property
    def _has_number_names(self) -> bool:
        return any(map(is_whole, self.names or ()))


def library_model_of(instance: object) -> LibraryModel | None:
    """The model for which the instance stands, if it does."""
    return instance.library_model if isinstance(instance, HasParts) else None


def singular(part: str) -> str:
    """What one item of a part is called."""
    return _SINGULAR.get(part) or part.removesuffix("s")


def checked_names(value: object, count: int, part: str) -> tuple[Name, ...] | None:
    """Return `value` if it is one name for each item, or None if it only repeats their numbers."""
    names: tuple[Name, ...] = from_numpy(listed(value, "names"))
    if len(names) != count:
        raise InputError(f"there are {count} {part} but {len(names)} names")
    seen: set[str] = set()
    for i, name in enumerate(names):
        if name == "" or type(name) not in (str, int):
            raise InputError(f"names[{i}] must be a text or a whole number, not {quoted(name)}")
        if str(name) in seen:
            raise InputError(f"the name {quoted(name)} is given to two {part}")
        seen.add(str(name))
    return None if names == tuple(range(1, count + 1)) else names


def spelled(items: Iterable[object], separator: str = ", ", empty: str = "nothing") -> str:
    """The items in a line."""
    return separator.join(map(str, items)) or empty


def braced(items: Iterable[object]) -> str:
    """The items as a set is written."""
    return "{" + spelled(items, empty="") + "}"
