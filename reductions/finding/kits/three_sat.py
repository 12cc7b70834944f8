"""The models of the clauses give the ports the relation's rows."""

from collections.abc import Iterable

from problems import ThreeSat
from problems.notation.relations import Relation
from reductions.finding.kit import Build, Constraints, Labelling, Piece, clauses_over, satisfies


class ThreeSatKit(Constraints):
    problem = ThreeSat

    def pieces(self, items: range) -> Iterable[Piece]:
        return [(), *clauses_over(items, 3)]

    def breaks(self, piece: Piece, label: Labelling) -> bool:
        return not satisfies(piece, label)

    def instance(self, items: int, build: Build) -> ThreeSat:
        return ThreeSat(items, list(build))

    def obstacle(self, relation: Relation) -> str:
        return ""


KIT = ThreeSatKit()
