"""The ways in which a Hamiltonian cycle or path can pass through a gadget.

It enters and leaves only at ports, perhaps several times. So inside the gadget it is a set of
paths from port to port that together visit every vertex once.
"""

from collections.abc import Iterator, Sequence

from deciders.deadline import Deadline
from problems import GraphProblem

Paths = tuple[tuple[int, ...], ...]


def traversals(
    p: GraphProblem, ports: Sequence[int], is_open: bool, deadline: Deadline
) -> Iterator[Paths]:
    """Such sets, one at least for each way to pair their ends.

    If the route `is_open`, it is a path, whose own two ends need not be ports.
    """
    most_dead_ends = 0 if not is_open else 1 if p.directed else 2
    waiting: list[tuple[Paths, tuple[int, ...]]] = [((), ())]
    if is_open and p.directed:
        waiting += [((), (v,)) for v in p.vertex_range if v not in ports]
    seen: set[object] = set()
    while waiting:
        done, path = waiting.pop()
        deadline.tick(p.vertices)
        visited, ends = frozenset(path).union(*done), [(each[0], each[-1]) for each in done]
        # How the rest can go depends only on this much.
        if (key := (visited, *ends, path[:1], path[-1:])) in seen:
            continue
        seen.add(key)
        if path:
            onward = sorted(p.neighbours(path[-1]) - visited, reverse=True)
            waiting += [(done, (*path, v)) for v in onward]
            may_stop = path[0] in ports and sum(v not in ports for _, v in ends) < most_dead_ends
            if path[-1] in ports or may_stop:
                waiting.append(((*done, path), ()))
        elif len(visited) < p.vertices:
            # Paths are laid in the order of their first ports.
            first = max((ports.index(v) + 1 for v, _ in ends if v in ports), default=0)
            waiting += [(done, (v,)) for v in reversed(ports[first:]) if v not in visited]
        elif done:
            yield done
