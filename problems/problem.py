"""What every decision problem has in common.

A problem is a class, and an instance of the problem is an object of that class. An instance
is a yes when some certificate has no violations.
"""

from collections.abc import Iterable, Mapping
from dataclasses import MISSING, fields
from typing import Any, ClassVar, Self

from problems.fields import record


class Problem:
    """Base of the decision problems. Subclasses are frozen dataclasses that validate."""

    name: ClassVar[str]
    __dataclass_fields__: ClassVar[dict[str, Any]]

    def violations(self, certificate: Any) -> Iterable[str]:
        """The verifier: every reason why `certificate` does not prove this instance a yes."""
        raise NotImplementedError(f"{type(self).__name__} does not define violations()")

    def accepts(self, certificate: Any) -> bool:
        """Whether `certificate` proves this instance a yes."""
        return next(iter(self.violations(certificate)), None) is None

    def candidates(self) -> Iterable[Any]:
        """Finitely many would-be certificates, a valid one among them if there is any."""
        raise NotImplementedError(f"{type(self).__name__} does not define candidates()")

    def describe(self, certificate: Any) -> str:
        """A valid certificate in words."""
        return str(certificate)

    def to_json(self) -> dict[str, Any]:
        """The instance in the shape that `from_json` reads."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {"problem": self.name} | {k: plain(v) for k, v in values.items() if v is not None}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        """Build an instance from a JSON object whose keys are the names of the fields."""
        required = [f.name for f in fields(cls) if f.default is f.default_factory is MISSING]
        optional = [f.name for f in fields(cls) if f.name not in required]
        record(data, f"the {cls.name} instance", required, [*optional, "problem"])
        return cls(**{key: value for key, value in data.items() if key != "problem"})

    def certificate_to_json(self, certificate: Any) -> dict[str, Any]:
        """The keys that carry `certificate` in the output of `decide`."""
        return {"certificate": plain(certificate)}

    def certificate_from_json(self, data: Any) -> Any:
        """The certificate in `data`, which is the output of `decide` or a bare certificate."""
        return data["certificate"] if isinstance(data, Mapping) and "certificate" in data else data


def plain(value: Any) -> Any:
    """`value` with its tuples and sets turned into lists, as JSON has them."""
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, set | frozenset):
        return [plain(item) for item in sorted(value)]
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value
