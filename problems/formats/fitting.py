"""Which problem an instance belongs to, by what it says, by its keys and by what was asked for."""

from collections.abc import Callable, Sequence
from dataclasses import MISSING, fields, replace
from inspect import Parameter
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from problems.errors import InputError, quoted
from problems.fields import label, natural, record
from problems.objectives import objective_of, value_scale
from problems.problem import Problem
from problems.registry import known_problems, problem_named
from problems.wording import suggestion

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction

Limit: TypeAlias = "int | Decimal | Fraction | None"  # in the unit of the file
Wanted = type[Problem] | None
Contents = Sequence[Problem | dict[str, Any]]  # what a reader finds: instances, or their fields

_QUESTION = ("violations", "accepts", "faults", "certificate", "objective")


Item = TypeVar("Item")


class Lazy(Sequence[Item]):
    """What `read` makes of each piece, once it is asked for: of many instances, one is wanted."""

    def __init__(self, pieces: Sequence[Any], read: Callable[[Any], Item]):
        self._pieces, self._read = pieces, read

    def __len__(self) -> int:
        return len(self._pieces)

    def __getitem__(self, index: Any) -> Any:
        return self._read(self._pieces[index])


class Stated(dict[str, Any]):
    """Fields whose "problem" is what the input says. In others it is only the usual problem."""


class NeedlessLimit(InputError):
    """A limit was given for a problem that has none."""


def instance_of(found: Problem | dict[str, Any], wanted: Wanted, limit: Limit = None) -> Problem:
    """The instance that a reader found, or whose fields it found."""
    if not isinstance(found, dict):
        return fitted(found, wanted, limit)
    if wanted and not isinstance(found, Stated):
        found = {key: value for key, value in found.items() if key != "problem"}
    return instance_from(found, wanted, limit)


def instance_from(data: dict[str, Any], wanted: Wanted, limit: Limit) -> Problem:
    """The instance whose JSON is `data`, as one of the problem `wanted`.

    >>> instance_from({"elements": 1, "sets": [[1]]}, None, limit=1).name
    'set-cover'
    """
    kind = _stated_problem(data, wanted) or _likeliest_problem(data, wanted, limit)
    _require_related(kind, wanted)
    if limit is not None:
        data = data | _limit_field(kind, limit, data)
    if wanted is None and "term" in data and "problem" not in data:
        from problems.scheduling.languages import term_problem

        return term_problem(**record(data, "the instance", ["term"], ["limit", "problem"]))
    return fitted(kind.from_json(data), wanted)


def fitted(instance: Problem, wanted: Wanted, limit: Limit = None) -> Problem:
    """`instance` as one of a wider problem, or of a narrower one that it belongs to."""
    if limit is not None:
        instance = replace(instance, **_limit_field(type(instance), limit, vars(instance)))
    if wanted is None or wanted is type(instance):
        return instance
    _require_related(type(instance), wanted)
    from problems.scheduling.jobshop import JobShop

    if isinstance(instance, JobShop):
        return instance.project
    return wanted(**{field.name: getattr(instance, field.name) for field in fields(instance)})


def ask_the_same(one: type[Problem], other: type[Problem]) -> bool:
    """Whether two problems differ only in the instances that they allow, as sat and 3sat do."""
    return one.__dataclass_fields__.keys() == other.__dataclass_fields__.keys() and all(
        getattr(one, part, None) is getattr(other, part, None) for part in _QUESTION
    )


def lacking_keys(kind: type[Problem], data: dict[str, Any]) -> set[str]:
    """The keys that an instance of `kind` must have, and that `data` lacks."""
    return _telling_keys(kind) - data.keys()


def guessable_problems() -> list[type[Problem]]:
    """All but those that are `by_name_only`, since their keys or their files are another's too."""
    return [kind for kind in known_problems().values() if not vars(kind).get("by_name_only")]


def _stated_problem(data: dict[str, Any], wanted: Wanted) -> Wanted:
    if "problem" in data:
        name = label(data["problem"], "'problem'")
        return wanted if wanted and wanted.name == name else problem_named(name)
    if wanted and data.keys() <= wanted.__dataclass_fields__.keys():
        return wanted
    return problem_named("rcpsv") if "term" in data else None


def _likeliest_problem(data: dict[str, Any], wanted: Wanted, limit: Limit) -> type[Problem]:
    """The problem whose keys fit best. In a tie, one that is `assumed` wins."""

    def misfit(kind: type[Problem]) -> tuple[int, int]:
        return len(data.keys() - kind.__dataclass_fields__.keys()), len(lacking_keys(kind, data))

    kinds = [k for k in guessable_problems() if data.keys() & _telling_keys(k)]
    least = min(map(misfit, kinds), default=(0, 0))
    best = [kind for kind in kinds if misfit(kind) == least]
    if assumed := [kind for kind in best if vars(kind).get("assumed")]:
        best = [min(assumed, key=lambda kind: (objective_of(kind) is None) == (limit is not None))]
    if wanted:
        # Its own reader names the wrong key, unless this plainly is another problem.
        return best[0] if len(best) == 1 and least == (0, 0) else wanted
    known = {key for kind in known_problems().values() for key in kind.__dataclass_fields__}
    for key in data:
        if key not in known and (meant := suggestion(key, known)):
            raise InputError(f"no problem has the key {quoted(key)}{meant}")
    if len(best) == 1:
        return best[0]
    if best:
        what = "a graph" if "edges" in data else "this instance"
        names = "|".join(kind.name for kind in best)
        raise InputError(f"{what} does not say what is asked: add --problem {names}")
    raise InputError(
        f"the keys {quoted(list(data))} are those of no problem; `rsplay list` names the problems"
    )


def _is_required(kind: type[Problem], field: Any) -> bool:
    declared = getattr(kind, "declared", {}).get(field.name, field)
    return declared.default is MISSING or declared.default is Parameter.empty


def _telling_keys(kind: type[Problem]) -> set[str]:
    return {field.name for field in fields(kind) if _is_required(kind, field)}


def _require_related(kind: type[Problem], wanted: Wanted) -> None:
    if wanted is None or wanted is kind or ask_the_same(kind, wanted):
        return
    from problems.scheduling.jobshop import JobShop
    from problems.scheduling.languages import TermProblem
    from problems.scheduling.project import Project

    if (kind, wanted) != (JobShop, Project):
        what = "a term" if issubclass(kind, TermProblem) else f"an instance of {kind.name}"
        raise InputError(f"this is {what}, not an instance of {wanted.name}")


def _limit_field(kind: type[Problem], limit: Any, data: dict[str, Any]) -> dict[str, Any]:
    """The field that a limit fills. Values are whole, so it is rounded towards the better."""
    if objective := objective_of(kind):
        if limit < 0 and not objective.signed:
            raise InputError(f"--limit must be 0 or more for {kind.name}")
        if isinstance(limit, bool | float) or not hasattr(limit, "as_integer_ratio"):
            return {objective.bound: limit}  # for the instance to check
        above, below = limit.as_integer_ratio()
        above *= value_scale(kind, natural(data.get("scale", 1), "the scale"))
        sign = objective.given(data).sign
        return {objective.bound: sign * (sign * above // below)}
    if keys := [key for key in ("limit", "k") if key in kind.__dataclass_fields__]:
        return {keys[0]: limit}
    raise NeedlessLimit(f"--limit means nothing for {kind.name}, which has no limit and no k")
