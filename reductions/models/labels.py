"""The way between an instance and the model that it stands for: labels, values and units."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from inspect import signature
from typing import Any

from deciders import solve
from problems import limits
from problems.decimals import unscaled
from problems.decimals.written import Written
from problems.errors import InputError, quoted
from problems.fields import from_numpy
from problems.parts import Name, spelled
from problems.text import warn
from reductions.constructions.circuit import ones, value_of
from reductions.models.formulation import SPIN, Formulation, Helper, Label

Decoder = Callable[..., Any]
_LABELS_SHOWN = 5


class Values(dict[Any, int]):
    """The value of each variable by its label, as a map back gets them.

    A label that the model lacks is taken for a variable that the library has dropped. Any value
    is as good as another for it, so it gets its least, and is noted as `missed`.
    """

    def __init__(self, values: Mapping[Label, int], formulation: Formulation):
        super().__init__(values)
        self._model, self._label_of = formulation, formulation.label_of
        self.missed: dict[Label, None] = {}

    def __getitem__(self, key: Any) -> int:
        return super().__getitem__(self._label_of(key))

    def __missing__(self, label: Label) -> int:
        values, _ = self._model.range_if_dropped(label)
        self.missed[label] = None
        return values[0]

    def __contains__(self, key: object) -> bool:
        return super().__contains__(self._label_of(key))

    def get(self, key: Any, default: Any = None) -> Any:
        return super().get(self._label_of(key), default)


@dataclass(frozen=True)
class Labelling:
    """What an instance remembers of its model, whose variables are the instance's first ones.

    `own` has the values that those take in the instance, which may have bits for spins or spins
    for bits. The model's objective is that of the instance, plus `shift`, over `factor`.
    """

    formulation: Formulation
    own: tuple[range, ...]
    factor: int = 1
    shift: int = 0
    decoder: Decoder | None = None
    digits: Sequence[Sequence[int]] | None = None  # of each variable, if the instance is a formula

    def values(self, certificate: Any) -> Values:
        """The user's variables, with the values that a certificate gives them."""
        if self.digits is not None:
            true, numbers = set(certificate), zip(self.own, self.digits, strict=False)
            certificate = [min(own[0] + value_of(bits, true), own[-1]) for own, bits in numbers]
        variables = zip(self.formulation.variables.items(), self.own, certificate, strict=False)
        found = {
            label: theirs[own.index(value)]
            for (label, theirs), own, value in variables
            if not isinstance(label, Helper)
        }
        return Values(found, self.formulation)

    def arguments(self, map_back: Callable[..., Any], certificate: Any) -> tuple[Any, ...]:
        """What a map back gets after the source: the values, and the decoder if it takes that."""
        values = self.values(certificate)
        if self.decoder is not None:
            with suppress(TypeError, ValueError):
                signature(map_back).bind("the source", values, self.decoder)
                return values, self.decoder
        return (values,)

    def warn_of_missed(self, values: Values) -> None:
        """Say so if a map back has read dropped variables, and nobody tries their other values."""
        if values.missed:
            warn(f"{about_lacking(list(values.missed))} Such a variable got its lowest value.")

    def certificate(self, image: Any, given: Any) -> Any:
        """The inverse of `values`. Variables that are not the user's get the best that they can."""
        if not isinstance(given, Mapping):  # a certificate of the instance itself
            return given
        model = self.formulation
        values = {model.label_of(key): from_numpy(value) for key, value in given.items()}
        known: dict[int, int] = {}
        for v, (label, theirs) in enumerate(model.variables.items(), start=1):
            if label in values:
                known[v] = self.own[v - 1][_place(label, values[label], theirs)]
            elif label in model.dropped:
                known[v] = self.own[v - 1][0]
            elif not isinstance(label, Helper):
                raise InputError(f"the variable {quoted(label)} is given no value")
        if self.digits is None:
            return _completed_vector(image, known)
        literals = []
        for v, value in known.items():
            true = set(ones(self.digits[v - 1], value - self.own[v - 1][0]))
            literals += [bit if bit in true else -bit for bit in self.digits[v - 1]]
        return _completed_assignment(image, literals)

    def in_words(self, certificate: Any) -> str:
        """A certificate, by the user's labels and values."""
        values = self.values(certificate)
        names = self._in_words(list(values))
        return spelled(f"{names[label]} = {x}" for label, x in values.items())

    def objective_in_words(self) -> str:
        """The objective with the user's labels and numbers, such as `2 a·b - 0.1 a + 3`."""
        names, words = self._in_words(list(self.formulation.variables)), []
        for labels, number in self.formulation.objective:
            if number:
                size, product = str(abs(number)).removesuffix(".0"), map(names.get, labels)
                term = f"{size} {spelled(product, '·', empty='')}".rstrip()
                words += ["-" if number < 0 else "+", term.removeprefix("1 ")]
        return " ".join(words).removeprefix("+ ") or "0"

    def in_unit(self, number: int) -> int | Decimal | Fraction:
        """A coefficient of the instance, in the user's units. A float is as Python prints it."""
        quotient = Fraction(number, self.factor)
        if quotient.denominator > 1 and abs(quotient) < 2**53 and float(quotient) == quotient:
            return Written(repr(float(quotient)))
        return _exactly(quotient)

    def value_in_unit(self, value: int) -> int | Decimal | Fraction:
        """A value of the instance's objective, as the model has it."""
        return _exactly(Fraction(value + self.shift, self.factor))

    def _in_words(self, labels: list[Label]) -> dict[Label, str]:
        names = zip(labels, names_for(self.formulation.as_shown(labels)), strict=True)
        return {label: f"x{name}" if type(name) is int else str(name) for label, name in names}


def about_lacking(labels: Sequence[Label]) -> str:
    """The sentence that begins what a report says of dropped variables."""
    more = ", ..." if len(labels) > _LABELS_SHOWN else ""
    listed = spelled(map(quoted, labels[:_LABELS_SHOWN]))
    return f"The map back reads {listed}{more}, which the model lacks."


def is_scale(factor: int) -> bool:
    """Whether numbers that are divided by it are decimals that an instance can hold."""
    return bool(10**limits.PLACES % factor == 0)


def names_for(labels: list[Label]) -> list[Name]:
    """A name for each label. Where two labels read alike, the later gets a prime.

    >>> names_for(["a", 1, "1", (1, "b")])
    ['a', 1, "1'", "(1, 'b')"]
    """
    names: dict[str, Name] = {}
    for label in labels:
        plain = from_numpy(label)
        name: Name = plain if type(plain) is int else str(plain) or "''"
        while str(name) in names:
            name = f"{name}'"
        names[str(name)] = name
    return list(names.values())


def _exactly(number: Fraction) -> int | Decimal | Fraction:
    return (
        unscaled(number.numerator, number.denominator) if is_scale(number.denominator) else number
    )


def _place(label: Label, value: Any, values: range) -> int:
    if not isinstance(value, int | float) or value % 1 or int(value) not in values:
        allowed = "-1 or 1" if values == SPIN else f"from {values[0]} to {values[-1]}"
        raise InputError(f"the variable {quoted(label)} must be {allowed}, not {quoted(value)}")
    return values.index(int(value))


def _completed_vector(image: Any, known: dict[int, int]) -> list[int]:
    if len(known) == image.variables:
        return list(known.values())
    lower = [known.get(v, low) for v, low in enumerate(image.lower, start=1)]
    upper = [known.get(v, high) for v, high in enumerate(image.upper, start=1)]
    best = solve(image.rebuilt(lower=lower, upper=upper, limit=None), workers=1).certificate
    return lower if best is None else list(best)


def _completed_assignment(image: Any, literals: list[int]) -> list[int]:
    if len(literals) < image.variables:
        fixed = image.rebuilt(clauses=[*image.clauses, *([literal] for literal in literals)])
        if (found := solve(fixed, workers=1).certificate) is not None:
            return list(found)
    true = set(literals)
    return [v if v in true else -v for v in range(1, image.variables + 1)]
