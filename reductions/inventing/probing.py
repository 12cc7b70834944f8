"""What one edge or clause does in a problem, as its verifier and its objective tell.

That is only a guess at the problem. A candidate that rests on it is tried like any other.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice, product
from typing import Any

from problems import GraphProblem, InputError, ShapedProblem, SubsetOf, VectorOf
from problems.shapes.declared import OneForEach
from reductions.finding.kit import Constraints, Kit, Labelling, Piece, Weights
from reductions.gadgets.notation import Entry
from reductions.gadgets.targets import bound_field, shape_of, weights_field
from reductions.inventing.listing import pieces_over

_MOST_LABELS = 10


class Probe:
    """Asks a problem about tiny instances, whose bound is the `constant` or none."""

    def __init__(self, problem: type[ShapedProblem], constant: int | None):
        self.problem, self._constant = problem, constant
        self._sign = problem.objective.sign if problem.objective and constant is None else 0
        self.gain = cache(self._gain)
        self.labels = self._labels()  # as the certificate has them; empty if it has no such

    @property
    def is_local(self) -> bool:
        """Whether a labelling of three items fails just if one of the pieces fails on its own."""
        pieces = list(islice(pieces_over(self.problem, range(1, 4)), 3))
        for count, labels in product((0, 2, 3), product(range(len(self.labels)), repeat=3)):
            label = dict(enumerate(labels, start=1))
            is_broken = any(self.effect(piece, label) is None for piece in pieces[:count])
            if is_broken != (self.worth(pieces[:count], labels) is None):
                return False
        return bool(self.labels and pieces)

    def worth(self, pieces: Sequence[Piece], labels: Sequence[int]) -> int | None:
        """The value of a labelling, the greater the better, or None if it has a fault."""
        if (p := self._instance(len(labels), pieces)) is None:
            return None
        known = {item: self.labels[label] for item, label in enumerate(labels, start=1)}
        if not p.accepts(certificate := p.certificate.assembled(p, known)):
            return None
        return -self._sign * p.objective_value(certificate) if self._sign else 0

    def effect(self, piece: Piece, label: Labelling) -> int | None:
        """What a piece adds to the value, or None if it forbids the labelling."""
        own = tuple(i if x > 0 else -i for i, x in enumerate(piece, start=1))
        return self.gain(own, tuple(label[abs(x)] for x in piece))

    def _gain(self, piece: Piece, labels: tuple[int, ...]) -> int | None:
        with_it, without = self.worth([piece], labels), self.worth([], labels)
        return None if with_it is None or without is None else with_it - without

    def _instance(self, count: int, pieces: Sequence[Piece]) -> Any:
        entries = [Entry("->", piece, (1,)) for piece in pieces]
        fields = shape_of(self.problem).fields(self.problem, count, entries)
        if self._constant is not None:
            fields[bound_field(self.problem)] = self._constant
        try:
            return self.problem(**fields)
        except InputError:
            return None

    def _labels(self) -> list[Any]:
        space, p = self.problem.certificate, self._instance(3, [])
        if p is None or not isinstance(space, SubsetOf | VectorOf):
            return []
        if space.part != p.named_part or (isinstance(space.count, str) and not self._constant):
            return []
        labels = sorted(islice(space.options(p, 1, {}, True), _MOST_LABELS + 1))
        return labels if len(labels) <= _MOST_LABELS else []


class _Probed(Kit):
    def __init__(self, probe: Probe):
        self.problem, self.labels, self._probe = probe.problem, len(probe.labels), probe
        self.apart = range(0)  # items between which there may be no piece

    def pieces(self, items: range) -> Iterable[Piece]:
        pieces = pieces_over(self.problem, items)
        return (piece for piece in pieces if not all(abs(x) in self.apart for x in piece))


class ProbedConstraints(_Probed, Constraints):
    def __init__(self, probe: Probe):
        super().__init__(probe)
        worths = [probe.worth([], [label]) or 0 for label in range(self.labels)]
        self.prized = worths.index(max(worths)) if len(set(worths)) > 1 else None

    def breaks(self, piece: Piece, label: Labelling) -> bool:
        return self._probe.effect(piece, label) is None


class _ProbedWeights(_Probed, Weights):
    def __init__(self, probe: Probe):
        super().__init__(probe)
        weights = self.problem.declared.get(weights_field(self.problem))
        self.negative_cost = 10 if isinstance(weights, OneForEach) and weights.signed else None

    def gain(self, piece: Piece, label: Labelling) -> int:
        return self._probe.effect(piece, label) or 0


def probed_kit(problem: type[ShapedProblem], constant: int | None) -> Kit | None:
    """The kit of a problem that seems to be local."""
    probe = Probe(problem, constant)
    if (issubclass(problem, GraphProblem) and problem.directed) or not probe.is_local:
        return None
    piece = next(iter(pieces_over(problem, range(1, 4))))
    labellings = product(range(len(probe.labels)), repeat=3)
    effects = {probe.effect(piece, dict(enumerate(each, start=1))) for each in labellings}
    return ProbedConstraints(probe) if None in effects else _ProbedWeights(probe)
