"""What every decision problem has in common.

A problem is a class, and an instance of the problem is an object of that class. An instance
is a yes when some certificate has no violations.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, fields
from typing import TYPE_CHECKING, Any, ClassVar, Self, get_args, get_origin, get_type_hints

from problems.errors import InputError
from problems.fields import from_numpy, record
from problems.interpreter.headroom import with_headroom

if TYPE_CHECKING:
    from problems.dice import Dice

_COLLECTIONS = (tuple, list, set, frozenset, dict)


class StatedCandidates:
    """Candidates that can tell whether something is one of them, as `ProductOf` can."""

    def malformed(self, p: Any, certificate: Any) -> list[str]:
        """Why `certificate`, which may be anything, is no candidate."""
        raise NotImplementedError

    def typed(self, p: Any, certificate: Any) -> Any:
        """The candidate that a well-formed certificate stands for."""
        raise NotImplementedError


class Problem:
    """Base of the decision problems. Subclasses are frozen dataclasses that validate.

    A new problem is shortest as a subclass of one of the shapes in `problems.shapes`. One that
    derives from this class itself needs `candidates` and a verifier, and `generate` to be the
    source of a checked reduction. The verifier is `violations`, or only `faults` if the candidates
    are a `ProductOf` or `PermutationsOf`.
    """

    # Any further attribute would become the default of a subclass's field of the same name.
    name: ClassVar[str]
    objective: ClassVar[Any]  # where there is one; see `problems.objectives.objective_of`
    certificate_noun: ClassVar[str] = "certificate"
    __dataclass_fields__: ClassVar[dict[str, Any]]
    __dataclass_params__: ClassVar[Any]

    def __init_subclass__(cls) -> None:
        if not hasattr(cls, "name"):
            cls.name = hyphenated(cls.__name__)

    @classmethod
    def defines(cls, hook: str) -> bool:
        """Whether this problem has its own version of the method `hook`."""
        return any(hook in vars(base) for base in cls.__mro__ if base is not Problem)

    @classmethod
    def generate(cls, dice: "Dice", size: int) -> Self:
        """A random instance with about `size` items. `dice.number()` gives awkward numbers."""
        raise NotImplementedError(f"{cls.__name__} does not define generate()")

    @classmethod
    def tiny(cls, size: int) -> Iterable[Self]:
        """Every instance of exactly this size, from 0, if they can be listed."""
        return ()

    def violations(self, certificate: Any) -> Iterable[str]:
        """The verifier: every reason why `certificate` does not prove this instance a yes."""
        if not self.defines("faults"):
            raise NotImplementedError(f"{type(self).__name__} does not define violations()")
        if not isinstance(space := self.candidates(), StatedCandidates):
            raise InputError(
                f"{type(self).__name__} needs the method violations(), "
                "unless candidates() returns a ProductOf or a PermutationsOf"
            )
        problem: Any = self  # `faults` is not declared here, since it may be the name of a field
        return space.malformed(self, certificate) or problem.faults(space.typed(self, certificate))

    @with_headroom
    def accepts(self, certificate: Any) -> bool:
        """Whether `certificate` proves this instance a yes."""
        return next(iter(self.violations(certificate)), None) is None

    def candidates(self) -> Iterable[Any]:
        """Finitely many would-be certificates, a valid one among them if there is any."""
        raise NotImplementedError(f"{type(self).__name__} does not define candidates()")

    def describe(self, certificate: Any) -> str:
        """A valid certificate in words."""
        return str(certificate)

    def objective_value(self, certificate: Any) -> int:
        """The measure of a well-formed certificate."""
        objective = self.objective
        return len(certificate) if objective.is_size else objective.measure(self, certificate)

    def objective_span(self) -> tuple[int, int] | None:
        """Two values between which the optimum lies, if the definition tells any."""
        return self.objective.span(self) if self.objective.span else None

    def loosest_bound(self, far: int) -> int | None:
        """A bound that every certificate meets. Without a span, `far` stands for infinity."""
        low, high = self.objective_span() or (-far if self.objective.signed else 0, far)
        return high if self.objective.sign > 0 else low

    def allows_no_bound(self) -> bool:
        """Whether the verifier knows what to do if the bound of the objective is None."""
        return any(f.name == self.objective.bound and f.default is None for f in fields(self))

    def certificates_at_hand(self) -> list[Any]:
        """Valid certificates that take no search, such as all vertices."""
        return []

    def is_plainly_feasible(self) -> bool:
        """Whether it takes no search to see that an instance without a bound has a certificate."""
        return bool(self.certificates_at_hand())

    def corner_cases(self) -> Iterable[str]:
        """What makes this instance degenerate, such as "an empty clause". Nothing, if ordinary.

        A textbook leaves such instances aside, so a fault on them says little about an idea.
        """
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        lists = [name for name, value in values.items() if isinstance(value, _COLLECTIONS)]
        if lists and not any(values[name] for name in lists):
            yield f"an instance without {' or '.join(lists)}"

    def to_json(self) -> dict[str, Any]:
        """The instance in the shape that `from_json` reads."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        required = {f.name for f in fields(self) if f.default is f.default_factory is MISSING}
        given = {k: plain(v) for k, v in values.items() if v is not None or k in required}
        return {"problem": self.name} | given

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        """Build an instance from a JSON object whose keys are the names of the fields."""
        required = [f.name for f in fields(cls) if f.default is f.default_factory is MISSING]
        optional = [f.name for f in fields(cls) if f.name not in required]
        record(data, f"the {cls.name} instance", required, [*optional, "problem"])
        # A class with a constructor of its own converts its arguments itself.
        hints = get_type_hints(cls) if cls.__dataclass_params__.init else {}
        return cls(**{k: _as_hinted(v, hints.get(k)) for k, v in data.items() if k != "problem"})

    def certificate_to_json(self, certificate: Any) -> dict[str, Any]:
        """The keys that carry `certificate` in the output of `decide`."""
        return {"certificate": plain(certificate)}

    def certificate_from_json(self, data: Any) -> Any:
        """The certificate in `data`, which is the output of `decide` or a bare certificate."""
        return data["certificate"] if isinstance(data, Mapping) and "certificate" in data else data


def corner_case_of(instance: Problem) -> str:
    """The first reason why the instance is degenerate; empty for an ordinary one.

    >>> from problems import Sat
    >>> corner_case_of(Sat(1, [[1], []])), corner_case_of(Sat(1, [[1], [-1]]))
    ('an empty clause', '')
    """
    return next(iter(instance.corner_cases()), "")


def hyphenated(class_name: str) -> str:
    """The name of a problem that states none: `VertexCover` is `vertex-cover`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "-", class_name).lower()


def plain(value: Any) -> Any:
    """`value` with its tuples and sets turned into lists, as JSON has them."""
    if isinstance(value, (list, tuple)):
        return [item if type(item) is int else plain(item) for item in value]
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, set | frozenset):
        return [plain(item) for item in sorted(value)]
    native = from_numpy(value)
    return value if native is value else plain(native)


def _as_hinted(value: Any, hint: Any) -> Any:
    """The inverse of `plain`: lists become the tuples and sets that the type hint names."""
    kind, inner = get_origin(hint) or hint, get_args(hint)
    if not isinstance(value, list) or kind not in (tuple, list, set, frozenset):
        return value
    if kind is tuple and len(inner) == len(value) and ... not in inner:
        return tuple(map(_as_hinted, value, inner))
    # Without a hint for them, the members of a tuple or a set had best be hashable.
    member = inner[0] if inner else list if kind is list else tuple
    return kind(_as_hinted(item, member) for item in value)
