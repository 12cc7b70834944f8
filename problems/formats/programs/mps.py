"""Integer programs in MPS, fixed or free. No library for it keeps the numbers exact."""

import re
from collections.abc import Iterable, Iterator

from problems.catalogue.ilp import ILP
from problems.errors import NotApplicable, quoted
from problems.formats.lines import Line
from problems.formats.programs.model import (
    Constraint,
    FileProgram,
    Variable,
    integer_program,
    stated_bound,
)
from problems.formats.programs.mps_sections import Card, Sections
from problems.problem import Problem
from problems.text import warn
from problems.wording import counted

_SENSES = {"MIN": False, "MINIMIZE": False, "MAX": True, "MAXIMIZE": True}
_SENSE_OF_PULP = r"(?im)^ *\* *SENSE *: *(MAX|MIN)"
_WRITTEN_BY_GLPK = r"(?m)^\* Format: +(Fixed|Free) MPS"
_BOUNDS_WITH_NUMBER = ("UP", "UI", "LO", "LI", "FX")
_BOUNDS_WITHOUT = ("BV", "FR", "MI", "PL")
_NAME = re.compile(r"[A-Za-z_][!#-~]{0,254}")
_ROW_KINDS = {"<=": "L", "=": "E", ">=": "G"}

_Entry = tuple[Line, str, str]  # a row's name and a number, with the line that holds them


def read_mps(text: str) -> ILP:
    """The program in `text`."""
    file, model = Sections(text), FileProgram()
    kinds = _row_kinds(file)
    rows = {name: Constraint() for name in kinds}
    objective = _objective_row(file, kinds)
    for name, kind in kinds.items():
        if kind != "N":
            rows[name].low = None if kind == "L" else 0
            rows[name].high = None if kind == "G" else 0
            model.add(rows[name])
    _read_columns(file, model, rows)
    if objective:
        for name, cost in rows[objective].terms.items():
            model.variables[name].cost = cost
    for line, name, word in _first_set(file, "RHS", rows):
        if name == objective:
            model.offset = -line.decimal(word, "the constant of the objective", signed=True)
        if kinds[name] in "GE":
            rows[name].low = stated_bound(line, word, is_upper=False)
        if kinds[name] in "LE":
            rows[name].high = stated_bound(line, word, is_upper=True)
    for line, name, word in _first_set(file, "RANGES", rows):
        _set_range(rows[name], line, word)
    _read_bounds(file, model.variables)
    model.maximize = _maximizes(file, text)
    return integer_program(model)


def _row_kinds(file: Sections) -> dict[str, str]:
    kinds: dict[str, str] = {}
    for line, fields in file.cards("ROWS", "LAZYCONS"):
        kind = fields[0].upper()
        if kind == "N" and len(fields) == 6:
            line.fail("rsplay cannot model several objectives with priorities", NotApplicable)
        if len(fields) != 2 or kind not in ("N", "L", "G", "E"):
            line.fail(f"expected N, L, G or E and a row's name, found {quoted(line.text.strip())}")
        if fields[1] in kinds:
            line.fail(f"ROWS has a second entry for the row {quoted(fields[1])}")
        kinds[fields[1]] = kind
    return kinds


def _objective_row(file: Sections, kinds: dict[str, str]) -> str | None:
    """The row of type N that OBJNAME names, or else the first."""
    free = [name for name, kind in kinds.items() if kind == "N"]
    objective = free[0] if free else None
    for line, _ in file.cards("OBJNAME"):
        if (objective := line.text.strip()) not in free:
            line.fail(f"{quoted(objective)} is not declared in ROWS with the type N")
    if others := [name for name in free if name != objective]:
        warn(
            f"the objective is the row {quoted(objective)}; other rows of the type N, "
            f"such as {quoted(others[0])}, are left out"
        )
    return objective


def _maximizes(file: Sections, text: str) -> bool:
    for line, fields in file.cards("OBJSENSE"):
        if len(fields) > 1 or fields[0].upper() not in _SENSES:
            line.fail(f"OBJSENSE must be MIN or MAX, not {quoted(line.text.strip())}")
    senses = {_SENSES[fields[0].upper()]: line for line, fields in file.cards("OBJSENSE")}
    if len(senses) > 1:
        max(senses.values()).fail("OBJSENSE must be MIN or MAX, not both")
    if senses:
        return True in senses
    if comment := re.search(_SENSE_OF_PULP, text):
        return _SENSES[comment[1].upper()]
    if re.search(_WRITTEN_BY_GLPK, text):
        warn(
            "GLPK does not write the sense into MPS, so the objective is minimized. "
            "For a maximum, put a line OBJSENSE MAX above ROWS, or write an LP file"
        )
    return False


def _read_columns(file: Sections, model: FileProgram, rows: dict[str, Constraint]) -> None:
    is_whole = False
    for line, (name, *fields) in file.cards("COLUMNS"):
        if "'MARKER'" in fields:
            if fields[-1] in ("'SOSORG'", "'SOSEND'"):
                line.fail("rsplay cannot model special ordered sets", NotApplicable)
            if fields[-1] not in ("'INTORG'", "'INTEND'"):
                line.fail(f"a marker is 'INTORG' or 'INTEND', not {quoted(fields[-1])}")
            is_whole = fields[-1] == "'INTORG'"
            continue
        model.variable(name).is_whole |= is_whole
        for _, row, word in _entries(line, fields, rows):
            if name in rows[row].terms:
                line.fail(f"COLUMNS has a second entry for the row {quoted(row)}")
            rows[row].terms[name] = line.decimal(word, "a coefficient", signed=True)


def _entries(line: Line, fields: list[str], rows: dict[str, Constraint]) -> Iterator[_Entry]:
    if not fields or len(fields) % 2:
        line.fail(f"expected a name, then rows with a number each: {quoted(line.text.strip())}")
    for row, word in zip(fields[::2], fields[1::2], strict=True):
        if row not in rows:
            line.fail(f"{quoted(row)} is not declared in ROWS")
        yield line, row, word


def _first_set(file: Sections, section: str, rows: dict[str, Constraint]) -> Iterator[_Entry]:
    """The entries of RHS or RANGES. A line names its set if it has an odd number of fields."""
    cards = file.cards(section)
    named = (Card(line, fields if len(fields) % 2 else ["", *fields]) for line, fields in cards)
    seen = set()
    for line, fields in _of_first_set(named, section):
        for _, row, word in _entries(line, fields, rows):
            if row in seen:
                line.fail(f"{section} has a second entry for the row {quoted(row)}")
            seen.add(row)
            yield line, row, word


def _of_first_set(cards: Iterable[Card], section: str) -> Iterator[Card]:
    """The cards of the first set, less their first field, which is the set's name or empty."""
    first, has_others = "", False
    for line, (name, *fields) in cards:
        first = first or name
        if name in ("", first):
            yield Card(line, fields)
        elif not has_others:
            has_others = True
            warn(
                f"line {line.number}: {section} holds several sets. The first, {quoted(first)}, "
                f"counts, and {quoted(name)} and any others are left out"
            )


def _set_range(row: Constraint, line: Line, word: str) -> None:
    """Only on an equation does the sign of a range matter."""
    width = stated_bound(line, word.removeprefix("-"), is_upper=True)
    if row.low is not None and (row.high is None or not word.startswith("-")):
        row.high = None if width is None else row.low + width
    elif row.high is not None:
        row.low = None if width is None else row.high - width


def _read_bounds(file: Sections, variables: dict[str, Variable]) -> None:
    cards = (_bound_card(card, variables) for card in file.cards("BOUNDS"))
    bounded = set()
    for line, (kind, name, word) in _of_first_set(cards, "BOUNDS"):
        x = variables[name]
        bounded.add(name)
        x.is_whole |= kind in ("LI", "UI", "BV")
        if kind in ("LO", "LI", "FX"):
            x.low = stated_bound(line, word, is_upper=False)
        if kind in ("UP", "UI", "FX"):
            x.high = stated_bound(line, word, is_upper=True)
        if kind in ("MI", "FR"):
            x.low = None
        if kind in ("PL", "FR"):
            x.high = None
        if kind == "BV":
            x.low, x.high = 0, 1
    if bits := [name for name, x in variables.items() if x.is_whole and name not in bounded]:
        for name in bits:
            variables[name].high = 1
        warn(
            f"BOUNDS says nothing about {counted(len(bits), 'integer variable')}, such as "
            f"{quoted(bits[0])}, which means 0 or 1. For no upper bound, add a line with PL"
        )


def _bound_card(card: Card, variables: dict[str, Variable]) -> Card:
    """A line of BOUNDS as its set, its type, its variable and its number; two may be empty."""
    line, kind, fields = card.line, card.fields[0].upper(), card.fields[1:]
    if kind in ("SC", "SI"):
        line.fail("rsplay cannot model a semi-continuous variable", NotApplicable)
    if kind not in (*_BOUNDS_WITH_NUMBER, *_BOUNDS_WITHOUT):
        line.fail(f"unknown bound type {quoted(kind)}")
    match fields:
        case [owner, name, word]:
            pass
        case [name, word] if name in variables and (
            kind in _BOUNDS_WITH_NUMBER or word not in variables
        ):
            owner = ""
        case [owner, name] if kind in _BOUNDS_WITHOUT:
            word = ""
        case [name] if kind in _BOUNDS_WITHOUT:
            owner = word = ""
        case _:
            line.fail(f"expected a variable of COLUMNS and its bound: {quoted(line.text.strip())}")
    if name not in variables:
        line.fail(f"{quoted(name)} is not declared in COLUMNS")
    return Card(line, [owner, kind, name, word])


def write_mps(p: Problem) -> str:
    """The program in free MPS, which is fixed MPS too while names and numbers are short."""
    if not isinstance(p, ILP):
        raise NotApplicable(
            f"it is for integer programs, and this is an instance of {p.name}. "
            f"Try `rsplay reduce {p.name} ilp`"
        )
    # The label (1, 2) of a library's model becomes x(1,2).
    names = [f"x{n.replace(', ', ',')}" if n[0] == "(" else n for n in map(str, p.names or ())]
    if not (names and len(set(names)) == len(names) and all(map(_NAME.fullmatch, names))):
        if names:
            warn("MPS cannot hold some of the names, so the variables are x1, x2 and so on")
        names = [f"x{v}" for v in p.variable_range]
    if p.measurements()["bits"] > 53:
        warn("some numbers have more than 53 bits, and a solver in floating point will round them")
    columns = [[("COST", p.in_unit(cost))] for cost in p.costs]
    for i, row in enumerate(p.rows):
        for v, coefficient in row.terms:
            columns[v - 1].append((f"R{i}", coefficient))
    sense = ["OBJSENSE", "    MAX"] if p.maximize else []
    lines = ["NAME          RSPLAY", *sense, "ROWS", " N  COST"]
    lines += [f" {_ROW_KINDS[row.relation]}  R{i}" for i, row in enumerate(p.rows)]
    lines += ["COLUMNS", _marker("INTORG")]
    for name, column in zip(names, columns, strict=True):
        lines += [_card("", name, row, number) for row, number in column]
    lines += [_marker("INTEND"), "RHS"]
    if p.offset:
        lines.append(_card("", "RHS", "COST", p.in_unit(-p.offset)))
    lines += [_card("", "RHS", f"R{i}", row.bound) for i, row in enumerate(p.rows) if row.bound]
    lines.append("BOUNDS")
    for name, low, high in zip(names, p.lower, p.upper, strict=True):
        lines += [_card("LO", "BND", name, low), _card("UP", "BND", name, high)]
    return "\n".join([*lines, "ENDATA", ""])


def _card(kind: str, first: str, second: str, number: object) -> str:
    return f" {kind:2} {first:8}  {second:8}  {number}"


def _marker(word: str) -> str:
    return f"    MARKER    'MARKER'                 '{word}'"
