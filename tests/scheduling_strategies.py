"""Random terms and projects for the property tests of the scheduling core."""

from itertools import combinations

from hypothesis import strategies as st

from problems import Activity, Budget, Demand, Hnet, Pll, Project, Resource, Seq, Task, Xor

RS = ("seq", "pll", "pll")
ALL = (*RS, "xor", "hnet")
_randoms = st.randoms(use_true_random=True)


def terms(most=5, longest=3, operators=ALL, demands=False, resources="aab"):
    def build(rng):
        capacities = {name: rng.randint(1, 3) for name in "ab"}

        def needs():
            if not demands:
                return rng.choice(resources)
            return [
                Demand(r, rng.choice([0, 1, 1, min(2, c), c, 2]), c) for r, c in capacities.items()
            ]

        count = max(rng.randint(1, most), rng.randint(1, most))
        pool = [Activity(f"P{i}", needs(), _duration(rng, longest)) for i in range(count)]
        return _term(rng, pool, operators)

    return _randoms.map(build)


def projects(most=4, longest=2, modes=True, budgets=False):
    def build(rng):
        def capacity():
            by_period = [rng.randint(0, 3) for _ in range(rng.randint(1, 3))] + [rng.randint(1, 3)]
            return rng.choice([1, 2, 2, 3, by_period])

        def mode():
            uses = {
                "a": rng.choice([0, 1, 1, 2]),
                "b": rng.randint(0, 1),
                "money": rng.randint(0, 2),
            }
            return _duration(rng, longest), uses

        def budget():
            return Budget(rng.sample(range(1, 7), rng.randint(1, 4)), rng.randint(0, 3))

        count = max(rng.randint(0, most), rng.randint(0, most))
        tasks = [
            Task(
                f"t{i}",
                after=[f"t{j}" for j in range(i) if rng.random() < 0.25],
                modes=[mode() for _ in range(2 if modes and rng.random() < 0.25 else 1)],
            )
            for i in range(count)
        ]
        rng.shuffle(tasks)
        resources = [
            Resource("a", capacity()),
            Resource("b", capacity(), [budget(), budget()] if budgets else []),
            Resource("money", total=rng.randint(count, 2 * count)),
        ]
        return Project(tasks, resources, horizon=rng.choice([None, None, rng.randint(0, 2 * most)]))

    return _randoms.map(build)


def _duration(rng, longest):
    return 0 if rng.random() < 0.12 else rng.randint(1, longest)


def _term(rng, pool, operators):
    if len(pool) == 1:
        return pool[0]
    operator = rng.choice(operators)
    cuts = sorted(rng.sample(range(1, len(pool)), rng.randint(1, min(3, len(pool) - 1))))
    groups = [pool[a:b] for a, b in zip([0, *cuts], [*cuts, len(pool)], strict=True)]
    if operator == "xor" and rng.random() < 0.5:
        groups = [rng.sample(pool, rng.randint(1, len(pool))), rng.sample(pool, len(pool) - 1)]
    operands = [_term(rng, group, operators) for group in groups]
    if operator != "hnet":
        return {"seq": Seq, "pll": Pll, "xor": Xor}[operator](*operands)
    nodes = {f"n{i}": operand for i, operand in enumerate(operands)}
    order = rng.sample(list(nodes), len(nodes))
    return Hnet(nodes, [arc for arc in combinations(order, 2) if rng.random() < 0.4])
