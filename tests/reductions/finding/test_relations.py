"""Finding gadgets. Each is judged by brute force on its JSON, with no code of rsplay's."""

from fractions import Fraction
from itertools import combinations, product

import pytest

from deciders.results import WrongResult
from problems import InputError
from problems.notation.relations import read_relation
from reductions import find_gadget
from reductions.finding import sizes
from reductions.finding.kits.qubo import QuboKit

PROBLEMS = "3sat", "coloring", "independent-set", "max-2sat", "max-cut", "qubo"


def score(p, bit):
    """The greater the better; None if the labels are no solution."""
    holds = [any(bit[abs(x)] == (x > 0) for x in clause) for clause in p.get("clauses", [])]
    ends = [(bit[u], bit[v]) for u, v in p.get("edges", [])]
    match p["problem"]:
        case "3sat":
            return 0 if all(holds) else None
        case "coloring":
            return 0 if all(a != b for a, b in ends) else None
        case "independent-set":
            return None if (1, 1) in ends else sum(bit.values())
        case "max-2sat":
            return sum(holds)
        case "max-cut":
            return sum(w for (a, b), w in zip(ends, p.get("weights", [1] * len(ends))) if a != b)  # noqa: B905
        case "qubo":
            return -sum(c * bit[i] * bit[j] for i, j, c in p["terms"])


def best_rows(found):
    p, frame = found["instance"], found.get("frame", {})
    fixed = {frame[name]: i for i, name in enumerate(["false", "true", "neither"]) if frame}
    free = [i for i in range(1, p.get("vertices", p.get("variables")) + 1) if i not in fixed]
    by_score = {}
    for labels in product(range(3 if frame else 2), repeat=len(free)):
        bit = fixed | dict(zip(free, labels, strict=True))
        if (value := score(p, bit)) is not None:
            by_score.setdefault(value, set()).add(tuple(bit[i] for i in found["ports"].values()))
    return by_score[max(by_score)] if by_score else set()


def formula_of(rows):
    terms = (" & ".join(f"{'' if bit else '~'}x{i}" for i, bit in enumerate(row)) for row in rows)
    return " | ".join(f"({term})" for term in terms)


def relations(width):
    rows = list(product((0, 1), repeat=width))
    return [set(some) for n in range(1, len(rows) + 1) for some in combinations(rows, n)]


@pytest.mark.parametrize(
    ("relation", "problem", "extra"),
    [
        ("x | y | z", "coloring", 4),
        ("x | y | z", "max-2sat", 1),
        ("z <-> (x & y)", "qubo", 0),
        ("z <-> (x ^ y)", "qubo", 1),
        ("a | b | c | d", "3sat", 1),
        ("(x ^ y) | (y ^ z)", "max-cut", 0),
    ],
)
def test_known_sizes(relation, problem, extra):
    found = find_gadget(relation, problem).to_json()
    assert (found["status"], found["extra"]) == ("smallest", extra)
    assert found["ruled_out"] == list(range(extra))
    assert best_rows(found) == read_relation(relation).rows


def test_the_quality_of_trevisan_and_others():
    found = find_gadget("x | y | z", "max-2sat")
    assert found.quality == Fraction(7, 2) and found.is_best


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_relation_on_two_variables_and_some_on_three(problem):
    for rows in [*relations(2), *relations(3)[40::53]]:
        found = find_gadget(formula_of(sorted(rows)), problem).to_json()
        if problem == "max-cut" and rows != {tuple(1 - bit for bit in row) for row in rows}:
            assert found["status"] == "none"
        else:
            assert found["status"] == "smallest" and best_rows(found) == rows


@pytest.mark.parametrize(
    ("problem", "frame", "most"), [("independent-set", 0, 3), ("coloring", 3, 1)]
)
def test_no_smaller_graph_does_it(problem, frame, most):
    least = {}
    named = dict(zip(["false", "true", "neither"], range(3, 3 + frame), strict=False))
    given = [(1, 5), (2, 5), (3, 4), (3, 5), (4, 5)] if frame else []
    for extra in range(most + 1):
        n = 2 + frame + extra
        pairs = [pair for pair in combinations(range(1, n + 1), 2) if pair not in given]
        for edges in (some for m in range(len(pairs) + 1) for some in combinations(pairs, m)):
            graph = {"problem": problem, "vertices": n, "edges": [*given, *edges]}
            rows = best_rows({"instance": graph, "ports": {"x": 1, "y": 2}, "frame": named})
            least.setdefault(frozenset(rows), extra)
    for rows in relations(2):
        extra = find_gadget(formula_of(sorted(rows)), problem).extra
        assert min(extra, most + 1) == least.get(frozenset(rows), most + 1)


def test_a_relation_without_rows():
    statuses = [find_gadget("x & ~x", problem).status for problem in PROBLEMS]
    assert statuses == ["smallest", "smallest", "none", "none", "none", "none"]


def test_a_size_that_stays_open_is_not_ruled_out(monkeypatch):
    turn = sizes.SizeSearch._take_turn

    def never_ends_at_three(search, one_size, extra, steps):
        if extra != 3:
            turn(search, one_size, extra, steps)
        elif search.build:
            raise KeyboardInterrupt

    monkeypatch.setattr(sizes.SizeSearch, "_take_turn", never_ends_at_three)
    found = find_gadget("x | y | z", "coloring", interruptible=True)
    assert (found.status, found.extra, found.ruled_out) == ("found", 4, (0, 1, 2))
    assert found.interrupted


def test_a_wrong_gadget_is_never_shown(monkeypatch):
    monkeypatch.setattr(QuboKit, "gain", lambda _, piece, bit: bit[piece[0]] * bit[piece[1]])
    with pytest.raises(WrongResult):
        find_gadget("z <-> (x & y)", "qubo")


def test_exclusive_or_binds_between_and_and_or():
    expected = {(a, b, c, d) for a, b, c, d in product((0, 1), repeat=4) if a | b ^ c & d}
    assert read_relation("a | b ^ c & d").rows == expected


def test_too_many_variables():
    with pytest.raises(InputError, match="too many variables"):
        find_gadget(" | ".join("abcdefghijk"), "3sat")
