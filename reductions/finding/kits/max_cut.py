"""The heaviest cuts put the ports on the sides that the relation's rows give them."""

from problems import MaxCut
from problems.notation.relations import Relation
from reductions.finding.kit import Build, Labelling, Piece, Weights


class MaxCutKit(Weights):
    problem = MaxCut
    negative_cost = 10

    def gain(self, piece: Piece, label: Labelling) -> int:
        return int(label[piece[0]] != label[piece[1]])

    def instance(self, items: int, build: Build) -> MaxCut:
        return MaxCut(items, list(build), list(build.values()))

    def obstacle(self, relation: Relation) -> str:
        for row in sorted(relation.rows):
            if (opposite := tuple(1 - bit for bit in row)) not in relation.rows:
                has, lacks = ("".join(map(str, bits)) for bits in (row, opposite))
                return (
                    f"a cut weighs the same with its sides swapped, but the relation has the row "
                    f"{has} and not {lacks}; add a variable for the false side, and write "
                    "(x ^ side) for each x"
                )
        return super().obstacle(relation)


KIT = MaxCutKit()
