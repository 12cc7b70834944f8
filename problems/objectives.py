"""Objectives. One turns a decision problem into three variants: decision, number and optimizing."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, ClassVar, TypeVar

from problems.errors import InputError, NotApplicable, quoted
from problems.fields import is_whole, store
from problems.parts import HasParts, library_model_of
from problems.problem import Problem

P = TypeVar("P", bound=Problem)
Measure = Callable[[Any, Any], Any]
Span = tuple[int, int]

_FAR = 10**300  # in place of no bound; a float holds it, so a reduction's map may divide it


class Objective:
    """A measure of certificates, and the field of an instance that bounds it.

    `measure` is `len`, or a function of the instance and the certificate. An instance whose field
    `bound` is None asks for the optimum alone, or, if the bound is `optional`, for any certificate.

    `noun` is what messages call the measure, and `signed` allows it to be negative. `span` gives
    the least and the greatest value that it can have on an instance; sums and counts need none.
    `modelled` is the measure for CPMpy's variables, if `measure` itself cannot take those.
    `counts` says that it counts things, as `len` does, so that a `scale` does not apply to it.
    """

    sign: ClassVar[int]  # a value times this is the better the smaller it is

    def __init__(
        self,
        measure: Measure | Callable[[Any], int],
        bound: str,
        *,
        noun: str = "",
        span: Callable[[Any], Span] | None = None,
        modelled: Measure | None = None,
        signed: bool = False,
        optional: bool = False,
        counts: bool = False,
    ):
        self.is_size = measure is len
        self.measure: Measure = _size if self.is_size else measure  # type: ignore[assignment]
        self.bound, self.noun = bound, noun or ("size" if self.is_size else "value")
        self.span, self.modelled = span, modelled or self.measure
        self.signed, self.optional = signed, optional
        self.counts = counts or self.is_size

    @property
    def side(self) -> str:
        """The kind of bound that a search proves: lower or upper."""
        return "lower" if self.sign > 0 else "upper"

    @property
    def best(self) -> str:
        """The word for the optimum: least or greatest."""
        return "least" if self.sign > 0 else "greatest"

    def given(self, fields: Mapping[str, Any]) -> "Objective":
        """The objective of an instance with these fields."""
        return self

    def bound_of(self, instance: Problem) -> int | None:
        """The bound that the instance sets, if any."""
        bound: int | None = getattr(instance, self.bound)
        return bound

    def bounded(self, instance: P, bound: int | None) -> P:
        """The instance with another bound, or with none."""
        if bound == self.bound_of(instance):
            return instance
        changed = replace(instance, **{self.bound: bound})
        if model := library_model_of(instance):
            store(changed, library_model=model)
        return changed

    def checked(self, instance: Problem, value: Any, span: Span | None = None) -> int:
        """A value that a search has met, unless it belies what the objective says."""
        if not isinstance(value, bool) and not is_whole(value):
            raise InputError(
                f"the {self.noun} of {instance.name} must be a whole number, not {quoted(value)}"
            )
        if value < 0 and not self.signed:
            raise InputError(
                f"the {self.noun} of {instance.name} may be negative here, "
                "so its objective needs signed=True"
            )
        if self.span and span and not span[0] <= value <= span[1]:
            raise InputError(
                f"a certificate of {instance.name} has the {self.noun} {value}, "
                f"outside the span of its objective, which is {span[0]} to {span[1]}"
            )
        return int(value)

    def meets(self, value: int, bound: int | None) -> bool:
        """Whether `value` is as good as `bound`, or better."""
        return bound is None or (value <= bound if self.sign > 0 else value >= bound)

    def complaint(self, value: object, bound: object) -> str:
        """Why a certificate with this value misses the bound."""
        against = f"{self.bound} =" if len(self.bound) == 1 else f"the {self.bound}"
        direction = "more" if self.sign > 0 else "less"
        return f"the {self.noun} is {value}, {direction} than {against} {bound}"


class Minimize(Objective):
    """The less the better: a yes has a certificate whose measure is at most the bound."""

    sign = 1


class Maximize(Objective):
    """The more the better: a yes has a certificate whose measure is at least the bound."""

    sign = -1


class MinimizeUnless(Minimize):
    """For a problem whose instances choose: one whose field `flag` is true maximizes."""

    def __init__(self, flag: str, *arguments: Any, **keywords: Any):
        super().__init__(*arguments, **keywords)
        self._flag, self._opposite = flag, Maximize(*arguments, **keywords)

    def given(self, fields: Mapping[str, Any]) -> Objective:
        return self._opposite if fields.get(self._flag) else self

    def __get__(self, instance: object, _problem: type | None = None) -> Objective:
        return self if instance is None else self.given(vars(instance))


def objective_of(problem: Problem | type[Problem]) -> Objective | None:
    """The objective of a problem or of an instance, if it has one."""
    found = getattr(problem, "objective", None)
    return found if isinstance(found, Objective) else None


def required_objective(problem: Problem | type[Problem]) -> Objective:
    """The objective, for a question that has no meaning without one."""
    if objective := objective_of(problem):
        return objective
    raise NotApplicable(
        f"{problem.name} has no objective, so it has no optimum; ask with `decide` or `solve`"
    )


def value_scale(problem: Problem | type[Problem], scale: int) -> int:
    """The scale of the objective's values, where the problem's numbers have this `scale`."""
    objective = objective_of(problem)
    kind = problem if isinstance(problem, type) else type(problem)
    if objective is None or objective.counts or not issubclass(kind, HasParts):
        return 1
    return 1 if kind.counts_labels(objective.bound) else scale


def value_in_unit(instance: Problem | None, value: Any) -> Any:
    """A value or a bound of the objective as the file has it: an int, or an exact `Decimal`."""
    if type(value) is int and (model := library_model_of(instance)):
        return model.value_in_unit(value)
    if isinstance(instance, HasParts) and value_scale(instance, instance.scale) != 1:
        return instance.in_unit(value)
    return value


def checked_value(instance: Problem, certificate: Any, span: Span | None = None) -> int:
    """The value of a valid certificate. Raises `InputError` if it belies the definition."""
    objective = required_objective(instance)
    value = objective.checked(instance, instance.objective_value(certificate), span)
    if not objective.meets(value, bound := objective.bound_of(instance)):
        raise InputError(
            f"the verifier of {instance.name} must check the bound, but it accepts a certificate "
            f"where {objective.complaint(value, bound)}"
        )
    return value


def with_bound(instance: P, bound: int) -> P | None:
    """The instance with this bound, unless its problem allows no such one."""
    objective = required_objective(instance)
    with suppress(InputError):
        return objective.bounded(instance, bound)
    return None


def without_bound(instance: P) -> P | None:
    """The instance with None as its bound, or else the worst value, if the definition tells it."""
    objective = required_objective(instance)
    if instance.allows_no_bound():
        return objective.bounded(instance, None)
    worst = instance.loosest_bound(_FAR)
    return None if worst in (_FAR, -_FAR) else objective.bounded(instance, worst)


def loosest(instance: P) -> P:
    """The instance with a number as its bound that every certificate meets, or else with none."""
    bound = instance.loosest_bound(_FAR)
    loose = None if bound is None else with_bound(instance, bound)
    return loose or required_objective(instance).bounded(instance, None)


def lacks_bound(instance: Problem) -> bool:
    """Whether the instance needs a bound before it is a question with the answer yes or no."""
    objective = objective_of(instance)
    return objective is not None and not objective.optional and objective.bound_of(instance) is None


def require_question(instance: Problem) -> None:
    """Refuse an instance that is no question with the answer yes or no."""
    if lacks_bound(instance):
        objective = required_objective(instance)
        own = "" if objective.bound == "limit" else f", or give {objective.bound!r} in the instance"
        raise InputError(f"deciding needs a limit on the {objective.noun}: add --limit T{own}")


def _size(_instance: Problem, certificate: Any) -> Any:
    return certificate.size
