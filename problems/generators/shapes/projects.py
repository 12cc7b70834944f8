"""Generators of job shops and of projects."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, combinations, islice, product, takewhile

from problems.combinatorics.counting import compositions
from problems.dice import Dice
from problems.generators.families.scheduling import some_project, some_shop
from problems.generators.generator import Data, Weight, numbers_of
from problems.generators.shapes.timed import Timed, resource_patterns
from problems.scheduling.jobshop import JobShop
from problems.scheduling.network import Budget, Resource
from problems.scheduling.project import Project, Task, Uses

_MOST_PERIODS = 200  # in a capacity by period or a budget, which list them one by one


class JobShops(Timed[JobShop]):
    shape = JobShop
    items = "operations"
    tiny_size = "jobs plus operations plus durations"

    def tiny(self, size: int) -> Iterator[JobShop]:
        for jobs, total in _shops(size, resource_patterns):
            yield from (JobShop(jobs, limit) for limit in range(total + 1))

    def distinct(self, size: int) -> Iterator[JobShop]:
        def profile(job: list[tuple[int, int]]) -> list[int]:
            return [duration for _, duration in job]

        shops = (jobs for jobs, _ in _shops(size, resource_patterns))
        return (JobShop(jobs) for jobs in shops if jobs == sorted(jobs, key=profile))

    def relabelled(self, dice: Dice, instance: JobShop) -> JobShop:
        machines = sorted({machine for job in instance.jobs for machine, _ in job})
        new = dict(zip(machines, dice.shuffled(machines), strict=True))
        jobs = [[(new[machine], time) for machine, time in job] for job in instance.jobs]
        return JobShop(dice.shuffled(jobs), instance.limit)

    def weight(self, instance: JobShop) -> Weight:
        steps, limit = list(chain(*instance.jobs)), instance.limit or 0
        total, highest = sum(time for _, time in steps), max(steps, default=[0])[0]
        size = len(instance.jobs) + len(steps) + total + highest
        return size + max(0, limit - total), size, len(steps), limit

    def weight_in_words(self, instance: JobShop) -> str:
        beyond = "" if instance.limit is None else ", plus how far the limit exceeds all durations"
        return f"jobs plus operations plus durations plus the highest machine{beyond}"

    def smaller_than(self, instance: JobShop) -> Iterator[JobShop]:
        def level(weight: int) -> Iterator[JobShop]:
            for highest, excess, size in compositions(weight, 3):
                for jobs, total in _shops(size, partial(_machines_up_to, highest)):
                    limits = [total + excess] if excess else range(total + 1)
                    yield from (JobShop(jobs, limit) for limit in limits)

        most = self.weight(instance)
        levels = (sorted(level(weight), key=self.weight) for weight in range(most[0] + 1))
        return takewhile(lambda shop: self.weight(shop) < most, chain.from_iterable(levels))

    def patterned(self, dice: Dice, size: int) -> JobShop:
        return JobShop(some_shop(dice, size))

    def rearranged(self, dice: Dice, instance: JobShop) -> JobShop:
        jobs, steps = [*map(list, instance.jobs), []], list(chain(*instance.jobs))
        job = dice.choice(jobs)
        step = dice.randint(0, max(steps, default=[0])[0] + 1), dice.number()
        if steps and dice.chance(0.5):
            giver = dice.choice(list(filter(None, jobs)))
            step = giver.pop(dice.randrange(len(giver)))
        job.insert(dice.randint(0, len(job)), step)
        return JobShop(filter(None, jobs), instance.limit)

    def unlimited(self, dice: Dice, size: int) -> JobShop:
        machines = max(2, round(size**0.5))
        if dice.style == "plain" or not size:
            routes = [dice.shuffled(range(machines))[: size - i] for i in range(0, size, machines)]
        else:
            visits = [dice.randrange(machines) for _ in range(size)]
            routes = dice.split(visits, dice.randint(1, min(size, machines + 1)))
        return JobShop([[(machine, dice.number()) for machine in route] for route in routes])

    def ladders(self) -> dict[str, Callable[[int], JobShop]]:
        def shop(jobs: int, bits: int) -> JobShop:
            times = numbers_of(bits, jobs)
            routes = [[(i % 2, time), (1 - i % 2, time)] for i, time in enumerate(times)]
            return JobShop(routes, sum(times) + max(times))

        return {"jobs": lambda n: shop(n, 2), "bits in each number": lambda bits: shop(2, bits)}

    def count(self, instance: JobShop) -> int:
        return sum(map(len, instance.jobs))


class Projects(Timed[Project]):
    shape = Project
    tiny_size = "activities plus arcs plus all numbers but the limit; one renewable resource"

    def tiny(self, size: int) -> Iterator[Project]:
        for count, arcs, total in compositions(size, 3):
            for chosen in combinations(combinations(range(count), 2), arcs):
                for capacity, *numbers in compositions(total, 2 * count + 1):
                    durations, uses = numbers[:count], numbers[count:]
                    tasks = [
                        Task(
                            _name(i),
                            durations[i],
                            {"R1": uses[i]},
                            [_name(a) for a, b in chosen if b == i],
                        )
                        for i in range(count)
                    ]
                    for limit in range(sum(durations) + 1):
                        yield Project(tasks, [Resource("R1", capacity)], limit=limit)

    def patterned(self, dice: Dice, size: int) -> Project:
        return some_project(dice, size)

    def relabelled(self, dice: Dice, instance: Project) -> Project:
        def permuted(names: list[str]) -> dict[str, str]:
            return dict(zip(names, dice.shuffled(names), strict=True))

        name = permuted([task.name for task in instance.activities])
        used = permuted([resource.name for resource in instance.resources])
        tasks = [
            _task(
                task,
                name[task.name],
                [name[other] for other in dice.shuffled(task.after)],
                [(time, {used[r]: n for r, n in uses}) for time, uses in dice.shuffled(task.modes)],
            )
            for task in dice.shuffled(instance.activities)
        ]
        resources = [replace(r, name=used[r.name]) for r in dice.shuffled(instance.resources)]
        return replace(instance, activities=tuple(tasks), resources=tuple(resources))

    def rearranged(self, dice: Dice, instance: Project) -> Project:
        def mode() -> tuple[int, dict[str, int]]:
            return dice.number(), {r.name: dice.randint(0, 2) for r in instance.resources}

        tasks, names = list(instance.activities), [task.name for task in instance.activities]
        if not tasks or dice.chance(0.35):
            fresh = next(name for name in map(_name, range(len(names) + 1)) if name not in names)
            twin = dice.choice(tasks) if tasks and dice.chance(0.5) else Task(fresh, *mode())
            tasks.append(_task(twin, fresh, twin.after, twin.modes))
        else:
            task, other = tasks[at := dice.randrange(len(tasks))], dice.choice(names)
            after = [n for n in (*task.after, other) if n != other or other not in task.after]
            if dice.chance(0.7):
                tasks[at] = _task(task, task.name, after, task.modes)
            else:
                tasks[at] = _task(
                    task, task.name, task.after, [mode(), *task.modes[dice.chance(0.5) :]]
                )
        return replace(instance, activities=tuple(tasks))

    def unlimited(self, dice: Dice, size: int) -> Project:
        capacities = {f"R{i + 1}": dice.randint(1, 4) for i in range(dice.randint(1, 2))}
        with_modes = dice.chance(0.3)

        def mode() -> tuple[int, dict[str, int]]:
            uses = {name: dice.randint(0, most) for name, most in capacities.items()}
            return dice.number(), uses | ({"money": dice.randint(0, 3)} if with_modes else {})

        tasks = [
            Task(
                _name(i),
                after=[
                    _name(dice.randrange(i)) for _ in range(dice.choice([0, 1, 1, 2]) if i else 0)
                ],
                modes=[mode() for _ in range(dice.randint(1, 3) if with_modes else 1)],
            )
            for i in range(size)
        ]
        length = sum(max(task.modes).duration for task in tasks)
        resources = [_resource(dice, name, most, length) for name, most in capacities.items()]
        if with_modes:
            resources.append(Resource("money", total=dice.randint(size * 3 // 2, size * 5 // 2)))
        horizon = length + dice.randint(0, 6) if dice.chance(0.2) else None
        return Project(tasks if dice.style == "plain" else dice.shuffled(tasks), resources, horizon)

    def ladders(self) -> dict[str, Callable[[int], Project]]:
        def project(count: int, bits: int, modes: int) -> Project:
            times = numbers_of(bits, count)
            tasks = [
                Task(_name(i), modes=[(time + m, {"R1": 2 - m}) for m in range(modes)])
                for i, time in enumerate(times)
            ]
            return Project(tasks, [Resource("R1", count + 1)], limit=2 * max(times))

        return {
            "activities": lambda n: project(n, 2, 1),
            "activities with two modes": lambda n: project(n, 2, 2),
            "bits in each number": lambda bits: project(3, bits, 1),
        }

    def count(self, instance: Project) -> int:
        return len(instance.activities)

    def from_data(self, data: Data) -> Project:
        names = {task["name"] for task in data["activities"]}
        resources = {resource["name"] for resource in data["resources"]}

        def mended(part: Data) -> Data:
            """Without mention of the activities and resources that were left out."""
            kept = {
                "after": [name for name in part.get("after", ()) if name in names],
                "uses": {r: amount for r, amount in part.get("uses", {}).items() if r in resources},
                "modes": [mended(mode) for mode in part.get("modes", ())],
            }
            return {key: kept.get(key, value) for key, value in part.items()}

        return Project.from_json(data | {"activities": [*map(mended, data["activities"])]})

    def cuts(self, data: Data) -> Iterator[Data]:
        if "horizon" in data:
            yield {key: value for key, value in data.items() if key != "horizon"}


def _shops(
    size: int, routings: Callable[[int], Iterable[tuple[int, ...]]]
) -> Iterator[tuple[list[list[tuple[int, int]]], int]]:
    """The jobs of each tiny shop with their total duration, given the machines for n operations."""
    for jobs, operations, total in compositions(size, 3):
        for lengths in compositions(operations, jobs):
            for durations, machines in product(
                compositions(total, operations), routings(operations)
            ):
                steps = zip(machines, durations, strict=True)
                yield [list(islice(steps, length)) for length in lengths], total


def _machines_up_to(highest: int, operations: int) -> Iterator[tuple[int, ...]]:
    routings = product(range(highest + 1), repeat=operations)
    return (machines for machines in routings if max(machines, default=0) == highest)


def _task(old: Task, name: str, after: Sequence[str], modes: Sequence[tuple[int, Uses]]) -> Task:
    if old.lag:
        return Task(name, modes[0][0], after=after, lag=True)
    return Task(name, after=after, modes=modes)


def _name(number: int) -> str:
    return f"A{number + 1}"


def _resource(dice: Dice, name: str, capacity: int, length: int) -> Resource:
    periods = min(length, _MOST_PERIODS)
    kind = dice.choice(["constant", "constant", "constant", "by period", "budget"])
    if kind == "by period":
        dips = [
            dice.randint(0, capacity) if dice.chance(0.2) else capacity for _ in range(periods // 2)
        ]
        return Resource(name, [*dips, capacity])
    if kind == "budget" and 0 < length <= _MOST_PERIODS:
        watched = dice.some(range(1, periods + 1), 0.3)
        allowed = dice.randint(len(watched) * capacity // 3, len(watched) * capacity)
        return Resource(name, capacity, [Budget(watched, allowed)])
    return Resource(name, capacity)
