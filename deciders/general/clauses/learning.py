"""Conflict-driven clause learning in plain Python, on the plan of MiniSat.

A *literal* is a variable, from 1, or its negative. The *trail* lists the true literals in the order
in which they were decided or forced, and a literal's *level* counts the decisions up to it. Each
conflict is traced back to a clause that names only its causes. So a formula whose parts are loosely
joined is refuted part by part, and no part is searched again for each setting of the others.
"""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush

from deciders.deadline import Deadline

MOST_IN_A_GROUP = 300  # literals for `at_most_one`, whose memory grows with their square
_FIRST_RESTART, _RESTART_GROWTH = 60, 1.2  # conflicts
_FIRST_KEPT = 1_000  # learnt clauses
_FADING = 1.06  # by which a conflict outweighs the one before
_MOST_ACTIVITY = 1e100
_DEPTH = 3  # of the reasons that are followed to shorten a learnt clause


class ClauseLearning:
    """Clauses may be added between calls of `solve`, which may be cut short and called again.

    >>> solver = ClauseLearning(Deadline())
    >>> solver.add([1, 2], [-1, 2], [-2, 3], [-3, -1])
    >>> solver.solve()
    {2, 3}
    """

    def __init__(self, deadline: Deadline):
        self._deadline, self._is_refuted = deadline, False
        # By literal.
        self._value: dict[int, int] = {}  # 1 for true, -1 for false, 0 for open
        self._implied: dict[int, list[int]] = {}  # by the clauses of two literals
        self._watching: dict[int, list[list[int]]] = {}  # longer clauses, by their first two
        self._level: dict[int, int] = {}
        self._reason: dict[int, Sequence[int]] = {}  # the clause that has forced it
        # By variable.
        self._activity: dict[int, float] = {}
        self._last: dict[int, int] = {}  # the literal that was true last, and is tried first
        self._queue: list[tuple[float, int]] = []
        self._queued: set[int] = set()  # those that are in the queue with their present activity
        self._trail: list[int] = []
        self._starts: list[int] = []  # of the levels in the trail
        self._followed = 0  # how much of the trail has been propagated
        self._learnt: list[list[int]] = []
        self._bump, self._most_kept = 1.0, _FIRST_KEPT

    def add(self, *clauses: Iterable[int]) -> None:
        """Require one literal of each clause."""
        self._undo(0)
        value = self._value
        for clause in clauses:
            literals = []
            for literal in clause:
                if literal not in value:
                    self._introduce(abs(literal))
                if value[literal] > 0:
                    break
                if not value[literal]:
                    literals.append(literal)
            else:
                self._attach(list(dict.fromkeys(literals)))
        self._deadline.tick(2 * len(clauses))

    def at_most_one(self, literals: Sequence[int]) -> None:
        """Allow no two of the literals."""
        self._deadline.tick(len(literals) * (1 + len(literals) // 64))
        self._undo(0)
        self._followed = 0  # one of them may be true already
        negated = [-literal for literal in literals]
        for i, literal in enumerate(literals):
            if literal not in self._value:
                self._introduce(abs(literal))
            self._implied[literal] += negated[:i] + negated[i + 1 :]

    def prefer(self, literals: Iterable[int]) -> None:
        """Make these true when their variables are first decided."""
        self._last.update((abs(literal), literal) for literal in literals)

    def solve(self) -> set[int] | None:
        """The true variables of a model, or None if there is none."""
        self._undo(0)
        conflicts, patience = 0, float(_FIRST_RESTART)
        while not self._is_refuted:
            conflict, steps = self._propagate()
            if conflict and not self._starts:
                self._is_refuted = True
            elif conflict:
                steps += self._learn(conflict)
                conflicts += 1
            elif conflicts > patience:
                conflicts, patience = 0, patience * _RESTART_GROWTH
                self._undo(0)
                self._forget()
            elif not self._decide():
                return {literal for literal in self._trail if literal > 0}
            self._deadline.tick(steps)
        return None

    def _introduce(self, variable: int) -> None:
        for literal in variable, -variable:
            self._value[literal], self._implied[literal], self._watching[literal] = 0, [], []
        self._activity[variable] = 0.0
        self._last.setdefault(variable, -variable)
        self._queued.add(variable)
        heappush(self._queue, (0.0, variable))

    def _attach(self, clause: list[int]) -> None:
        if len(clause) > 2:
            self._watching[clause[0]].append(clause)
            self._watching[clause[1]].append(clause)
        elif len(clause) == 2:
            self._implied[-clause[0]].append(clause[1])
            self._implied[-clause[1]].append(clause[0])
        elif clause:
            self._assign(clause[0], clause)
        else:
            self._is_refuted = True

    def _assign(self, literal: int, reason: Sequence[int]) -> None:
        self._value[literal], self._value[-literal] = 1, -1
        self._level[literal], self._reason[literal] = len(self._starts), reason
        self._trail.append(literal)

    def _decide(self) -> bool:
        """Set the open variable that has had most part in recent conflicts, if one is left."""
        while self._queue:
            _, variable = heappop(self._queue)
            self._queued.discard(variable)
            if not self._value[variable]:
                self._starts.append(len(self._trail))
                self._assign(self._last[variable], ())
                return True
        return False

    def _propagate(self) -> tuple[Sequence[int], int]:
        """Set what is forced. This gives a clause that has become false, if any, and the steps."""
        trail, value, watching, assign = self._trail, self._value, self._watching, self._assign
        work = 10  # in tenths of a step
        while self._followed < len(trail):
            false = -trail[self._followed]
            self._followed += 1
            implied, watchers = self._implied[-false], watching[false]
            work += 12 + len(implied) // 2 + 3 * len(watchers)
            for other in implied:
                if value[other] < 0:
                    return (other, false), work // 10
                if not value[other]:
                    assign(other, (other, false))
            kept = watching[false] = []
            unseen = iter(watchers)
            for clause in unseen:
                if (other := clause[0]) == false:
                    other = clause[0] = clause[1]
                    clause[1] = false
                if value[other] > 0:
                    kept.append(clause)
                    continue
                for i in range(2, len(clause)):
                    if value[spare := clause[i]] >= 0:
                        clause[1], clause[i] = spare, false
                        watching[spare].append(clause)
                        break
                else:
                    kept.append(clause)
                    if value[other]:
                        kept += unseen
                        return clause, work // 10
                    assign(other, clause)
                work += 2 + i // 2
        return (), work // 10

    def _learn(self, conflict: Sequence[int]) -> int:
        """Resolve until one literal of this level is left, and jump back to where it is forced."""
        level, reason, top = self._level, self._reason, len(self._starts)
        causes: set[int] = set()  # true literals
        earlier, pending, backwards = [], 0, reversed(self._trail)
        latest = 0
        while True:
            for literal in conflict:
                if literal != latest and -literal not in causes and level[-literal]:
                    causes.add(-literal)
                    if level[-literal] == top:
                        pending += 1
                    else:
                        earlier.append(-literal)
            latest = next(filter(causes.__contains__, backwards))
            if not (pending := pending - 1):
                break
            conflict = reason[latest]
        needed = [cause for cause in earlier if not self._follows(cause, causes)]
        needed.sort(key=level.__getitem__, reverse=True)
        self._raise_activity(causes)
        self._undo(level[needed[0]] if needed else 0)
        clause = [-cause for cause in (latest, *needed)]
        self._attach(clause)
        if needed:
            self._assign(-latest, clause)
        if len(clause) > 2:
            self._learnt.append(clause)
        return 12 + 2 * len(causes)

    def _follows(self, literal: int, causes: set[int], depth: int = _DEPTH) -> bool:
        """Whether the other causes force this literal, by a short chain of reasons."""
        for other in (reason := self._reason[literal]):
            is_given = other == literal or -other in causes or not self._level[-other]
            if not is_given and not (depth and self._follows(-other, causes, depth - 1)):
                return False
        return bool(reason)

    def _raise_activity(self, literals: set[int]) -> None:
        activity = self._activity
        for variable in map(abs, literals):
            activity[variable] += self._bump
            self._queued.discard(variable)
        self._bump *= _FADING
        if self._bump > _MOST_ACTIVITY or len(self._queue) > 8 * len(activity):
            self._activity = {v: each / self._bump for v, each in activity.items()}
            self._bump, self._queued = 1.0, set(activity)
            self._queue = [(-each, v) for v, each in self._activity.items()]
            heapify(self._queue)

    def _undo(self, level: int) -> None:
        if level >= len(self._starts):
            return
        value, queued, start = self._value, self._queued, self._starts[level]
        for literal in self._trail[start:]:
            value[literal] = value[-literal] = 0
            self._last[variable := abs(literal)] = literal
            if variable not in queued:
                queued.add(variable)
                heappush(self._queue, (-self._activity[variable], variable))
        del self._trail[start:], self._starts[level:]
        self._followed = start

    def _forget(self) -> None:
        """Drop the longer half of the learnt clauses, once they are many."""
        if len(self._learnt) > self._most_kept:
            self._learnt.sort(key=len)
            dropped = set(map(id, self._learnt[len(self._learnt) // 2 :]))
            del self._learnt[len(self._learnt) // 2 :]
            for watchers in self._watching.values():
                watchers[:] = [clause for clause in watchers if id(clause) not in dropped]
            self._most_kept += self._most_kept // 10
