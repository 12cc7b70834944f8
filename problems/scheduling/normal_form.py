"""The normalized form of Böttcher et al. (1996), Section 2: one budget for each resource."""

from collections.abc import Iterator
from math import lcm

from problems import limits
from problems.errors import NotApplicable
from problems.scheduling.network import Budget, Mode, Resource
from problems.scheduling.project import Project, Task


def as_budgets(resource: Resource, horizon: int) -> Iterator[Budget]:
    """The budgets of a resource, and its renewable capacity as a budget on each single period.

    >>> [(b.periods, b.capacity) for b in as_budgets(Resource("crew", [2, 1]), horizon=3)]
    [((1,), 2), ((2,), 1), ((3,), 1)]
    """
    yield from resource.budgets
    if resource.capacity is not None:
        limits.require_within(horizon, limits.PERIODS, "periods")
        units = resource.capacity if isinstance(resource.capacity, tuple) else (resource.capacity,)
        for period in range(1, horizon + 1):
            yield Budget([period], units[min(period, len(units)) - 1])


def count_budgets(resource: Resource, horizon: int) -> int:
    """How many budgets `as_budgets` yields."""
    return len(resource.budgets) + (0 if resource.capacity is None else horizon)


def normalized(project: Project) -> Project:
    """The same project with resources that each have one budget and no other bound.

    The k-th budget of a resource r becomes the resource `r#k`. A renewable capacity gives a budget
    on each period, and a nonrenewable total one on all periods. Both need a horizon, so a project
    that has none gets one by which some optimal schedule ends. Up to the horizon, the two
    projects have the same feasible schedules.

    >>> project = Project([Task("dig", 2, {"crew": 1})], [Resource("crew", 1)])
    >>> [(r.name, r.budgets[0].periods) for r in normalized(project).resources]
    [('crew#1', (1,)), ('crew#2', (2,))]
    """
    horizon = project.network.latest_end if project.horizon is None else project.horizon
    modes = [mode for task in project.activities for mode in task.modes]
    counts = {r.name: count_budgets(r, horizon) + 1 for r in project.resources}
    size = sum(counts.values()) + sum(counts[name] for mode in modes for name, _ in mode.uses)
    limits.require_within(size, 10 * limits.ITEMS, "resources and uses in the normalized form")

    resources: list[Resource] = []
    by_period: dict[str, list[str]] = {}
    in_all: dict[str, tuple[str, int]] = {}
    for resource in project.resources:
        name, budgets = resource.name, list(as_budgets(resource, horizon))
        by_period[name] = [f"{name}#{k}" for k in range(1, len(budgets) + 1)]
        if resource.total is not None:
            limits.require_within(horizon, limits.PERIODS, "periods")
            scale = _common_duration(name, modes)
            budgets.append(Budget(range(1, horizon + 1), scale * resource.total))
            in_all[name] = f"{name}#{len(budgets)}", scale
        resources += [Resource(f"{name}#{k}", budgets=[b]) for k, b in enumerate(budgets, start=1)]

    def uses(mode: Mode) -> Iterator[tuple[str, int]]:
        for name, amount in mode.uses:
            yield from ((part, amount) for part in by_period[name])
            if name in in_all:
                part, scale = in_all[name]
                yield part, amount * scale // mode.duration

    tasks = [
        Task(task.name, after=task.after, modes=[(m.duration, uses(m)) for m in task.modes])
        for task in project.activities
    ]
    return Project(tasks, resources, horizon, project.limit)


def _common_duration(resource: str, modes: list[Mode]) -> int:
    # A total is paid once and a budget in every period, so each amount is spread over its duration.
    scale = lcm(*(mode.duration for mode in modes if resource in dict(mode.uses)))
    if scale == 0:
        raise NotApplicable(
            f"an activity of duration 0 uses the total of {resource}. It occupies no period, "
            "so no budget can charge it"
        )
    return scale
