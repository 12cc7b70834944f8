"""The pieces of a gadget as people type them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count

from problems import FormulaProblem, GraphProblem, SetSystemProblem, ShapedProblem
from problems.parts import braced
from reductions.finding.kit import Build

_LETTERS = "abcdeghijlmnpqrs"  # the others are for ports, frames and bounds


def new_names(taken: Collection[str] = ()) -> Iterator[str]:
    """Names for inner items: a, b, c and so on, and later a2, b2, c2."""
    names = (f"{letter}{turn if turn > 1 else ''}" for turn in count(1) for letter in _LETTERS)
    return (name for name in names if name not in taken)


def written(problem: type[ShapedProblem], build: Build, names: Sequence[str]) -> str:
    """The edges, clauses, sets or terms, given the name of each item.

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
    if issubclass(problem, SetSystemProblem):
        return " ".join(braced(members) for members, _ in pieces)
    return sum_in_words(("*".join(dict.fromkeys(bits)), w) for bits, w in pieces)


def sum_in_words(terms: Iterable[tuple[str, int]]) -> str:
    """The sum of some names, each with its factor. The empty name stands for 1."""
    words = []
    for name, factor in terms:
        shown = [str(abs(factor))] if abs(factor) != 1 or not name else []
        words.append(("- " if factor < 0 else "+ ") + "*".join(filter(None, [*shown, name])))
    text = " ".join(words)
    return f"-{text[2:]}" if text.startswith("-") else text[2:]
