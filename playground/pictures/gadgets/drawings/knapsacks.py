"""Multiple knapsacks, as the table of numbers with the capacities above it."""

from playground.pictures.gadgets.drawings import Drawing
from playground.pictures.gadgets.drawings.numbers import number_shapes
from playground.pictures.gadgets.looks import Looks
from playground.pictures.gadgets.tables import number_cell
from playground.pictures.shapes import brief
from problems import MultipleKnapsack


def _facts(looks: Looks) -> list[str]:
    p = looks.stage.instance
    capacities = " ".join(number_cell(p, capacity) for capacity in p.capacities)
    return [f"capacities {brief(capacities, 80) or 'none'}"]


_EXAMPLES = ["weights: 3 2 2; values: 4 3 1; capacities: 3 2"]
DRAWING = Drawing(MultipleKnapsack, number_shapes, _EXAMPLES, _facts)
