"""Theorem 5.6 of Kutzner and Kim (2012): an optimal schedule from an oracle for the makespan.

A scan line moves through the term. Where activities compete for a resource, each is tried in turn,
and the first that leaves the optimum as it is goes first. As printed, the test is wrong.
"""

from rsplay import RS, Activity, Pll, Seq, turing_reduction


def predecessors(term, earlier=frozenset()):
    """For the name of each activity, the names of those that must end before it starts."""
    if isinstance(term, Activity):
        return {term.name: earlier}
    found = {}
    for operand in term.operands:
        found |= predecessors(operand, earlier.union(found) if isinstance(term, Seq) else earlier)
    return found


def replaced(term, stand_ins):
    if isinstance(term, Activity):
        return stand_ins.get(term.name, term)
    return term.with_operands([replaced(operand, stand_ins) for operand in term.operands])


def dummy(name, duration):
    """An activity on a resource of its own."""
    return Activity(f"dummy {name}", f"dummy {name}", duration)


class ScanLine:
    """The activities whose start is fixed so far."""

    def __init__(self, term):
        self.activities, self.before = term.activities, predecessors(term)
        self.starts, self.ends, self.busy_until = {}, {}, {}

    def ready(self, activity):
        return max((self.ends[name] for name in self.before[activity.name]), default=0)

    def start(self, activity):
        free = self.busy_until.get(activity.resource, 0) if activity.duration else 0
        return max(self.ready(activity), free)

    def end(self, activity):
        return self.start(activity) + activity.duration

    def conflicts(self):
        """Lists of rivals. The caller fixes one of each."""
        while waiting := [a for name, a in self.activities.items() if name not in self.ends]:
            ready = [a for a in waiting if self.before[a.name] <= self.ends.keys()]
            first = min(ready, key=lambda a: (a.duration > 0, self.end(a)))
            rivals = [a for a in ready if a.resource == first.resource]
            yield (
                [a for a in rivals if self.start(a) < self.end(first)]
                if first.duration
                else [first]
            )

    def fix(self, activity):
        self.starts[activity.name], self.ends[activity.name] = (
            self.start(activity),
            self.end(activity),
        )
        if activity.duration:
            self.busy_until[activity.resource] = self.ends[activity.name]


@turing_reduction(RS, RS, calls="activities**2", optimum=True)
def as_printed(p, ask):
    """Wrong: dummies delay the rivals, but nothing holds the chosen activity in its place."""
    optimum, line, delayed = ask.optimum(p), ScanLine(p.term), {}
    for rivals in line.conflicts():
        for chosen in rivals:
            shifted = delayed | {
                rival.name: Seq(dummy(rival.name, line.end(chosen) - line.ready(rival)), rival)
                for rival in rivals
                if rival is not chosen
            }
            if chosen is rivals[-1] or ask.optimum(RS(replaced(p.term, shifted))) == optimum:
                break
        line.fix(chosen)
        delayed = shifted
    return line.starts


@turing_reduction(RS, RS, calls="activities**2", optimum=True)
def mended(p, ask):
    """Dummies stand in for the fixed activities, and a pinned block holds each resource."""
    optimum, line = ask.optimum(p), ScanLine(p.term)

    def keeps_the_optimum(chosen):
        if line.end(chosen) > optimum:
            return False
        ends = line.ends | {chosen.name: line.end(chosen)}
        stand_ins = {a: dummy(a, end - line.ready(line.activities[a])) for a, end in ends.items()}
        blocks = [
            Seq(Activity(f"block {r}", r, end), dummy(f"block {r}", optimum - end))
            for r, end in (line.busy_until | {chosen.resource: line.end(chosen)}).items()
        ]
        return ask.optimum(RS(Pll(replaced(p.term, stand_ins), *blocks))) == optimum

    for rivals in line.conflicts():
        line.fix(next(filter(keeps_the_optimum, rivals[:-1]), rivals[-1]))
    return line.starts
