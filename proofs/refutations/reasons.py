"""Short reasons why no schedule ends in time: a path, an overloaded resource, a demand.

A reason names what to look at. `explained` redoes the arithmetic from the instance alone.
"""

from collections.abc import Iterator
from typing import Any

from problems import Problem, SchedulingProblem, TermProblem
from problems.scheduling.network import Network

Reason = dict[str, Any]


def short_reason(instance: Problem) -> Reason | None:
    """A reason that `explained` accepts, if there is one."""
    network = _only_network(instance)
    candidates = () if network is None else _candidates(network)
    return next((reason for reason in candidates if explained(instance, reason)), None)


def explained(instance: Problem, reason: object) -> str | None:
    """The reason in words if it shows that the instance is a no, and otherwise None."""
    network = _only_network(instance)
    if network is None or not isinstance(instance, SchedulingProblem):
        return None
    end = min((t for t in (instance.limit, network.horizon) if t is not None), default=None)
    match reason:
        case {"path": list(names)} if end is not None:
            length = _longest_chain(network, {name for name in names if isinstance(name, str)})
            if length > end:
                return f"the path {' → '.join(map(str, names))} takes {length}, more than {end}"
        case {"overloaded": str(name)} if end is not None and (units := _units(network, name)):
            work = sum(
                min(mode.duration * dict(mode.uses).get(name, 0) for mode in modes)
                for modes in network.modes
            )
            if work > units * end:
                return f"resource {name} has {work} units of work, and room for {units * end}"
        case {"demand": str(name)} if name in network.names:
            if _never_fits(network, network.names.index(name)):
                return f"activity {name} demands more of a resource than there ever is"
    return None


def _only_network(instance: Problem) -> Network | None:
    has_xor = isinstance(instance, TermProblem) and instance.term.has_xor
    return (
        next(instance.networks())
        if isinstance(instance, SchedulingProblem) and not has_xor
        else None
    )


def _candidates(network: Network) -> Iterator[Reason]:
    path, nodes = [], list(range(len(network)))
    while nodes:
        node = max(nodes, key=lambda node: network.durations[node] + network.tails[node])
        path += [network.names[node]] if network.durations[node] else []
        nodes = list(network.successors[node])
    yield {"path": path}
    yield from ({"overloaded": name} for name in network.resources)
    yield from ({"demand": n} for i, n in enumerate(network.names) if _never_fits(network, i))


def _longest_chain(network: Network, names: set[str]) -> int:
    ends: list[int] = []
    for name, modes, before in zip(network.names, network.modes, network.predecessors, strict=True):
        own = min(mode.duration for mode in modes) if name in names else 0
        ends.append(own + max((ends[node] for node in before), default=0))
    return max(ends, default=0)


def _units(network: Network, name: str) -> int | None:
    steps = network.resources[name].steps if name in network.resources else ()
    return max((units for _, units in steps), default=None)


def _never_fits(network: Network, node: int) -> bool:
    return all(
        mode.duration
        and any((units := _units(network, r)) is not None and k > units for r, k in mode.uses)
        for mode in network.modes[node]
    )
