"""Three colours. The frame is a triangle that names them, and each port is joined to neither."""

from itertools import combinations

from problems import Coloring
from problems.notation.relations import Relation
from reductions.finding.kit import Build, Constraints, Labelling, Piece


class ColoringKit(Constraints):
    problem = Coloring
    labels = 3
    frame = ("false", "true", "neither")

    def breaks(self, piece: Piece, label: Labelling) -> bool:
        return label[piece[0]] == label[piece[1]]

    def instance(self, items: int, build: Build) -> Coloring:
        return Coloring(items, list(build), 3)

    def given(self, ports: int) -> Build:
        frame = range(ports + 1, ports + 4)
        two_valued = [(port, frame[-1]) for port in range(1, ports + 1)]
        return dict.fromkeys([*combinations(frame, 2), *two_valued], 1)

    def obstacle(self, relation: Relation) -> str:
        return ""


KIT = ColoringKit()
