"""Telling apart the formats that are neither JSON nor terms.

Each test looks only at how a file begins, so that a broken one still gets its own reader's error.
"""

import re
from collections.abc import Callable
from itertools import islice

from problems import limits
from problems.classical.numbers import Knapsack, Partition, ThreePartition
from problems.errors import InputError
from problems.formats.columns import TASK_COLUMNS, find_header
from problems.formats.dimacs import read_dimacs
from problems.formats.lines import below_title, lines_of
from problems.formats.numbers import doubt_thousands, read_knapsack, read_weights
from problems.formats.patterson import read_patterson
from problems.formats.psplib import read_psplib
from problems.formats.shapes import Contents, Wanted
from problems.formats.shops import read_or_library, read_taillard
from problems.formats.task_table import read_task_table
from problems.scheduling.jobshop import JobShop
from problems.scheduling.project import Project

_MOST_TITLE_LINES = 100_000
_HEAD = 1_000_000  # characters
_PSPLIB = r"(?im)^[ \t]*+(\*{20,}\s*$|file\s+with\s+basedata|jobs\s*\(incl|precedence\s+relations:)"
_TAILLARD = r"(?im)^[ \t]*+((nb|number)\s+of\s+jobs\s*,|times:?[ \t]*+\n\s*+\d)"
_OR_LIBRARY = r"(?m)^[ \t]*+instance[ \t]+\S+\s+\+{3}"
_DIMACS_HEADER = r"(?i)(?:\s*+[c#].*+)*+\s*+p[ \t]+[a-z]"
_DIMACS_LINE = r"c(\s|$)|e\s+\d+\s+\d|(\d+\s+)*+(-\d+\s+)(-?[1-9]\d*\s+)*+0$"
_KNAPSACK = r"[\[({]?\s*+[-\d][^(=]*+=|[\[({]?\s*+[\])}]?\s*+=|\(\s*\([-\d\s,.]*+(\)(?![\s,]*\()|$)"


def read_recognised(text: str, tidied: str, wanted: Wanted, like_a_term: bool) -> Contents:
    """What `text` holds, or nothing if it is in no format. Only a table needs it untidied."""
    head = tidied[:_HEAD]
    if re.search(_PSPLIB, head):
        return [read_psplib(tidied)]
    if re.match(_DIMACS_HEADER, tidied):
        return [read_dimacs(tidied)]
    if re.search(_TAILLARD, head):
        return read_taillard(tidied)
    if re.search(_OR_LIBRARY, head):
        return read_or_library(tidied)
    first = next(lines_of(tidied)).text[:_HEAD]
    header = find_header(text, TASK_COLUMNS)
    if header and {"name", "duration"} <= header.roles.keys():
        return [read_task_table(text)]
    if re.match(_KNAPSACK, re.sub("#.*", "", tidied).strip()):
        doubt_thousands(text)
        return [read_knapsack(tidied, wanted)]
    if re.match(_DIMACS_LINE, first):
        return [read_dimacs(tidied)]
    if contents := _rows_of_numbers(tidied, wanted):
        return contents
    if like_a_term:
        return []
    if re.match(r"[-\d\[{]", first) and not header:
        doubt_thousands(text)
        return [read_weights(tidied, wanted)]
    return [read_task_table(text)] if header else []


def _rows_of_numbers(text: str, wanted: Wanted) -> Contents:
    """Patterson's and the job-shop layouts all begin with a count of jobs and one of resources."""
    lines = list(islice(below_title(islice(lines_of(text), _MOST_TITLE_LINES)), 3))
    rows = [line.text.split(maxsplit=2 * limits.ITEMS) for line in lines]
    if not rows or not all(word.isdecimal() for word in rows[0][:2]) or len(rows[0]) < 2:
        return []
    has_sizes = len(rows[0]) in (2, 6) and len(rows) > 1
    reader = _reader_by_layout(rows) if has_sizes else None
    if wanted in (Knapsack, Partition, ThreePartition):
        try:
            return reader(text) if reader else []
        except InputError:
            return []
    if reader or wanted in (JobShop, Project):
        return (reader or (read_or_library if wanted is JobShop else _patterson))(text)
    if not has_sizes or len(rows[0]) > 2:
        return []
    readings, faults = [], []
    for kind, reader in ("a Patterson project", _patterson), ("a job shop", read_or_library):
        try:
            readings.append(reader(text))
        except InputError as error:
            faults.append(f"\n  as {kind}: {error}")
    if len(readings) == 2:
        raise InputError("these numbers read in two ways: add --problem rcpsp or --problem jobshop")
    if not readings:
        raise InputError("these numbers fit neither of two layouts" + "".join(faults))
    return readings[0]


def _reader_by_layout(rows: list[list[str]]) -> Callable[[str], Contents] | None:
    """With m resources, a job shop's rows have 2m numbers, or m in Taillard's layout.

    Patterson has one row of m capacities, and then rows of m + 2 numbers or more.
    """
    header, *others = rows
    resources = int(header[1]) if len(header[1]) < 10 else -1
    widths = [len(row) for row in others]
    if widths == [resources, resources]:
        return read_taillard
    if len(header) > 2:
        return None
    if widths[0] == 2 * resources:
        return read_or_library
    return _patterson if resources in (0, widths[0]) else None


def _patterson(text: str) -> Contents:
    return [read_patterson(text)]
