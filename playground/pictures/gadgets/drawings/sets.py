"""Set systems, as a table."""

from playground.pictures.gadgets.drawings import Drawing
from playground.pictures.gadgets.grid import DOT, GridRow, grid_shapes, require_room
from playground.pictures.gadgets.looks import Looks
from playground.pictures.gadgets.tables import item_columns, item_rows
from playground.pictures.shapes import Shape
from problems import SetSystemProblem, SubsetOf


def set_shapes(looks: Looks) -> list[Shape]:
    """A row for each set, with a dot under each of its elements."""
    p = looks.stage.instance
    require_room(len(p.sets), p.elements)
    cells = [[DOT if e in members else "" for e in p.element_range] for members in p.sets]
    columns, rows = item_rows(looks, "sets", item_columns(looks, "elements"), cells)
    if looks.space and looks.space.part == "sets" and isinstance(looks.space, SubsetOf):
        times = (sum(("sets", i) in looks.chosen for i in p.sets_with(e)) for e in p.element_range)
        rows.append(GridRow("covered", list(map(str, times)), ruled=True))
    return grid_shapes(looks, columns, rows)


_EXAMPLES = [
    '{"problem": "weighted-set-packing", "elements": 4, "sets": [[1,2],[2,3],[3,4],[1,3,4]],'
    ' "weights": [2,6,3,5], "names": ["a","b","c","d"]}',
    "{a, b} {b, c} {c, d} {a, c, d}",
    "{a, b} {b, c} {c}",
    "{a} {a, b}",
]
DRAWING = Drawing(SetSystemProblem, set_shapes, _EXAMPLES)
