"""Claim: in a flow shop of up to four machines, one order of the jobs serves all machines.
Wrong: the first two machines may share an order, and the last two, but those orders can differ."""

from itertools import combinations

from rsplay import ILP, JobShop, Model, reduction


def short_flow_shop(p):
    """All jobs visit the same machines, at most four, in the same order and for a positive time."""
    routes = {tuple(machine for machine, _ in job) for job in p.jobs}
    simple = all(len(set(route)) == len(route) <= 4 for route in routes)
    return len(routes) <= 1 and simple and all(time for job in p.jobs for _, time in job)


def program(p, order_at):
    model = Model()
    time = {(j, s): t for j, job in enumerate(p.jobs) for s, (_, t) in enumerate(job)}
    horizon = sum(time.values())
    start = {(j, s): model.integer(f"s{j}_{s}", 0, horizon - t) for (j, s), t in time.items()}
    end, before = model.integer("end", 0, horizon), {}
    for j, s in time:
        model.require(start[j, s] + time[j, s] <= start.get((j, s + 1), end))
    for i, j in combinations(range(len(p.jobs)), 2):
        for s in range(len(p.jobs[i])):
            if (key := (i, j, order_at(s, len(p.jobs[i])))) not in before:
                before[key] = model.integer("y{}_{}_{}".format(*key), 0, 1)
            model.require(
                start[i, s] + time[i, s] <= start[j, s] + horizon * (1 - before[key]),
                start[j, s] + time[j, s] <= start[i, s] + horizon * before[key],
            )
    return model.minimize(end, p.limit)


@reduction(JobShop, ILP, precondition=short_flow_shop)
def wrong(p):
    return program(p, lambda stage, stages: 0)


@reduction(JobShop, ILP, precondition=short_flow_shop)
def right(p):
    return program(p, lambda stage, stages: int(stages == 4 and stage >= 2))


WITNESS = {
    "jobs": [[[0, 4], [1, 1], [2, 1], [3, 4]], [[0, 1], [1, 4], [2, 4], [3, 1]]],
    "limit": 12,
}
