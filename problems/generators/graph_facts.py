"""What is true of a list of pairs when it is read as the edges of a graph."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

Pairs = Sequence[Sequence[int]]


def graph_facts(pairs: Pairs) -> dict[str, bool]:
    """The classes that a generator of graphs commonly keeps to, and whether these are in each.

    >>> facts = graph_facts([[1, 2], [2, 3], [3, 1]])
    >>> facts["regular"], facts["bipartite"], facts["without directed cycles"]
    (True, False, False)
    """
    around: dict[int, set[int]] = {}
    for u, v in pairs:
        around.setdefault(u, set()).add(v)
        around.setdefault(v, set()).add(u)
    degrees, (parts, side) = list(map(len, around.values())), _parts_and_sides(around)
    return {
        "connected": parts == 1,
        "a forest": sum(degrees) == 2 * (len(around) - parts),
        "bipartite": all(side[u] != side[v] for u, v in pairs),
        "without triangles": all(around[u].isdisjoint(around[v]) for u, v in pairs),
        "complete": min(degrees) == len(around) - 1,
        "regular": min(degrees) == max(degrees),
        "symmetric": all([v, u] in pairs for u, v in pairs),
        "without opposite arcs": not any([v, u] in pairs for u, v in pairs),
        "without directed cycles": _is_acyclic(pairs),
        **{f"of degree at least {d}": min(degrees) >= d for d in range(2, 6)},
        **{f"of degree at most {d}": max(degrees) <= d for d in range(1, 6)},
    }


def _parts_and_sides(around: dict[int, set[int]]) -> tuple[int, dict[int, bool]]:
    """How many components there are, and two sides that alternate along a spanning forest."""
    parts, side = 0, dict[int, bool]()
    for start in around:
        if start not in side:
            parts, side[start], reached = parts + 1, False, [start]
            for u in reached:
                reached += (new := around[u] - side.keys())
                side |= dict.fromkeys(new, not side[u])
    return parts, side


def _is_acyclic(arcs: Pairs) -> bool:
    order = TopologicalSorter[int]()
    for u, v in arcs:
        order.add(v, u)
    try:
        order.prepare()
    except CycleError:
        return False
    return True
