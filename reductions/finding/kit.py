"""What the gadgets of a problem are built from, and what a gadget is asked to do.

item       a vertex or a variable of the gadget; items count from 1
outer      the ports and the frame, which come first; the other items are inner
piece      an edge, a clause or a term, as the tuple of its items, with -i for a negation
labelling  a label from 0 for each item: false and true, or a colour
kit        the pieces that a problem offers, with what each does to a labelling
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from problems import ShapedProblem
from problems.notation.relations import Relation

Piece = tuple[int, ...]
Labelling = Mapping[int, int]
Build = Mapping[Piece, int]  # the pieces of a gadget, each with its weight


@dataclass(frozen=True)
class Task:
    """`rows` tells, for each state of the outer items that can arise, whether it is allowed.

    The allowed states must all reach the gadget's best value, and the forbidden ones must not. A
    state with None may do either. If the ports are `shared`, what they are worth themselves is no
    part of that value.
    """

    outer: int
    rows: Mapping[tuple[int, ...], bool | None]
    shared: bool = False


class Kit:
    """The part of the search that is peculiar to one problem."""

    problem: type[ShapedProblem]
    labels = 2
    frame: tuple[str, ...] = ()  # the names of its items, which have the labels 0, 1 and so on

    def pieces(self, items: range) -> Iterable[Piece]:
        """All that a gadget with these items may hold. By default those are the edges."""
        return combinations(items, 2)

    def instance(self, items: int, build: Build) -> ShapedProblem:
        """The gadget as an instance."""
        raise NotImplementedError

    def given(self, ports: int) -> Build:
        """The pieces that keep the ports, and the frame that follows them, to their labels."""
        return {}

    def obstacle(self, relation: Relation) -> str:
        """Why no gadget of any size has this relation, if there is such a reason."""
        if relation.rows:
            return ""
        return "the relation has no row, but some state of the ports always has the best value"

    def labellings(self, state: Sequence[int], extra: int) -> Iterator[Labelling]:
        """Each way to extend a state of the outer items to so many inner ones."""
        for inner in product(range(self.labels), repeat=extra):
            yield dict(enumerate([*state, *inner], start=1))


class Constraints(Kit):
    """A piece forbids some labellings. The value of the others is how many items are `prized`."""

    prized: int | None = None  # a label

    def breaks(self, piece: Piece, label: Labelling) -> bool:
        """Whether the piece forbids this labelling of its items."""
        raise NotImplementedError


class Weights(Kit):
    """A piece has a weight, and adds a multiple of it to the value, which is to be greatest.

    Swapping the two labels of an inner item must turn a gadget into one that does the same.
    """

    # How much worse a negative weight looks than a positive one; None if there may be none.
    negative_cost: int | None = None
    has_quality = False  # whether the best gadget has the least value, and not the least weights

    def gain(self, piece: Piece, label: Labelling) -> int:
        """What the piece adds for each unit of its weight."""
        raise NotImplementedError


def clauses_over(items: range, widest: int) -> Iterator[Piece]:
    """The clauses of up to so many different variables, without the empty one."""
    for width in range(1, widest + 1):
        for variables in combinations(items, width):
            yield from product(*((v, -v) for v in variables))


def satisfies(clause: Piece, label: Labelling) -> bool:
    """Whether a literal of the clause is true."""
    return any(label[abs(x)] == (x > 0) for x in clause)


def renamed(piece: Piece, new: Mapping[int, int]) -> Piece:
    """The piece with other items in place of those that `new` lists."""
    literals = (new.get(x, x) if x > 0 else -new.get(-x, -x) for x in piece)
    return tuple(sorted(literals, key=abs))
