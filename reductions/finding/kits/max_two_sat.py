"""The relation's rows satisfy the most clauses. A clause is repeated as often as it weighs."""

from collections.abc import Iterable

from problems import MaxTwoSat
from reductions.finding.kit import Build, Labelling, Piece, Weights, clauses_over, satisfies
from reductions.sizes import require_room


class MaxTwoSatKit(Weights):
    problem = MaxTwoSat
    has_quality = True

    def pieces(self, items: range) -> Iterable[Piece]:
        return clauses_over(items, 2)

    def gain(self, piece: Piece, label: Labelling) -> int:
        return int(satisfies(piece, label))

    def instance(self, items: int, build: Build) -> MaxTwoSat:
        require_room(sum(build.values()), "clauses")
        return MaxTwoSat(items, [clause for clause, times in build.items() for _ in range(times)])


KIT = MaxTwoSatKit()
