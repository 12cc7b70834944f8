"""Schedules straight from the definitions, period by period. Shares no code with the product."""

from dataclasses import dataclass
from itertools import combinations, product

from problems import Activity, Hnet, Seq, Xor


@dataclass
class Plain:
    """A single-mode project as plain dictionaries. Capacities are lists by period."""

    duration: dict
    uses: dict
    arcs: set
    capacity: dict
    horizon: int

    def feasible(self, starts):
        """Definition 4, for the activities that `starts` holds."""
        ends = {name: start + self.duration[name] for name, start in starts.items()}
        if any(start < 0 or ends[name] > self.horizon for name, start in starts.items()):
            return False
        if any(ends[a] > starts[b] for a, b in self.arcs if a in starts and b in starts):
            return False
        load = {}
        for name, start in starts.items():
            for period in range(start, ends[name]):
                for resource, amount in self.uses[name].items():
                    load[resource, period] = load.get((resource, period), 0) + amount
        return all(
            used <= self.capacity[r][min(period, len(self.capacity[r]) - 1)]
            for (r, period), used in load.items()
            if r in self.capacity
        )

    def all_feasible(self):
        found = [{}]
        for name in self.duration:
            extended = (each | {name: t} for each in found for t in range(self.horizon + 1))
            found = [each for each in extended if self.feasible(each)]
        return found

    def semi_active(self, starts):
        return not any(self.feasible(starts | {name: t - 1}) for name, t in starts.items())

    def active(self, starts):
        return not any(
            self.feasible(starts | {name: earlier})
            for name, start in starts.items()
            for earlier in range(start)
        )

    def non_delay(self, starts):
        """Definition 11: active after the unit-time transformation."""
        pieces = {n: [(n, i) for i in range(max(d, 1))] for n, d in self.duration.items()}
        unit = Plain(
            {piece: min(self.duration[n], 1) for n in pieces for piece in pieces[n]},
            {piece: self.uses[n] for n in pieces for piece in pieces[n]},
            {(pieces[a][-1], pieces[b][0]) for a, b in self.arcs}
            | {pair for own in pieces.values() for pair in combinations(own, 2)},
            self.capacity,
            self.horizon,
        )
        return unit.active({(n, i): starts[n] + i for own in pieces.values() for n, i in own})

    def narrowest_class(self, starts):
        if starts.keys() != self.duration.keys() or not self.feasible(starts):
            return "infeasible"
        tests = {
            "non-delay": self.non_delay,
            "active": self.active,
            "semi-active": self.semi_active,
        }
        return next((name for name, holds in tests.items() if holds(starts)), "feasible")

    def of_class(self, name):
        tests = {
            "non-delay": self.non_delay,
            "active": self.active,
            "semi-active": self.semi_active,
        }
        return list(filter(tests.get(name, lambda starts: True), self.all_feasible()))

    def makespan(self, starts):
        return max((start + self.duration[name] for name, start in starts.items()), default=0)


def plain_terms(term, horizon=None):
    """One `Plain` for each way to choose the alternatives."""
    for activities, arcs in _expand(term):
        yield Plain(
            {a.name: a.duration for a in activities},
            {a.name: {d.resource: d.amount for d in a.demands} for a in activities},
            arcs,
            {d.resource: [d.capacity] for a in activities for d in a.demands},
            sum(a.duration for a in activities) if horizon is None else horizon,
        )


def plain_projects(project):
    """Each choice of modes within the nonrenewable totals, with its `Plain`. No budgets."""
    tasks = project.activities
    capacity = {
        r.name: list(r.capacity) if isinstance(r.capacity, tuple) else [r.capacity]
        for r in project.resources
        if r.capacity is not None
    }
    for choice in product(*(enumerate(task.modes, start=1) for task in tasks)):
        uses = {task.name: dict(mode.uses) for task, (_, mode) in zip(tasks, choice, strict=True)}
        if any(
            r.total is not None and sum(u.get(r.name, 0) for u in uses.values()) > r.total
            for r in project.resources
        ):
            continue
        duration = {task.name: mode.duration for task, (_, mode) in zip(tasks, choice, strict=True)}
        horizon = sum(duration.values()) + max(map(len, capacity.values()), default=1) - 1
        horizon = horizon if project.horizon is None else project.horizon
        modes = {task.name: number for task, (number, _) in zip(tasks, choice, strict=True)}
        arcs = {(other, task.name) for task in tasks for other in task.after}
        multi_mode = any(len(task.modes) > 1 for task in tasks)
        yield modes if multi_mode else {}, Plain(duration, uses, arcs, capacity, horizon)


def frozen(starts, modes=None):
    modes = getattr(starts, "modes", {}) if modes is None else modes
    return tuple(sorted(starts.items())), tuple(sorted(modes.items()))


def _expand(term):
    if isinstance(term, Activity):
        return [([term], set())]
    if isinstance(term, Xor):
        return [each for operand in term.operands for each in _expand(operand)]
    order = []
    if isinstance(term, Seq):
        order = list(combinations(range(len(term.operands)), 2))
    elif isinstance(term, Hnet):
        order = [(term.nodes.index(a), term.nodes.index(b)) for a, b in term.arcs]
    return [
        (
            [activity for activities, _ in parts for activity in activities],
            {arc for _, arcs in parts for arc in arcs}
            | {(a.name, b.name) for i, j in order for a in parts[i][0] for b in parts[j][0]},
        )
        for parts in product(*map(_expand, term.operands))
    ]
