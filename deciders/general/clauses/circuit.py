"""Conditions built from `and` and `not`, and the clauses that require them."""

from collections.abc import Iterable, Iterator
from itertools import chain

from deciders.deadline import Deadline

TRUE, FALSE = 1, -1
_MOST_SPELLED_OUT = 3  # inputs of a gate that is written into a clause in place of its variable


class Circuit:
    """A condition is a literal. A *gate* is a variable that stands for a conjunction.

    >>> circuit = Circuit(Deadline())
    >>> x, y = circuit.fresh(2)
    >>> circuit.require(circuit.any_of([x, -y, FALSE]))
    >>> [sorted(clause) for clause in circuit.required]
    [[-3, 2]]
    """

    def __init__(self, deadline: Deadline):
        self.deadline, self._variables = deadline, TRUE
        self.required: list[list[int]] = []  # clauses, in which gates may occur
        self._gates: dict[frozenset[int], int] = {}
        self._inputs: dict[int, frozenset[int]] = {}
        self._consequences: dict[int, set[int]] = {}

    def fresh(self, count: int) -> range:
        """New variables."""
        self._variables += count
        return range(self._variables - count + 1, self._variables + 1)

    def all_of(self, literals: Iterable[int]) -> int:
        """The conjunction. Equal ones share a gate."""
        inputs = frozenset(literals)
        if TRUE in inputs:
            inputs -= {TRUE}
        if FALSE in inputs:
            return FALSE
        if len(inputs) < 2:
            return next(iter(inputs), TRUE)
        if (gate := self._gates.get(inputs)) is None:
            self.deadline.tick(2 + len(inputs) // 8)
            gate = self._gates[inputs] = self._variables = self._variables + 1
            self._inputs[gate] = inputs
        return gate

    def any_of(self, literals: Iterable[int]) -> int:
        """The disjunction."""
        return -self.all_of([-literal for literal in literals])

    def note(self, literal: int, consequence: int) -> None:
        """Record that a gate's literal implies another, which a search would be slow to find."""
        self._consequences.setdefault(literal, set()).add(consequence)

    def require(self, condition: int) -> None:
        """Allow only what meets the condition."""
        pending, seen = [condition], {TRUE}
        while pending:
            if (literal := pending.pop()) in seen:
                continue
            seen.add(literal)
            if literal in self._inputs:
                pending += self._inputs[literal]
            else:
                self.required.append(self._as_clause(literal))

    def gates_in_use(self) -> dict[frozenset[int], int]:
        """The gates that the required clauses rest on, by their inputs, and each after those."""
        used = {abs(literal) for clause in self.required for literal in clause}
        for gate, inputs in reversed(self._inputs.items()):
            if gate in used:
                used.update(map(abs, inputs))
        return {inputs: gate for inputs, gate in self._gates.items() if gate in used}

    def clauses(self) -> Iterator[list[int]]:
        """The required clauses, and of each gate's meaning the direction that they need."""
        yield from self.required
        pending, defined = list(chain.from_iterable(self.required)), set[int]()
        while pending:
            if abs(literal := pending.pop()) not in self._inputs or literal in defined:
                continue
            defined.add(literal)
            for condition in *self._inputs.get(literal, ()), *self._consequences.get(literal, ()):
                pending += (clause := self._spelled_out(condition))
                yield [-literal, *clause]
            if literal < 0:
                pending += (clause := self._as_clause(literal))
                yield [-literal, *clause]

    def _as_clause(self, literal: int) -> list[int]:
        if -literal in self._inputs:
            return [each for x in self._inputs[-literal] for each in self._spelled_out(-x)]
        return [] if literal == FALSE else [literal]

    def _spelled_out(self, literal: int) -> list[int]:
        inputs = self._inputs.get(-literal, ())
        return [-x for x in inputs] if 0 < len(inputs) <= _MOST_SPELLED_OUT else [literal]
