from typing import Any

from problems.errors import InputError, NotApplicable, quoted
from problems.formats.catalogue import TABLE_WORDS, Fit, Format, either
from problems.formats.fitting import Contents
from problems.formats.source import Source

_OF_A_QUBO = ("variables", "terms")
_HEADINGS = ["i", "j"], ["u", "v"]


def read(source: Source) -> Contents:
    from problems.decimals import whole_fields
    from problems.formats.graphs.edge_lists import read_edges

    if source.shape not in (_OF_A_QUBO, ("distances",)):
        raise InputError("these are the entries of a matrix: add --problem qubo|tsp")
    _require_the_vartype(source)
    graph = read_edges(source)
    if len(graph.weights) < len(graph.edges):
        raise InputError("each entry needs its row, its column and a number")
    source.guess("each row is one entry of a matrix")
    field = source.shape[-1]
    fields = whole_fields({field: graph.weights})
    entries = [(*pair, number) for pair, number in zip(graph.edges, fields[field], strict=True)]
    names = list(graph.names or range(1, graph.vertices + 1))
    if source.shape == _OF_A_QUBO:
        return [fields | {"variables": graph.vertices, "terms": entries, "names": names}]
    return [fields | {"distances": _distances(entries, names), "names": names}]


def _require_the_vartype(source: Source) -> None:
    from problems import Ising

    if source.wanted and issubclass(source.wanted, Ising):
        if source.has_line(r"#.*vartype[=:] *+BINARY", ["binary"]):
            raise NotApplicable("this model has bits, so it needs --problem qubo")
    elif source.has_line(r"#.*vartype[=:] *+SPIN", ["spin"]):
        raise NotApplicable(
            "this model has spins; use --problem ising, or write it after change_vartype('BINARY')"
        )


def _distances(entries: list[tuple[int, int, int]], names: list[Any]) -> list[list[int]]:
    """A distance holds in both directions, unless the other has its own."""
    given: dict[tuple[int, int], int] = {}
    for u, v, distance in entries:
        if given.setdefault((u, v), distance) != distance:
            raise InputError(f"{quoted(names[u - 1])} has two distances to {quoted(names[v - 1])}")

    def between(u: int, v: int) -> int:
        if (found := given.get((u, v), given.get((v, u)))) is None and u != v:
            raise InputError(
                f"the distance from {quoted(names[u - 1])} to {quoted(names[v - 1])} is missing"
            )
        return found or 0

    cities = range(1, len(names) + 1)
    return [[between(u, v) for v in cities] for u in cities]


def fit(source: Source) -> Fit:
    """Three such rows are a square too, so it takes a header or dimod's remark to beat that."""
    if source.shape not in (_OF_A_QUBO, ("distances",)):
        return Fit.NO
    if source.has_line(r"# *+vartype[=:]", ["vartype"]):
        return Fit.LIKELY
    from problems.formats.graphs.edge_lists import edge_table

    try:
        table = edge_table(source.sample)
    except InputError:
        return Fit.NO
    if header := table.header:
        headings = [cell.casefold() for cell in header.row.filled]
        if "source" in header.roles and "target" in header.roles:
            return Fit.LIKELY
        if len(headings) == 3 and headings[:2] in _HEADINGS:
            return Fit.LIKELY if len(headings[2]) > 1 else Fit.POSSIBLE
    rows = [row.cells for row in table.rows]
    if not (header or source.shape == _OF_A_QUBO) or set(map(len, rows)) != {3}:
        return Fit.NO
    return Fit.POSSIBLE if len(rows) > 3 or _is_unlike_a_square(rows) else Fit.NO


def _is_unlike_a_square(rows: list[list[str]]) -> bool:
    """Whether two columns may be indices, and the rows are neither symmetric nor a triangle."""
    if len(rows) < 3 or not all(cell.isdecimal() for row in rows for cell in row[:2]):
        return False
    above, below = [rows[0][1], rows[0][2], rows[1][2]], [rows[1][0], rows[2][0], rows[2][1]]
    return above != below and ["0"] * 3 not in (above, below)


FORMAT = Format(
    "Distances or a QUBO with a row for each entry, as `from,to,km` or dimod's COO.",
    read,
    fit=fit,
    words=(*TABLE_WORDS, *either("index", "lists", "missing", "routes"), "weights=", "ends="),
    aliases=("csv",),
)
