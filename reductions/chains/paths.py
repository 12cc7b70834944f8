"""Finding a chain of reductions: the shortest, the one with a small image, or one that is named."""

from collections.abc import Sequence
from typing import Any

from problems import PROBLEMS, Problem, problem_named
from problems.errors import InputError, NotApplicable, quoted
from problems.objectives import lacks_bound
from problems.wording import suggestion
from reductions.catalogue import catalogue
from reductions.chains.forecast import Forecast
from reductions.reduction import Reduction

Step = Reduction[Any, Any]
Path = Sequence[Step]

# Programs rely on the chains that these make, so a newer reduction replaces one only if it does
# the whole job alone. A detour through it may be shorter, and yet give a far larger image.
_ESTABLISHED = {
    "01-knapsack": "sat",
    "3-partition": "rcpsp rs",
    "3sat": "coloring exact-cover independent-set knapsack sat",
    "clique": "independent-set",
    "coloring": "sat",
    "exact-cover": "knapsack",
    "hamiltonian-cycle": "tsp",
    "independent-set": "clique sat vertex-cover",
    "jobshop": "rcpsp rs",
    "knapsack": "01-knapsack jobshop partition rs sat",
    "partition": "knapsack",
    "rcpsp": "sat",
    "rcpsv": "rcpsp sat",
    "rs": "rsv",
    "rsv": "rcpsv sat",
    "sat": "3sat",
    "set-cover": "sat",
    "tsp": "sat",
    "vertex-cover": "hamiltonian-cycle independent-set set-cover",
}
# For the same reason, a chain between other problems never passes through these.
_NO_DETOURS = {
    *("ising", "pubo", "sparse-tsp", "longest-path", "graph-bisection", "quadratic-assignment"),
    *("quadratic-knapsack", "multiple-knapsack", "weighted-set-packing", "weighted-clique"),
    *("weighted-vertex-cover", "weighted-independent-set", "weighted-dominating-set"),
}
_TINY = 200  # the extent of an image that is not worth improving
_WORTHWHILE = 2  # how many times smaller an image must be, to leave the shortest chain for it


def find_path(
    source: type[Problem] | str, target: type[Problem] | str, also: Path = ()
) -> list[Step]:
    """A shortest chain of many-one reductions in the catalogue; among those, the first by name.

    >>> [step.name for step in find_path("sat", "rs")]
    ['sat-to-3sat', '3sat-to-knapsack', 'knapsack-to-rs']

    From a problem to itself the chain is empty. Reductions of your own, in `also`, come first.
    Where the classical and scheduling reductions make a chain, it yields only to a single step.
    """
    start, goal = (problem_named(p) if isinstance(p, str) else p for p in (source, target))
    steps = many_one_steps(start, goal, also)
    if (path := fewest_steps(start, goal, steps)) is None:
        raise NotApplicable(f"the catalogue has no reductions from {start.name} to {goal.name}")
    established = [
        step
        for step in steps
        if step in also or step.target.name in _ESTABLISHED.get(step.source.name, "").split()
    ]
    return (len(path) > 1 and fewest_steps(start, goal, established)) or path


def optimum_path(source: type[Problem], target: type[Problem], also: Path = ()) -> Path | None:
    """A shortest chain that keeps the optimum as well as the answer, if there is one."""
    steps = many_one_steps(source, target, also)
    return fewest_steps(source, target, [step for step in steps if step.optimum])


def many_one_steps(start: type[Problem], goal: type[Problem], also: Path) -> list[Step]:
    """The reductions that a chain between these problems may take."""
    named = {start, goal, *(end for step in also for end in (step.source, step.target))}
    offered = list(catalogue().values())
    if _NO_DETOURS.isdisjoint(problem.name for problem in named if problem in PROBLEMS.values()):
        offered = [step for step in offered if step.target.name not in _NO_DETOURS]
    return [step for step in (*also, *offered) if step.is_many_one]


def fewest_steps(start: type[Problem], goal: type[Problem], steps: Path) -> list[Step] | None:
    paths: dict[type[Problem], list[Step]] = {start: []}
    reached = [start]
    for problem in reached:
        for step in steps:
            if step.source is problem and step.target not in paths:
                paths[step.target] = [*paths[problem], step]
                reached.append(step.target)
    return paths.get(goal)


def choose_path(instance: Problem, target: type[Problem] | str, also: Path = ()) -> list[Step]:
    """The chain of `find_path`, unless another gives this instance an image of half the size.

    The search goes on from the smallest image so far, and expects no later step to shrink it.
    """
    usual = find_path(type(instance), target, also)
    if not usual or lacks_bound(instance) or not all(step.size for step in usual):
        return usual
    forecast = Forecast(instance)
    best = forecast.start
    for step in usual:
        best = forecast.after(best, step)
    goal, to_beat = usual[-1].target, best.extent / _WORTHWHILE
    steps = many_one_steps(type(instance), goal, also)
    if best.extent <= _TINY:
        return usual
    waiting, passed = {type(instance): forecast.start}, set()
    while waiting:
        problem = min(waiting, key=lambda problem: waiting[problem].extent)
        if (stage := waiting.pop(problem)).path and stage.extent >= to_beat:
            break
        if problem is goal:
            return list(stage.path)
        passed.add(problem)
        for step in steps:
            if step.source is problem and step.target not in passed:
                onward, rival = forecast.after(stage, step), waiting.get(step.target)
                if rival is None or onward.extent < rival.extent:
                    waiting[step.target] = onward
    return usual


def named_path(
    source: type[Problem], target: type[Problem], names: Sequence[str], also: Path = ()
) -> list[Step]:
    """The chain through the named problems and reductions, with `find_path` across any gap.

    >>> from problems import RS, Sat
    >>> [step.target.name for step in named_path(Sat, RS, ["exact-cover"])]
    ['3sat', 'exact-cover', 'knapsack', 'rs']
    """
    steps = {**catalogue(), **{step.name: step for step in reversed(also)}}
    own = {problem.name: problem for step in also for problem in (step.source, step.target)}
    path: list[Step] = []
    reached = source
    for name in names:
        if step := steps.get(name):
            if not step.keeps_answer:
                raise NotApplicable(f"{name} does not claim to keep the answer")
            path += [*find_path(reached, step.source, also), step]
        elif "-to-" in name and name not in own:
            raise InputError(f"unknown reduction {quoted(name)}{suggestion(name, list(steps))}")
        else:
            path += find_path(reached, own.get(name, name), also)
        reached = path[-1].target if path else source
    return [*path, *find_path(reached, target, also)]
