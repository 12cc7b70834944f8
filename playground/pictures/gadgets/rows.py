"""A gadget, and beside it a small picture for each row of its table."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from playground.pictures.gadgets.drawings import drawing_of
from playground.pictures.gadgets.looks import Looks, Style, TooLarge
from playground.pictures.gadgets.stages import Item, Stage
from playground.pictures.shapes import (
    FAINT,
    MARGIN,
    ORANGE,
    Pen,
    Picture,
    Shape,
    Text,
    bounds,
    brief,
    moved,
    text_width,
)
from problems.errors import LimitExceeded
from problems.interpreter.headroom import with_headroom
from problems.violations import Violation
from reductions.gadgets.tables import GadgetTable, Row

_MOST_ROWS = 48
_WIDEST, _GAP = 1300, 30


@dataclass
class _RowLooks(Looks):
    ports: frozenset[Item] = frozenset()
    paths: tuple[tuple[int, ...], ...] = ()

    @cached_property
    def violations(self) -> list[Violation]:
        """None, since a port that is left undominated is no fault here."""
        return []

    @cached_property
    def legs(self) -> list[tuple[int, int]]:
        return [leg for path in self.paths for leg in pairwise(path)]

    def style(self, item: Item, dark: bool | None = None) -> Style:
        style = super().style(item, dark)
        return style._replace(pen=Pen(ORANGE, 4)) if item in self.ports else style


@with_headroom
def gadget_picture(table: GadgetTable) -> Picture:
    """The gadget with its ports marked, and a best solution for each row of its table.

    >>> from rsplay import VertexCover, gadget_table
    >>> gadget_picture(gadget_table(VertexCover(2, [[1, 2]]), [1])).description
    'A gadget for vertex-cover, with the ports 1'
    """
    p, stage = table.instance, Stage(table.instance)
    ports = frozenset((p.certificate.part, port) for port in table.ports)

    def looks_of(row: Row) -> Looks:
        if table.has_paths:
            return _RowLooks(stage, ports=ports, paths=row.solution)
        return _RowLooks(stage, row.solution, ports=ports)

    shown = table.rows[:_MOST_ROWS]
    cells = [_cell(_RowLooks(stage, ports=ports), "The gadget", "")]
    for row, value in zip(shown, table.values.values(), strict=False):
        note = "" if value is None or not p.objective else f"{p.objective.noun} {brief(value)}"
        cells.append(_cell(looks_of(row), table.state_in_words(row.state), note))
    boxes = list(map(bounds, cells))
    width = max(right for _, _, right, _ in boxes) + _GAP
    height = max(bottom for *_, bottom in boxes) + _GAP
    across = max(1, min(len(cells), int(_WIDEST // width)))
    title = f"A gadget for {p.name}, with the ports {', '.join(table.port_names)}"
    picture = Picture(title, max(420, across * width - _GAP + 2 * MARGIN))
    picture.heading(title)
    for i, cell in enumerate(cells):
        down, right = divmod(i, across)
        picture.shapes += moved(cell, MARGIN + right * width, picture.height + 8 + down * height)
    picture.height += height * -(-len(cells) // across)
    notes = ["The ports have an orange ring", looks_of(shown[0]).key_to_marks if shown else ""]
    if len(shown) < len(table.rows):
        notes.append(f"{len(table.rows) - len(shown):,} more rows are not drawn")
    notes.append("no other state has a solution" if table.complete else "time ran out")
    picture.write("; ".join(filter(None, notes)) + ".", 14, FAINT)
    return picture


def _cell(looks: Looks, caption: str, note: str) -> list[Shape]:
    try:
        shapes = drawing_of(type(looks.stage.instance)).draw(looks)
    except TooLarge:
        raise LimitExceeded("the gadget is too large for a readable picture") from None
    left, top, _, _ = bounds(shapes)
    caption = brief(caption, 70)
    beside = Text(1.07 * text_width(caption, 14) + 10, 8, note, 14, colour=FAINT)
    return [Text(0, 8, caption, 14, bold=True), beside, *moved(shapes, -left, 28 - top)]
