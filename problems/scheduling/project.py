"""Projects (RCPSP): named activities with predecessors, modes and declared resources."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from problems import limits
from problems.errors import InputError, shown
from problems.fields import label, listed, natural, record, settle
from problems.ordering import topological_order
from problems.problem import plain
from problems.scheduling.network import Budget, Mode, Network, Resource
from problems.scheduling.schedule import SchedulingProblem

Uses = Mapping[str, int] | Iterable[tuple[str, int]]


@dataclass(frozen=True, init=False)
class Task:
    """An activity of a project. Give `duration` and `uses`, or `modes`: pairs of the two."""

    name: str
    modes: tuple[Mode, ...]
    after: tuple[str, ...]

    def __init__(
        self,
        name: str,
        duration: int | None = None,
        uses: Uses = (),
        after: Iterable[str] = (),
        modes: Iterable[tuple[int, Uses]] = (),
    ):
        name = label(name, "an activity's name")
        choices = [_mode(name, *mode) for mode in modes]
        if choices and (duration is not None or uses):
            raise InputError(f"activity {name} has modes, so its duration and uses belong in those")
        if not choices and duration is None:
            raise InputError(f"activity {name} has neither a duration nor modes")
        predecessors = listed(after, f"'after' of activity {name}")
        settle(
            self,
            name=name,
            modes=tuple(choices or [_mode(name, duration, uses)]),
            after=tuple(dict.fromkeys(label(p, f"a predecessor of {name}") for p in predecessors)),
        )


@dataclass(frozen=True, init=False)
class Project(SchedulingProblem):
    """Can a project be scheduled within its resources, its horizon and the limit?

    >>> dig, pour = Task("dig", 2, {"crew": 1}), Task("pour", 3, {"crew": 2}, after=["dig"])
    >>> Project([dig, pour], [Resource("crew", 2)], limit=5).accepts({"dig": 0, "pour": 2})
    True
    """

    name = "rcpsp"
    activities: tuple[Task, ...]
    resources: tuple[Resource, ...] = ()
    horizon: int | None = None
    limit: int | None = None

    def __init__(
        self,
        activities: Iterable[Task],
        resources: Iterable[Resource] = (),
        horizon: int | None = None,
        limit: int | None = None,
    ):
        settle(
            self,
            activities=listed(activities, "activities"),
            resources=listed(resources, "resources"),
            horizon=None if horizon is None else natural(horizon, "the horizon"),
            limit=None if limit is None else natural(limit, "the limit"),
        )
        limits.require_within(len(self.activities), limits.ITEMS, "activities")
        _ = self.network  # compiling checks the names and the arcs

    @cached_property
    def network(self) -> Network:
        tasks, names = self.activities, [task.name for task in self.activities]
        _require_distinct(names, "activity")
        _require_distinct([resource.name for resource in self.resources], "resource")
        resources = {resource.name: resource for resource in self.resources}
        position = {name: i for i, name in enumerate(names)}
        for task in tasks:
            for other in task.after:
                if other not in position:
                    raise InputError(f"activity {task.name} has unknown predecessor {shown(other)}")
            for used in (name for mode in task.modes for name, _ in mode.uses):
                if used not in resources:
                    raise InputError(f"activity {task.name} uses unknown resource {shown(used)}")
        before = [[position[other] for other in task.after] for task in tasks]
        order = topological_order(before, names, "the activities' predecessors")
        node = {i: rank for rank, i in enumerate(order)}
        return Network(
            [names[i] for i in order],
            [tasks[i].modes for i in order],
            [[node[other] for other in before[i]] for i in order],
            resources,
            self.horizon,
        )

    def networks(self) -> Iterator[Network]:
        yield self.network

    def to_json(self) -> dict[str, Any]:
        return _without_blanks(problem=self.name, horizon=self.horizon, limit=self.limit) | {
            "resources": [_resource_to_json(resource) for resource in self.resources],
            "activities": [_task_to_json(task) for task in self.activities],
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        record(data, "the project", ["activities"], ["resources", "horizon", "limit", "problem"])
        activities = enumerate(listed(data["activities"], "activities"))
        resources = enumerate(listed(data.get("resources", ()), "resources"))
        return cls(
            [_task_from_json(task, f"activities[{i}]") for i, task in activities],
            [_resource_from_json(resource, f"resources[{i}]") for i, resource in resources],
            data.get("horizon"),
            data.get("limit"),
        )


def _mode(name: str, duration: object, uses: Uses) -> Mode:
    amounts = (
        (label(resource, f"a resource of {name}"), natural(amount, f"{name}'s use of {resource}"))
        for resource, amount in dict(uses).items()
    )
    needed = tuple(sorted((resource, amount) for resource, amount in amounts if amount))
    return Mode(natural(duration, f"the duration of {name}"), needed)


def _require_distinct(names: list[str], kind: str) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"repeated name: there is more than one {kind} {shown(name)}")


def _without_blanks(**values: Any) -> dict[str, Any]:
    return {key: plain(value) for key, value in values.items() if value or value == 0}


def _resource_to_json(resource: Resource) -> dict[str, Any]:
    budgets = [vars(budget) for budget in resource.budgets]
    data = _without_blanks(
        name=resource.name, capacity=resource.capacity, budgets=budgets, total=resource.total
    )
    return data if len(data) > 1 else data | {"budgets": []}


def _task_to_json(task: Task) -> dict[str, Any]:
    modes = [_without_blanks(duration=mode.duration, uses=dict(mode.uses)) for mode in task.modes]
    work = modes[0] if len(modes) == 1 else {"modes": modes}
    return _without_blanks(name=task.name, **work, after=task.after)


def _resource_from_json(data: object, where: str) -> Resource:
    fields = record(data, where, ["name"], ["capacity", "budgets", "total"])
    if all(fields.get(key) is None for key in ("capacity", "budgets", "total")):
        raise InputError(f"{where} needs a 'capacity', 'budgets' or a 'total'")
    budgets = []
    for i, entry in enumerate(listed(fields.get("budgets", ()), f"{where}.budgets")):
        budget = record(entry, f"{where}.budgets[{i}]", ["periods", "capacity"])
        try:
            budgets.append(Budget(**budget))
        except InputError as error:
            raise InputError(f"{where}.budgets[{i}]: {error}") from None
    return Resource(fields["name"], fields.get("capacity"), budgets, fields.get("total"))


def _task_from_json(data: object, where: str) -> Task:
    fields = record(data, where, ["name"], ["duration", "uses", "after", "modes"])
    modes = []
    for i, entry in enumerate(listed(fields.get("modes", ()), f"{where}.modes")):
        mode = record(entry, f"{where}.modes[{i}]", ["duration"], ["uses"])
        modes.append((mode["duration"], _uses_from_json(mode, f"{where}.modes[{i}]")))
    uses = _uses_from_json(fields, where)
    return Task(fields["name"], fields.get("duration"), uses, fields.get("after", ()), modes)


def _uses_from_json(fields: Mapping[str, Any], where: str) -> Mapping[str, int]:
    uses = fields.get("uses", {})
    if not isinstance(uses, Mapping):
        raise InputError(f"{where}.uses must map resource names to amounts, unlike {shown(uses)}")
    return uses
