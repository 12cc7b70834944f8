"""Short reasons why no schedule ends in time: a path, an overloaded resource, a demand.

A reason names what to look at. `explained` redoes the arithmetic from the instance alone.
A term with xor needs a reason for each of its reduced terms.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from deciders.deadline import Deadline
from problems import Problem, SchedulingProblem
from problems.scheduling.network import Network

Reason = dict[str, Any]
_MOST_ALTERNATIVES = 100  # a longer list of reasons would not be short


def short_reason(instance: Problem, deadline: Deadline | None = None) -> Reason | None:
    """A reason that `explained` accepts, if there is one."""
    if not isinstance(instance, SchedulingProblem):
        return None
    reasons: list[Reason] = []
    for network in instance.networks():
        holding = (r for r in _candidates(network) if _in_words(network, instance.limit, r))
        reason = next(holding, None)
        if reason is None or len(reasons) == _MOST_ALTERNATIVES:
            return None
        reasons.append(reason)
        if deadline:
            deadline.tick()
    return reasons[0] if len(reasons) == 1 else {"alternatives": reasons}


def explained(instance: Problem, reason: object) -> str | None:
    """The reason in words if it shows that the instance is a no, and otherwise None."""
    if not isinstance(instance, SchedulingProblem):
        return None
    match reason:
        case {"alternatives": list(reasons)} if len(reasons) <= _MOST_ALTERNATIVES:
            pass
        case _:
            reasons = [reason]
    networks = list(islice(instance.networks(), len(reasons) + 1))
    if len(networks) != len(reasons):
        return None
    words = [_in_words(n, instance.limit, r) for n, r in zip(networks, reasons, strict=True)]
    if None in words:
        return None
    opening = f"each of its {len(words)} alternatives fails: " if len(words) > 1 else ""
    return opening + "; ".join(dict.fromkeys(filter(None, words)))


def _in_words(network: Network, limit: int | None, reason: object) -> str | None:
    end = min((t for t in (limit, network.horizon) if t is not None), default=None)
    match reason:
        case {"path": list(names)} if end is not None:
            length = _path_length(network, names)
            if length is not None and length > end:
                return f"the path {' → '.join(names)} takes {length}, more than {end}"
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


def _candidates(network: Network) -> Iterator[Reason]:
    path, nodes = [], list(range(len(network)))
    while nodes:
        node = max(nodes, key=lambda node: network.durations[node] + network.tails[node])
        path += [network.names[node]] if network.durations[node] else []
        nodes = list(network.successors[node])
    yield {"path": path}
    yield from ({"overloaded": name} for name in network.resources)
    yield from ({"demand": n} for i, n in enumerate(network.names) if _never_fits(network, i))


def _path_length(network: Network, names: list[Any]) -> int | None:
    """The least time that these activities take, or None unless each precedes the next."""
    if not all(isinstance(name, str) and name for name in names):
        return None
    place = {name: i for i, name in enumerate(names)}
    passed: list[int] = []  # for each node, how much of the path is over once it has ended
    length = 0
    for name, modes, before in zip(network.names, network.modes, network.predecessors, strict=True):
        passed.append(max((passed[node] for node in before), default=0))
        if place.get(name) == passed[-1]:
            passed[-1] += 1
            length += min(mode.duration for mode in modes)
    return length if max(passed, default=0) == len(names) else None


def _units(network: Network, name: str) -> int | None:
    steps = network.resources[name].steps if name in network.resources else ()
    return max((units for _, units in steps), default=None)


def _never_fits(network: Network, node: int) -> bool:
    return all(
        mode.duration
        and any((units := _units(network, r)) is not None and k > units for r, k in mode.uses)
        for mode in network.modes[node]
    )
