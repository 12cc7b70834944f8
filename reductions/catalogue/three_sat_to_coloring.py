"""Three colours: true, false and neither."""

from collections.abc import Collection, Sequence

from problems import Coloring, ThreeSat
from reductions.reduction import reduction
from reductions.sizes import require_items

SIZE = {"vertices": "2*variables + 5*clauses + 3", "edges": "3*variables + 10*clauses + 3"}
TRUE, FALSE, NEITHER = PALETTE = 1, 2, 3


@reduction(ThreeSat, Coloring, SIZE)
def three_sat_to_coloring(p: ThreeSat) -> Coloring:
    """A triangle names the colours, and each variable's two literals form a triangle with neither.

    So one literal is coloured true and the other false. An or-gate is a triangle with two corners
    joined to its inputs. If both inputs are false, so is the third corner; if one is true, that
    corner can be true. A clause chains such gates, and its last corner is the vertex true itself.
    A lone literal is joined to false, and an empty clause is a vertex joined to all three colours.
    """
    require_items(3 + 2 * p.variables + sum((1, 0, 2, 5)[len(c)] for c in p.clauses), "vertices")
    edges = [(TRUE, FALSE), (TRUE, NEITHER), (FALSE, NEITHER)]
    for v in range(1, p.variables + 1):
        edges += [(_vertex(v), _vertex(-v)), (_vertex(v), NEITHER), (_vertex(-v), NEITHER)]
    count = 3 + 2 * p.variables
    for clause in p.clauses:
        if not clause:
            count += 1
            edges += [(count, colour) for colour in PALETTE]
            continue
        so_far, *rest = map(_vertex, clause)
        if not rest:
            edges.append((so_far, FALSE))
        for i, literal in enumerate(rest, start=1):
            a, b, either = count + 1, count + 2, TRUE if i == len(rest) else count + 3
            edges += [(so_far, a), (literal, b), (a, b), (a, either), (b, either)]
            so_far, count = either, max(b, either)
    return Coloring(count, edges, 3)


def _vertex(literal: int) -> int:
    return 2 + 2 * abs(literal) + (literal < 0)


@three_sat_to_coloring.forward
def evaluate_gates(p: ThreeSat, model: Collection[int]) -> list[int]:
    true, colours = set(model), list(PALETTE)
    for literal in sorted(true, key=abs):
        colours += [TRUE, FALSE] if literal > 0 else [FALSE, TRUE]
    for clause in p.clauses:
        gates = []
        for i in range(1, len(clause)):
            if not true.isdisjoint(clause[:i]):
                gates += [FALSE, NEITHER, TRUE]
            else:
                gates += [NEITHER, FALSE, TRUE] if clause[i] in true else [TRUE, NEITHER, FALSE]
        colours += gates[:-1]
    return colours


@three_sat_to_coloring.back
def literals_coloured_like_true(p: ThreeSat, colours: Sequence[int]) -> list[int]:
    true = colours[TRUE - 1]
    return [v if colours[_vertex(v) - 1] == true else -v for v in range(1, p.variables + 1)]
