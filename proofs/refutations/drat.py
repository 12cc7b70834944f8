"""A checker of DRAT proofs (Wetzler, Heule and Hunt, 2014). It propagates and never searches.

Glossary
    RUP  a clause is implied if denying its literals leads to a conflict by unit propagation
    RAT  a clause may be added if all its resolvents on its first literal are RUP
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from deciders.deadline import Deadline

Step = tuple[bool, list[int]]  # whether the clause is deleted, and the clause


def first_flaw(
    clauses: Iterable[Sequence[int]], proof: Iterable[Step], deadline: Deadline | None = None
) -> str | None:
    """Why `proof` does not refute the clauses, or None if it does.

    >>> formula = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    >>> first_flaw(formula, [(False, [1]), (False, [])])
    >>> first_flaw(formula, [(False, [])])
    'step 1 does not follow from the formula and the steps before it'
    """
    formula = _Formula(deadline or Deadline())
    for clause in clauses:
        formula.add(clause)
    for number, (is_deletion, clause) in enumerate(proof, start=1):
        if is_deletion:
            formula.delete(clause)
        elif not formula.is_rup(clause) and not formula.is_rat(clause):
            return f"step {number} does not follow from the formula and the steps before it"
        elif not clause:
            return None
        else:
            formula.add(clause)
    return "the proof does not reach the empty clause"


class _Formula:
    """Clauses that watch their first two literals. A literal once forced stays as a unit clause."""

    def __init__(self, deadline: Deadline):
        self.deadline, self.refuted = deadline, False
        self.true: set[int] = set()
        self.watching: defaultdict[int, list[list[int]]] = defaultdict(list)
        self.clauses: defaultdict[frozenset[int], list[list[int]]] = defaultdict(list)

    def add(self, literals: Sequence[int]) -> None:
        self.deadline.tick()
        clause = sorted(set(literals), key=lambda literal: -literal in self.true)
        self.clauses[frozenset(clause)].append(clause)
        if not clause or -clause[0] in self.true:
            self.refuted = True
        elif len(clause) == 1 or -clause[1] in self.true:
            self.refuted |= self.conflicts([clause[0]], [])
        else:
            self.watching[clause[0]].append(clause)
            self.watching[clause[1]].append(clause)

    def delete(self, literals: Sequence[int]) -> None:
        if copies := self.clauses.get(frozenset(literals)):
            copies.pop().clear()  # its watchers drop it when they next meet it

    def is_rup(self, clause: Sequence[int]) -> bool:
        self.deadline.tick()
        assumed: list[int] = []
        follows = self.refuted or self.conflicts([-literal for literal in clause], assumed)
        self.true.difference_update(assumed)
        return follows

    def is_rat(self, clause: list[int]) -> bool:
        if not clause or -clause[0] in self.true:
            return False
        opposite = -clause[0]
        rivals = (key for key, copies in self.clauses.items() if copies and opposite in key)
        return all(self.is_rup([*clause, *(rival - {opposite})]) for rival in rivals)

    def conflicts(self, literals: list[int], trail: list[int]) -> bool:
        """Make the literals true and propagate. `trail` receives all that becomes true."""
        true = self.true
        for literal in literals:
            if -literal in true:
                return True
            if literal not in true:
                true.add(literal)
                trail.append(literal)
        for literal in trail:
            watchers, self.watching[-literal] = self.watching[-literal], []
            staying = self.watching[-literal]
            for position, clause in enumerate(watchers):
                if not clause:
                    continue
                if clause[0] == -literal:
                    clause[0], clause[1] = clause[1], clause[0]
                other = clause[0]
                for i in range(2, len(clause)) if other not in true else ():
                    if -clause[i] not in true:
                        clause[1], clause[i] = clause[i], clause[1]
                        self.watching[clause[1]].append(clause)
                        break
                else:
                    staying.append(clause)
                    if -other in true:
                        staying += watchers[position + 1 :]
                        return True
                    if other not in true:
                        true.add(other)
                        trail.append(other)
        return False
