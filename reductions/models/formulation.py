"""A model in the one form to which every library's is brought. Its numbers are still as given."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil, floor, inf
from typing import Any, NamedTuple

from problems.decimals import Exact
from problems.errors import InputError, NotApplicable, quoted
from reductions.models.floats import exact

Label = Hashable
Terms = list[tuple[tuple[Label, ...], Any]]  # products of variables, each with its coefficient

BIT, SPIN = range(2), range(-1, 2, 2)


class Unsupported(NotApplicable):
    """A model that may well be right, but that no problem of rsplay can state."""


@dataclass(frozen=True)
class Helper:
    """The label of a variable that is not the user's. Maps of certificates never see it."""

    name: str

    def __str__(self) -> str:
        return self.name


class Constraint(NamedTuple):
    """The sum of the `terms` stands in the `relation`, which is <=, = or >=, to the `bound`."""

    name: Any
    terms: Terms
    relation: str
    bound: Any


def _as_it_is(label: Any) -> Label:
    return label  # type: ignore[no-any-return]


@dataclass(frozen=True)
class Formulation:
    """`variables` has the values of each. `clauses` count the variables from 1, in that order.

    A library may drop a variable that has no coefficient. It would have the values `usual`, unless
    the kind of model `has_integers`; they are None for a kind that drops none. `label_of` turns
    all that a user may call a variable, such as the library's object for it, into its label.
    """

    variables: dict[Label, range]
    objective: Terms = field(default_factory=list)
    constraints: Sequence[Constraint] = ()
    clauses: Sequence[Sequence[int]] = ()
    maximize: bool = False
    limit: Any = None
    usual: range | None = BIT
    has_integers: bool = False
    dropped: tuple[Label, ...] = ()  # those of the variables that were put back
    shown: Mapping[Label, Label] = field(default_factory=dict)  # in place of labels, to people
    label_of: Callable[[Any], Label] = _as_it_is
    adds_solutions: bool = False  # whether the user's variables may leave a `Helper` a choice
    tolerance: "Exact | None" = None  # of the optimum, in a model whose rounding is set aside

    def as_shown(self, labels: Iterable[Label]) -> list[Label]:
        """The labels as people see them."""
        return [self.shown.get(label, label) for label in labels]

    def range_if_dropped(self, label: Label) -> tuple[range, bool]:
        """The values of a variable that the model lacks, and whether to rely on them.

        Where bounds may be any, those of its namesakes are a guess: x1 and x2 for x3. The guess
        is relied on only if all namesakes are bits, or all are spins.
        """
        if self.usual is None:
            raise KeyError(label)
        if not self.has_integers:
            return self.usual, True
        stem, own = _stem(label), (each for each in self.variables if each not in self.dropped)
        found = list(dict.fromkeys(self.variables[each] for each in own if _stem(each) == stem))
        return found[0] if found else self.usual, found in ([BIT], [SPIN])


def _stem(label: Label) -> str:
    return re.sub(r"\d+", "", str(label))


def over(terms: Terms, values: range) -> Formulation:
    """The model without constraints whose variables are those of the terms."""
    labels = in_order(label for product, _ in terms for label in product)
    return Formulation(dict.fromkeys(labels, values), terms, usual=values)


def in_order(labels: Iterable[Any]) -> list[Label]:
    """Each label once. Numbers and tuples of them are sorted, and others keep their order.

    >>> in_order([(2, 1), (1, 3), (2, 1)]), in_order(["b", "a"])
    ([(1, 3), (2, 1)], ['b', 'a'])
    """
    found = list(dict.fromkeys(labels))
    kinds = set(map(type, found))
    if kinds == {tuple}:
        kinds = {type(index) for label in found for index in label}
    return sorted(found) if kinds == {int} else found


def whole_range(label: Label, is_whole: bool, low: Any, high: Any) -> range:
    """The values of a variable, by what its library says. A missing bound is None or infinite."""
    what = f"the variable {quoted(label)}"
    if not is_whole and (low is None or low != high or low % 1):
        raise Unsupported(f"{what} is continuous, and rsplay takes only whole-numbered ones")
    for side, end in ("lower", low), ("upper", high):
        if end is None or abs(end) == inf:
            raise Unsupported(f"{what} has no {side} bound, and rsplay needs both")
    least, most = (
        exact(low, f"the lower bound of {what}"),
        exact(high, f"the upper bound of {what}"),
    )
    if ceil(least) > floor(most):
        raise InputError(f"{what} has no whole value from {low} to {high}")
    return range(ceil(least), floor(most) + 1)


def coefficient(labels: tuple[Label, ...], number: Any, where: str) -> Exact:
    """The exact coefficient of a product. The words for an error are put together only for one."""
    try:
        return exact(number, "")
    except InputError as error:
        what = f"the coefficient of {' * '.join(map(quoted, labels))}" if labels else "the constant"
        raise InputError(f"{what} in {where}{error}") from None
