"""The pieces of a gadget as people type them."""

from collections.abc import Collection, Iterator, Sequence
from itertools import count

from problems import FormulaProblem, GraphProblem, ShapedProblem
from reductions.finding.kit import Build

_LETTERS = "abcdeghijlmnpqrs"  # the others are for ports, frames and bounds


def new_names(taken: Collection[str] = ()) -> Iterator[str]:
    """Names for inner items: a, b, c and so on, and later a2, b2, c2."""
    names = (f"{letter}{turn if turn > 1 else ''}" for turn in count(1) for letter in _LETTERS)
    return (name for name in names if name not in taken)


def written(problem: type[ShapedProblem], build: Build, names: Sequence[str]) -> str:
    """The edges, clauses or terms, given the name of each item.

    >>> from problems import QUBO, MaxCut
    >>> written(MaxCut, {(1, 2): 1, (2, 3): 2}, "xyz"), written(QUBO, {(1, 1): -1, (1, 2): 2}, "xy")
    ('x-y y-z:2', '-x + 2*x*y')
    """

    def name(x: int) -> str:
        return names[x - 1] if x > 0 else f"~{names[-x - 1]}"

    pieces = [(list(map(name, piece)), weight) for piece, weight in build.items()]
    if issubclass(problem, GraphProblem):
        link = "->" if problem.directed else "-"
        return " ".join(link.join(ends) + ("" if w == 1 else f":{w}") for ends, w in pieces)
    if issubclass(problem, FormulaProblem):
        return " & ".join(f"({' | '.join(clause)})" for clause, w in pieces for _ in range(w))
    terms = []
    for bits, w in pieces:
        factors = [str(abs(w))] if abs(w) != 1 else []
        terms.append(("- " if w < 0 else "+ ") + "*".join([*factors, *dict.fromkeys(bits)]))
    text = " ".join(terms)
    return f"-{text[2:]}" if text.startswith("-") else text[2:]
