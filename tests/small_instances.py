"""Small instances of every problem, and their certificates."""

from itertools import chain, islice

from pysat.solvers import Minisat22

from deciders import schedules
from problems import Coloring, ExactCover, HamiltonianCycle, IndependentSet, Sat, SchedulingProblem
from problems.generators import Dice, generator_of


def small_instances(problem, tiny, random, largest, bits=2):
    """The first `tiny` instances in order of size, then random ones of up to `largest` items."""
    generator = generator_of(problem)
    yield from islice(chain.from_iterable(map(generator.tiny, range(12))), tiny)
    for seed in range(random):
        dice, size = Dice(seed, bits), 1 + seed % largest
        planted = generator.planted(dice, size).instance
        yield (planted, generator.near(dice, planted), generator.random(dice, size))[
            seed // largest % 3
        ]


def certificates(instance):
    """Every certificate, lazily. It uses neither a reduction nor a practical decider."""
    if isinstance(instance, Sat):
        return _models(instance.variables, instance.clauses)
    if isinstance(instance, HamiltonianCycle):
        return filter(instance.accepts, _paths(instance, instance.neighbours(), [1]))
    if isinstance(instance, IndependentSet):
        return _independent_sets(instance, instance.neighbours(), [], list(instance.vertex_range))
    if isinstance(instance, Coloring):
        return _colourings(instance, [])
    if isinstance(instance, ExactCover):
        clauses = [[i + 1 for i in holders] for holders in instance.holders()]
        clauses += [[-a, -b] for clause in clauses for a in clause for b in clause if a < b]
        return ([x - 1 for x in m if x > 0] for m in _models(len(instance.sets), clauses))
    if isinstance(instance, SchedulingProblem):
        end = max(network.latest_end for network in instance.networks())
        # Without a limit, some schedules should wait for longer than is ever of use.
        within = end + 2 if instance.limit is None else min(instance.limit, end + 2)
        return schedules(instance, "feasible", within=within)
    return filter(instance.accepts, instance.candidates())


def _models(variables, clauses):
    if not all(clauses):
        return
    with Minisat22(bootstrap_with=[*clauses, [variables + 1]]) as solver:
        while solver.solve():
            model = solver.get_model()
            yield model[:-1]
            solver.add_clause([-literal for literal in model])


def _paths(graph, around, path):
    if len(path) == graph.vertices:
        yield path
    free = set(graph.vertex_range).difference(path[1:-1])
    if all(len(around.get(v, set()) & free) >= 2 for v in free.difference(path)):
        for vertex in around.get(path[-1], set()).difference(path):
            yield from _paths(graph, around, [*path, vertex])


def _independent_sets(graph, around, chosen, free):
    if len(chosen) >= graph.k:
        yield chosen
    for i, vertex in enumerate(free):
        if len(chosen) + len(free) - i >= graph.k:
            rest = [other for other in free[i + 1 :] if other not in around.get(vertex, ())]
            yield from _independent_sets(graph, around, [*chosen, vertex], rest)


def _colourings(graph, colours):
    vertex = len(colours) + 1
    if vertex > graph.vertices:
        yield colours
        return
    taken = {colours[u - 1] for u, v in graph.edges if v == vertex}
    for colour in range(min(graph.k, graph.vertices + 1), 0, -1):
        if colour not in taken:
            yield from _colourings(graph, [*colours, colour])
