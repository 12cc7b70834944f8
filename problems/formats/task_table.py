"""A project as a table with a row for each task, as a person would keep it in a spreadsheet.

name,     duration, predecessors, resources
dig,      2,        ,             crew
pour,     3,        dig,          crew: 2; mixer
capacity, ,         ,             crew: 2; mixer: 1
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from warnings import catch_warnings

from problems import limits
from problems.errors import InputError, NotApplicable, shown
from problems.formats.columns import TASK_COLUMNS, Names, cell_number, find_header, heading_key
from problems.formats.demands import NOTHING, Stock, listing
from problems.formats.lines import Line
from problems.formats.projects import as_project, require_plain
from problems.formats.spreadsheet import Row, csv_text
from problems.ordering import topological_order
from problems.problem import Problem
from problems.scheduling.project import Project, Task
from problems.text import name_key, plain_lines, warn
from problems.wording import suggestion

_CAPACITY_WORDS = ("capacity", "capacities", "available", "availability")
_OTHER_ROWS = 1_000  # of a title, capacities and a total
_LINKS = ("predecessors", "successors", "resources")
_CAPACITY_LINE = re.compile(r"[#\s]*capacit(?:y|ies)\s*[:;](.*\d.*)", re.IGNORECASE)
_CAPACITY_IN_HEADING = re.compile(
    r"(.+)[(\[]\s*(?:(?:capacity|cap|max)[\s.:=]*(\d+)|(\d{1,3}))\s*[)\]]", re.IGNORECASE
)
_WITH_UNIT = re.compile(r"([\d.,]++)\s*([^\W\d]+)\.?")
# From the surest separator to the least: a part that is a task's name is not split further.
_SEPARATORS = (r"[;\n；]", r"[,，、]", r"[|+&/]|\sand\s", r"\s")


def read_task_table(text: str) -> Project:
    """The project in a CSV table.

    >>> project = read_task_table("Task;Days;After;crew (max 2)\\ndig;2;;1\\npour;3.0;dig;2")
    >>> project.accepts({"dig": 0, "pour": 2})
    True
    """
    table = _Table(text)
    names = table.names()
    before = table.predecessors()
    places = [
        f"{name} (line {row.line.number})" for name, row in zip(names, table.rows, strict=True)
    ]
    topological_order(before, places, "the predecessors")
    tasks = [
        Task(name, duration, table.uses(row), [names[i] for i in others])
        for name, duration, row, others in zip(
            names, table.durations(), table.rows, before, strict=True
        )
    ]
    project = Project(tasks, table.stock.resources())
    table.warn_of_unused_columns()
    if not tasks:
        warn("the table has a header, but no tasks")
    return project


def write_task_table(instance: Problem) -> str:
    """A single-mode project with constant capacities."""
    project = as_project(instance)
    require_plain(project)
    capacities = {r.name: r.capacity for r in project.resources if r.capacity is not None}
    rows: list[list[object]] = []
    tasks = []
    for task in project.activities:
        uses = {name: units for name, units in task.modes[0].uses if name in capacities}
        tasks.append(Task(task.name, task.modes[0].duration, uses, task.after))
        rows.append([task.name, task.modes[0].duration, "; ".join(task.after), listing(uses)])
    if capacities:
        rows.append(["capacity", "", "", listing(capacities)])
    text = csv_text(["name", "duration", "predecessors", "resources"], rows)
    with suppress(InputError), catch_warnings(action="ignore"):
        again = read_task_table(plain_lines(text))
        if list(again.activities) == tasks and [r.name for r in again.resources] == [*capacities]:
            return text
    raise NotApplicable(
        "its names would not read back as they are; look for separators, or blanks at their ends"
    )


def _heads_capacities(row: Row) -> bool:
    filled = [heading_key(cell) for cell in row.cells if cell]
    return len(filled) == 2 and filled[0].startswith("resource") and filled[1] in _CAPACITY_WORDS


class _Table:
    """The rows of tasks, with all that declares a capacity taken out of them."""

    def __init__(self, text: str):
        header = find_header(text, TASK_COLUMNS)
        if header is None:
            raise InputError("a task table needs a header, such as name,duration,predecessors")
        header.require(TASK_COLUMNS, "name", "duration")
        limits.require_few(r"\d.*", text, limits.ITEMS + _OTHER_ROWS, "rows")
        self.header, self.stock = header, Stock()
        self.resource_columns: dict[int, str] = {}
        self.rows: list[Row] = []
        # A column such as the id is in use only once a predecessor refers to it.
        self.used = {columns[0] for columns in header.roles.values()}
        self._declare_in_header()
        self._declare_above(header.rows_above(text))
        rows = header.rows_below(text)
        for row in rows:
            if _heads_capacities(row):
                self._declare_in_second_table(rows)
            elif self._is_labelled(row, _CAPACITY_WORDS) and not self._has_duration(row):
                self._declare_in_row(row)
            else:
                self.rows.append(row)
                limits.require_within(len(self.rows), limits.ITEMS, "activities")
        self._drop_total()

    def names(self) -> list[str]:
        """The first column of names or ids that tells all rows apart."""
        columns = self.header.roles["name"]
        sound = [column for column in columns if self._fault_as_names(column) is None]
        if fault := self._fault_as_names(columns[0]):
            if not sound:
                fault.fail(fault.text)
            heading = shown(self.header.row.cells[sound[0]])
            warn(f"line {fault.number}: {fault.text}, so column {heading} names the tasks")
        self.used.add(sound[0])
        return [row.cells[sound[0]] for row in self.rows]

    def durations(self) -> Iterator[int]:
        unit = None
        for row in self.rows:
            cell = name_key(self.header.cell(row, "duration"))
            if not cell:
                row.line.fail("this task has no duration; write 0 for a milestone")
            if match := _WITH_UNIT.fullmatch(cell):
                cell, own = match[1], match[2].lower().removesuffix("s") or "s"
                unit = unit or own
                if not (own.startswith(unit) or unit.startswith(own)):
                    row.line.fail(f"the durations mix the units {shown(unit)} and {shown(own)}")
            yield cell_number(row.line, cell, "the duration")

    def predecessors(self) -> list[list[int]]:
        """The positions of each task's predecessors, from both of the columns that give arcs."""
        keys = []
        for column in self.header.roles["name"]:
            if self._fault_as_names(column) is None:
                position = {row.cells[column]: i for i, row in enumerate(self.rows)}
                keys.append((column, Names(position), position))

        def referred_to(line: Line, text: str, role: str, level: int = 0) -> Iterator[int]:
            found = {c: at[name] for c, names, at in keys if (name := names.find(text))}
            if len(set(found.values())) > 1:
                line.fail(f"{shown(text)} is the name of one task and the id of another")
            if found:
                self.used.update(found)
                yield next(iter(found.values()))
            elif text.lower() in NOTHING or text == "0":
                return
            elif level + 1 == len(_SEPARATORS) and not all(map(is_known, text.split())):
                line.fail(f"unknown {role} {shown(text)}: no task has that name")
            else:
                for part in re.split(_SEPARATORS[level], text):
                    yield from referred_to(line, part.strip(), role, level + 1)

        def is_known(text: str) -> bool:
            return any(names.find(text) for _, names, _ in keys)

        before = [
            list(referred_to(row.line, self.header.cell(row, "predecessors"), "predecessor"))
            for row in self.rows
        ]
        for i, row in enumerate(self.rows):
            for later in referred_to(row.line, self.header.cell(row, "successors"), "successor"):
                before[later].append(i)
        return before

    def uses(self, row: Row) -> dict[str, int]:
        demands = [
            (name, cell_number(row.line, row.cells[column], f"the amount of {shown(name)}"))
            for column, name in self.resource_columns.items()
            if row.cells[column].lower() not in NOTHING
        ]
        for column in self.header.roles.get("resources", ()):
            if column not in self.resource_columns:
                self.used.add(column)
                are_machines = heading_key(self.header.row.cells[column]) == "machine"
                demands += self.stock.demands(row.line, row.cells[column], are_machines)
        if len(dict(demands)) < len(demands):
            row.line.fail("this task names one resource twice")
        return dict(demands)

    def warn_of_unused_columns(self) -> None:
        for column, heading in enumerate(self.header.row.cells):
            cells = [row.cells[column] for row in self.rows if row.cells[column]]
            if cells and column not in self.used and column not in self.resource_columns:
                hint = "" if column in self.header.roles["name"] else self._hint(heading, cells)
                warn(f"column {shown(heading) if heading else column + 1} is ignored{hint}")

    def _hint(self, heading: str, cells: list[str]) -> str:
        lacking = (TASK_COLUMNS[role] for role in _LINKS if role not in self.header.roles)
        if meant := suggestion(heading, ", ".join(lacking).split(", ")):
            return meant
        is_numeric = heading and all(re.fullmatch(r"[\d.,]+", cell) for cell in cells)
        return f". If it is a resource, head it {shown(heading + ' (max N)')}" if is_numeric else ""

    def _declare_above(self, rows: Iterator[Row]) -> None:
        for row in rows:
            cells = dict(enumerate(row.cells))
            if _heads_capacities(row):
                self._declare_in_second_table(rows)
            elif match := _CAPACITY_LINE.fullmatch(";".join(filter(None, row.cells))):
                self.stock.declare_all(row.line, match[1])
            elif cells.get(self.header.roles["duration"][0], "").isdigit() and len(cells) > 1:
                warn(f"line {row.line.number} is ignored, since it stands above the header")

    def _declare_in_header(self) -> None:
        for column, heading in enumerate(self.header.row.cells):
            match = _CAPACITY_IN_HEADING.fullmatch(name_key(heading))
            if match and self._may_be_resource(column):
                self.resource_columns[column] = match[1].strip()
                self.stock.declare(self.header.row.line, match[1].strip(), match[2] or match[3])

    def _declare_in_row(self, row: Row) -> None:
        for column, cell in enumerate(row.cells):
            if cell.lower() in NOTHING or heading_key(cell) in _CAPACITY_WORDS:
                continue
            heading = self.header.row.cells[column]
            if (
                re.fullmatch(r"[-+\d.,E]+", name_key(cell))
                and heading
                and self._may_be_resource(column)
            ):
                self.resource_columns[column] = heading
                self.stock.declare(row.line, heading, cell)
            elif column in self.used and not cell.isdigit():
                self.stock.declare_all(row.line, cell)

    def _declare_in_second_table(self, rows: Iterator[Row]) -> None:
        for row in rows:
            filled = [cell for cell in row.cells if cell]
            if len(filled) != 2:
                row.line.fail("expected a resource and its capacity")
            self.stock.declare(row.line, *filled)
        declared = Names(self.stock.capacities)
        for column, heading in enumerate(self.header.row.cells):
            if self._may_be_resource(column) and (name := declared.find(heading)):
                self.resource_columns[column] = name

    def _drop_total(self) -> None:
        """A last row that sums the durations is no task."""
        if self.rows and self._is_labelled(self.rows[-1], ("total", "sum")):
            is_linked = any(self.header.cell(self.rows[-1], role) for role in _LINKS)
            if not is_linked and (not self._has_duration(self.rows[-1]) or self._ends_in_sum()):
                warn(f"line {self.rows.pop().line.number} is taken as a total, and not as a task")

    def _ends_in_sum(self) -> bool:
        *durations, last = self.durations()
        return len(durations) > 1 and sum(durations) == last

    def _fault_as_names(self, column: int) -> Line | None:
        seen: dict[str, int] = {}
        for line, cells in self.rows:
            if not cells[column]:
                return Line(line.number, "this task has no name")
            if (first := seen.setdefault(cells[column], line.number)) != line.number:
                return Line(line.number, f"the name {shown(cells[column])} is on line {first} too")
        return None

    def _may_be_resource(self, column: int) -> bool:
        roles = self.header.roles
        return column not in self.used or column in roles.get("resources", ())

    def _is_labelled(self, row: Row, words: tuple[str, ...]) -> bool:
        return any(heading_key(row.cells[column]) in words for column in self.header.roles["name"])

    def _has_duration(self, row: Row) -> bool:
        return self.header.cell(row, "duration")[:1].isdigit()
