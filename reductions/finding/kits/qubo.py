"""The ground states give the ports the relation's rows."""

from collections.abc import Iterable
from itertools import combinations_with_replacement

from problems import QUBO
from reductions.finding.kit import Build, Labelling, Piece, Weights


class QuboKit(Weights):
    problem = QUBO
    negative_cost = 1

    def pieces(self, items: range) -> Iterable[Piece]:
        return combinations_with_replacement(items, 2)

    def gain(self, piece: Piece, label: Labelling) -> int:
        return -label[piece[0]] * label[piece[1]]

    def instance(self, items: int, build: Build) -> QUBO:
        return QUBO(items, [(*pair, weight) for pair, weight in build.items()])


KIT = QuboKit()
