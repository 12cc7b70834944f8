"""Which problem an instance belongs to, by what it says, by its keys and by what was asked for."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

from problems.classical.formulas import Sat
from problems.errors import InputError, shown
from problems.fields import label, record
from problems.problem import Problem
from problems.registry import PROBLEMS, problem_named
from problems.scheduling.jobshop import JobShop
from problems.scheduling.languages import RCPSV, TermProblem, term_problem
from problems.scheduling.project import Project
from problems.wording import suggestion

Wanted = type[Problem] | None
Contents = Sequence[Problem | dict[str, Any]]  # what a reader finds: instances, or their shapes

# Keys that only one problem has, or one problem and its special cases.
_ALL_KEYS = {key for kind in PROBLEMS.values() for key in kind.__dataclass_fields__}
_TELLING_KEYS = {
    "activities": "rcpsp",
    "jobs": "jobshop",
    "clauses": "sat",
    "distances": "tsp",
    "values": "01-knapsack",
    "target": "knapsack",
    "bound": "3-partition",
}


class NeedlessLimit(InputError):
    """A limit was given for a problem that has none."""


def instance_from(data: dict[str, Any], wanted: Wanted, limit: int | None) -> Problem:
    """The instance whose JSON shape is `data`, as one of the problem `wanted`.

    >>> instance_from({"elements": 1, "sets": [[1]]}, None, limit=1).name
    'set-cover'
    """
    kind = _stated_problem(data, wanted) or wanted or _likeliest_problem(data, limit)
    _require_related(kind, wanted)
    key = _limit_key(kind, limit)
    if limit is not None:
        data = data | {key: limit}
    elif key and key not in data and not hasattr(kind, key):
        raise InputError(f"{kind.name} needs {key!r}: give it in the instance, or with --limit")
    if kind is RCPSV and wanted is None and "problem" not in data:
        return term_problem(**record(data, "the instance", ["term"], ["limit", "problem"]))
    return fitted(kind.from_json(data), wanted)


def fitted(instance: Problem, wanted: Wanted, limit: int | None = None) -> Problem:
    """`instance` as one of a wider problem, or of a narrower one that it belongs to."""
    if limit is not None:
        instance = replace(instance, **{_limit_key(type(instance), limit): limit})
    if wanted is None or wanted is type(instance):
        return instance
    _require_related(type(instance), wanted)
    if isinstance(instance, JobShop):
        return instance.project
    return wanted(*(getattr(instance, field.name) for field in fields(instance)))


def _stated_problem(data: dict[str, Any], wanted: Wanted) -> Wanted:
    if "problem" in data:
        name = label(data["problem"], "'problem'")
        return wanted if wanted and wanted.name == name else problem_named(name)
    if wanted and data.keys() <= wanted.__dataclass_fields__.keys():
        return wanted
    if "term" in data:
        return RCPSV
    return next((PROBLEMS[name] for key, name in _TELLING_KEYS.items() if key in data), None)


def _likeliest_problem(data: dict[str, Any], limit: int | None) -> type[Problem]:
    for key in data:
        if key not in _ALL_KEYS and (meant := suggestion(key, _ALL_KEYS)):
            raise InputError(f"no problem has the key {shown(key)}{meant}")
    if "weights" in data:
        return PROBLEMS["partition"]
    if "sets" in data:
        return PROBLEMS["set-cover" if "k" in data or limit is not None else "exact-cover"]
    if "edges" in data:
        names = [name for name, kind in PROBLEMS.items() if "edges" in kind.__dataclass_fields__]
        raise InputError(f"a graph does not say what is asked: add --problem {'|'.join(names)}")
    raise InputError(
        f"the keys {shown(list(data))} are those of no problem; `rsplay list` names the problems"
    )


def _require_related(kind: type[Problem], wanted: Wanted) -> None:
    if wanted is None or wanted is kind or (kind, wanted) == (JobShop, Project):
        return
    if not any(issubclass(kind, base) and issubclass(wanted, base) for base in (TermProblem, Sat)):
        what = "a term" if issubclass(kind, TermProblem) else f"an instance of {kind.name}"
        raise InputError(f"this is {what}, not an instance of {wanted.name}")


def _limit_key(kind: type[Problem], limit: int | None) -> str:
    """The field that a limit fills. Where there is none, a limit is refused."""
    for key in "limit", "k":
        if key in kind.__dataclass_fields__:
            return key
    if limit is not None:
        raise NeedlessLimit(f"--limit means nothing for {kind.name}, which has no limit and no k")
    return ""
