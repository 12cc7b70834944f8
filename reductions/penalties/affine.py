"""The image of one instance for every penalty, learnt from the images for a few.

Each coefficient of the usual model is *affine*: a base plus the penalty times a slope. Once those
are known, the model can be built exactly for any fraction, even if the map takes only whole numbers
or computes in floats.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from math import gcd, lcm
from typing import Any, NamedTuple

from problems import ILP, Problem
from reductions.checker.findings import Fault
from reductions.models import labelling_of
from reductions.models.floats import guessed
from reductions.penalties.polynomials import Coefficients, coefficients, is_polynomial, with_terms

_PROBES = (1, 2, 3, 10, 97, 1000)
_FEWEST_PROBES = 3
_NOT_WHOLE = 2.375
_TERMS_IN_A_SUM = 64  # of floats, whose errors may add up
_ROUNDING = Fraction(1, 2**42)  # of the largest coefficient, up to which an image may be off
_LARGEST_FLOAT = 2**1000
_ZERO = Fraction(0)
_CHANGES = "the penalty changes the variables or the constraints of the image"


class NotAffine(Exception):
    """The images do not lie on one line. The message is a clause that says why."""


class Line(NamedTuple):
    """The energy of one state, as the penalty varies."""

    base: Fraction
    slope: Fraction

    def at(self, penalty: Fraction) -> Fraction:
        return self.base + self.slope * penalty


class Affine:
    """The images that `image_for(penalty)` gives. Raises `NotAffine`, or the map's `Fault`.

    If they are affine only up to the rounding of floats, the coefficients are taken to be the
    simple fractions next to them, and `is_rounded` is set.
    """

    def __init__(self, image_for: Callable[[int | float], Problem]):
        self._image_for, self.refused = image_for, list[int]()
        self.is_by_position = False  # whether variables with changing labels were matched so
        images = self._probed(_PROBES, _FEWEST_PROBES)
        if not all(map(is_polynomial, images.values())):
            raise NotAffine("the objective of the image is not given as a polynomial")
        # A library may leave out a variable whose coefficients cancel at one penalty.
        self.image: Any = max(images.values(), key=lambda image: image.variables)
        self._found = {penalty: self._read(image) for penalty, image in images.items()}
        self._largest = max(map(abs, self._found[min(images)].values()))
        self._may_round = labelling_of(self.image) is not None and self._largest < _LARGEST_FLOAT
        self._fit()
        # In floats, a penalty that is far below the other numbers is blurred, or lost among them.
        self.confirm_at([max(_PROBES) * 2 ** int(self._largest).bit_length()])
        self.steps = 200 + 30 * len(self._base)  # for building one image

    def confirm_at(self, penalties: Iterable[int]) -> bool:
        """Compare with more of the map's own images. False if that has corrected the model."""
        before = self._base, self._slope
        more = {penalty: self._read(image) for penalty, image in self._probed(penalties).items()}
        if self.is_rounded or not all(self._is_near(more[each], Fraction(each)) for each in more):
            self._found |= more
            self._fit()
        return before == (self._base, self._slope)

    def takes_fractions(self) -> bool:
        """Whether the map gives the right image for a penalty that is not whole."""
        with suppress(Fault, NotAffine):
            return self._is_near(self._read(self._image_for(_NOT_WHOLE)), Fraction(_NOT_WHOLE))
        return False

    def penalty_of(self, image: Problem) -> Fraction | None:
        """The penalty that gives this image, if just one does."""
        key = max(self._slope, key=lambda key: abs(self._slope[key]))
        with suppress(NotAffine, ZeroDivisionError):
            found = self._read(image)
            penalty = (found.get(key, _ZERO) - self._base[key]) / self._slope[key]
            if self._is_near(found, penalty):
                return penalty if penalty.denominator == 1 else _meant(penalty, self._largest)
        return None

    @property
    def has_effect(self) -> bool:
        """Whether the penalty tells any states apart."""
        return any(slope for key, slope in self._slope.items() if key)

    def at(self, penalty: Fraction) -> Problem:
        """A model with the ground states of the image for this penalty."""
        return self._in_whole_numbers(self._values(penalty))[0]

    def line(self, state: Any) -> Line:
        """The energy of a state, in the user's unit."""
        base, slope = (Fraction(p.objective_value(state), factor) for p, factor in self._parts)
        return Line(base + self._base[()], slope + self._slope[()])

    def beyond_every_corner(self) -> Fraction:
        """A penalty above which no two lines cross."""
        (base, factor), (_, slope_factor) = self._parts
        span = base.objective_span()
        assert span
        least_step = max(1, gcd(*(int(c * slope_factor) for key, c in self._slope.items() if key)))
        return Fraction((span[1] - span[0]) * slope_factor // (factor * least_step) + 1)

    def _fit(self) -> None:
        """The line through the images for the least and the greatest penalty must meet all."""
        low, high = min(self._found), max(self._found)
        first, last = self._found[low], self._found[high]
        keys = sorted(first.keys() | last.keys())
        self._slope = {k: (last.get(k, _ZERO) - first.get(k, _ZERO)) / (high - low) for k in keys}
        self._base = {k: first.get(k, _ZERO) - low * self._slope[k] for k in keys}
        probes = [(found, Fraction(penalty)) for penalty, found in self._found.items()]
        self.is_rounded = not all(self._is_near(*each, within=_ZERO) for each in probes)
        if self.is_rounded:
            if not all(self._is_near(*each) for each in probes):
                raise NotAffine("the energy is not of the form a + b*penalty")
            self._base = _unrounded(self._base, self._largest)
            self._slope = _unrounded(self._slope, max(map(abs, self._slope.values())))
        self._parts = [self._in_whole_numbers(each) for each in (self._base, self._slope)]

    def _probed(self, penalties: Iterable[int], fewest: int = 0) -> dict[int, Any]:
        images, faults = {}, []
        for penalty in penalties:
            try:
                images[penalty] = self._image_for(penalty)
            except Fault as fault:
                faults.append(fault)
                self.refused.append(penalty)
        if len(images) < fewest:
            raise faults[0]
        return images

    def _read(self, image: Any) -> Coefficients:
        """The coefficients of an image, with its variables numbered as in `self.image`."""
        ours, found = self.image, coefficients(image)
        new = self._numbers_for(image)
        keeps_order = isinstance(ours, ILP) or not (ours.names or image.names)
        if keeps_order and (with_terms(ours, {}) != with_terms(image, {}) or new != sorted(new)):
            raise NotAffine(_CHANGES)
        return {tuple(sorted(new[v - 1] for v in key)): c for key, c in found.items()}

    def _numbers_for(self, image: Any) -> list[int]:
        """Variables go by their names. Those with random ones, as dimod's slack, go by position.

        A wrong match would show, since the images would then not lie on one line.
        """
        number = {self.image.name_of(v): v for v in self.image.variable_range}
        names = dict.fromkeys(map(image.name_of, image.variable_range))
        if unknown := [name for name in names if name not in number]:
            unused = [v for name, v in number.items() if name not in names]
            if len(unknown) != len(unused):
                raise NotAffine(_CHANGES)
            number |= zip(unknown, unused, strict=True)
            self.is_by_position = True
        return [number[name] for name in names]

    def _values(self, penalty: Fraction) -> Coefficients:
        return {key: base + penalty * self._slope[key] for key, base in self._base.items()}

    def _is_near(
        self, found: Coefficients, penalty: Fraction, within: Fraction = _ROUNDING
    ) -> bool:
        expected, most = self._values(penalty), _ZERO
        if within and self._may_round:
            most = within * max(self._largest, *map(abs, expected.values()))
        keys = found.keys() | expected.keys()
        return all(abs(found.get(k, _ZERO) - expected.get(k, _ZERO)) <= most for k in keys)

    def _in_whole_numbers(self, values: Coefficients) -> tuple[Problem, int]:
        """The image with a multiple of these coefficients, and the factor."""
        factor = lcm(*(c.denominator for key, c in values.items() if key))
        return with_terms(self.image, {key: int(c * factor) for key, c in values.items()}), factor


def _unrounded(values: Coefficients, largest: Fraction) -> Coefficients:
    """Simple multiples of one unit, so that sums which were meant to tie do."""
    top = max((abs(c) for key, c in values.items() if key), default=_ZERO)
    unit = _meant(top, largest)
    found = {key: unit and unit * _meant(c / top, largest / top) for key, c in values.items()}
    return found | {(): _meant(values[()], largest)}


def _meant(number: Fraction, largest: Fraction) -> Fraction:
    return Fraction(guessed(float(number), _TERMS_IN_A_SUM * largest).meant)
