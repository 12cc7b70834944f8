"""The largest independent sets give the ports the relation's rows."""

from problems import IndependentSet
from reductions.finding.kit import Build, Constraints, Labelling, Piece


class IndependentSetKit(Constraints):
    problem = IndependentSet
    prized = 1

    def breaks(self, piece: Piece, label: Labelling) -> bool:
        return label[piece[0]] == label[piece[1]] == 1

    def instance(self, items: int, build: Build) -> IndependentSet:
        return IndependentSet(items, list(build))


KIT = IndependentSetKit()
