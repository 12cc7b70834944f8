"""CSV that is safe to open in a spreadsheet, and CSV as spreadsheets save it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from problems.formats.lines import Line

# Apostrophes in front count too, so that the guard can be told from a name's own.
_FORMULA = re.compile(r"'*(\s*[-=+@－＝＋＠]|[\t\r\n])")


def csv_text(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """A table as CSV. Text that a spreadsheet would run as a formula gains an apostrophe.

    >>> print(csv_text(["name", "slack"], [["=1+1", -2], ["a, b", None]]), end="")
    name,slack
    '=1+1,-2
    "a, b",
    """
    lines = []
    for row in chain([header], rows):
        # The writer quotes a lone carriage return only if its own line end has one.
        line = io.StringIO()
        csv.writer(line, lineterminator="\r\n").writerow(map(_guarded, row))
        lines.append(line.getvalue()[:-2] + "\n")
    return "".join(lines)


class Row(NamedTuple):
    """The trimmed cells of a row that is not empty, and the line on which it begins."""

    line: Line
    cells: list[str]


def rows_of(text: str, delimiter: str, first_line: int = 1) -> Iterator[Row]:
    """The rows of `text`, with the guard of `csv_text` undone."""
    lines = (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))
    padded = re.compile(rf'"[ \xa0]++(?={re.escape(delimiter)}|$)')
    unpadded = (padded.sub('"', line) for line in lines)
    reader = csv.reader(unpadded, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = Line(first_line, "")
    try:
        for raw in reader:
            if any(raw) and any(cells := [_unguarded(cell.strip()) for cell in raw]):
                yield Row(line, cells)
            line = Line(first_line + reader.line_num, "")
    except csv.Error as error:
        if "field limit" in str(error):
            line.fail(f"a cell may have {csv.field_size_limit():,} characters at most")
        line.fail("a quoted cell is not closed, or goes on after its closing quote")


def _guarded(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell
