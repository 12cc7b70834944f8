"""A certificate space as variables, and the search for values that the verifier's clauses allow."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

from deciders.deadline import Deadline
from deciders.general.clauses.circuit import TRUE
from deciders.general.clauses.labels import Rows, in_order, label_order
from deciders.general.clauses.learning import MOST_IN_A_GROUP, ClauseLearning
from deciders.general.translation.statements import Interpreter
from deciders.general.translation.values import Labelling, Members, Options, Row, Table, is_plain
from problems import AssignmentOf, LabellingOf, ProductOf, SubsetOf, VectorOf
from problems.objectives import Objective
from problems.spaces.space import Slots

_SPACES = (AssignmentOf, LabellingOf, ProductOf, SubsetOf, VectorOf)
_MOST_STEPS = 5_000_000  # for the translation


class Translation:
    """Clauses that every valid certificate meets, up to a renaming of interchangeable labels.

    >>> from problems import Coloring
    >>> p = Coloring(3, [(1, 2), (1, 3), (2, 3)], k=2)
    >>> translation = Translation(p, p.certificate, Deadline())
    >>> translation.read(p.faults, p.objective, fixed={}), translation.candidate()
    (True, None)
    """

    def __init__(self, instance: Any, space: Slots, deadline: Deadline):
        self._instance, self._space, self._deadline = instance, space, deadline
        self._circuit, self._solver = Interpreter(deadline), ClauseLearning(deadline)
        self._options: dict[Any, Options] = {}  # by slot
        self.is_complete = False  # whether the clauses say all that the verifier does
        self.ended_at: tuple[str, int] | None = None  # the user's file and line, if they do not

    def read(self, verifier: Any, objective: Objective | None, fixed: Mapping[Any, Any]) -> bool:
        """Translate the objective's bound and then the verifier. False if that gives no clause."""
        if type(self._space) not in _SPACES or not self._make_variables():
            return False
        circuit, certificate = self._circuit, self._certificate()
        try:
            with self._deadline.attempt(_MOST_STEPS):
                for slot, value in fixed.items():
                    circuit.require(dict(self._options[slot])[value])
                if objective and (bound := objective.bound_of(self._instance)) is not None:
                    value = circuit.call(objective.measure, [self._instance, certificate], {})
                    circuit.require(
                        circuit.truth(circuit.call(objective.meets, [value, bound], {}))
                    )
                circuit.forbid_faults(verifier, [certificate], {})
                self.is_complete = True
        except Exception:  # also the verifier's own, which no certificate need ever meet
            self._deadline.tick(0)  # unless it was the deadline's
            self.ended_at = circuit.place
        if circuit.required or self.is_complete:
            self._write_clauses(is_free=not fixed)
        return bool(circuit.required) or self.is_complete

    def candidate(self) -> Any | None:
        """A certificate that meets the clauses, or None. This may be cut short and called again."""
        if (true := self._solver.solve()) is None:
            return None
        known = {
            slot: next(value for value, x in options if x == TRUE or (abs(x) in true) == (x > 0))
            for slot, options in self._options.items()
        }
        return self._space.assembled(self._instance, known)

    def _make_variables(self) -> bool:
        p, space = self._instance, self._space
        for slot in (slots := space.slots(p)):
            most = len(slots) if isinstance(space, LabellingOf) else MOST_IN_A_GROUP + 1
            values = tuple(islice(space.options(p, slot, {}, every=True), most))
            self._deadline.tick(2 + len(values))
            if not 0 < len(values) <= MOST_IN_A_GROUP or not is_plain(values, may_change=False):
                return False
            literals: Sequence[int] = [TRUE]
            if isinstance(space, SubsetOf):
                (chosen,) = self._circuit.fresh(1)
                literals = [chosen if value else -chosen for value in values]
            elif len(values) > 1:
                literals = self._circuit.fresh(len(values))
            self._options[slot] = tuple(zip(values, literals, strict=True))
        return True

    def _certificate(self) -> Any:
        """What the verifier is given."""
        if isinstance(self._space, SubsetOf):
            chosen = {slot: dict(options)[True] for slot, options in self._options.items()}
            if isinstance(self._space, AssignmentOf):
                chosen |= {-variable: -x for variable, x in chosen.items()}
            return Members(chosen, part=list(self._options))
        values = {
            slot: Table(options) if len(options) > 1 else options[0][0]
            for slot, options in self._options.items()
        }
        if isinstance(self._space, VectorOf):
            return Labelling(values)
        return Row([(value, TRUE) for value in values.values()], tuple)

    def _write_clauses(self, is_free: bool) -> None:
        solver = self._solver
        solver.add(*self._circuit.clauses())
        if isinstance(self._space, SubsetOf):
            solver.prefer(options[0][1] for options in self._options.values())
            return
        by_values: dict[tuple[Any, ...], list[Sequence[int]]] = {}
        for options in self._options.values():
            values, row = zip(*options, strict=True)
            if len(row) > 1:
                by_values.setdefault(values, []).append(row)
                solver.add(row)
                solver.at_most_one(row)
                solver.prefer(row)
        if by_values:
            solver.add(*self._against_symmetry(list(by_values.values()), is_free))

    def _against_symmetry(self, groups: Sequence[Rows], is_free: bool) -> list[list[int]]:
        """Order interchangeable values, or else interchangeable slots. Both might lose all."""
        required, deadline, rows = self._circuit.required, self._deadline, max(groups, key=len)
        if is_free and isinstance(self._space, LabellingOf):
            return list(in_order(range(len(rows[0])), required, rows, deadline, is_one_hot=True))
        gates = self._circuit.gates_in_use()
        if ordering := label_order(required, rows, deadline, gates, is_one_hot=True):
            return ordering
        # With rows and columns exchanged, the slots are the labels.
        for group in (each for each in groups if len(each) > 1):
            ordering += label_order(required, list(zip(*group, strict=True)), deadline, gates)
        return ordering
