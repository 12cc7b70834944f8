"""Candidates whose gadgets a solver finds, for a source without an objective.

A *code* says which state of an item's ports stands for each label of the source. The item's gadget
then allows just those states, and the part's gadget just those that the source allows there.
"""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import combinations, product

from deciders.deadline import Deadline
from problems import QUBO, GraphProblem
from reductions.finding.kit import Build, Constraints, Kit, Task
from reductions.finding.kits.qubo import KIT as QUBO_KIT
from reductions.finding.sizes import SizeSearch
from reductions.inventing.candidates import Candidate, Plan, Sketch
from reductions.inventing.probing import Probe, ProbedConstraints, probed_kit

State = tuple[int, ...]
_MOST_INNER = 6
_MOST_PORTS = 5


def solved(plan: Plan, deadline: Deadline) -> Iterator[Candidate]:
    """A candidate for each frame and code with which the solver soon succeeds."""
    if plan.source.objective or plan.part.name not in ("clause", "edge"):
        return
    source = Probe(plan.source, None)
    kit = QUBO_KIT if issubclass(plan.target, QUBO) else probed_kit(plan.target, plan.constant)
    if kit is None or not source.is_local:
        return
    codes = _codes(plan, len(source.labels), kit.labels)
    # A clause that can have too many true literals may need to see the opposite ones as well.
    for seen_ports, code in product((1, 2) if plan.has_two_literals else (None,), codes):
        seen = [state[:seen_ports] for state in code]
        for frame in _frames(plan, kit, code):
            states = product(range(kit.labels), repeat=len(code[0]))
            rows = {(*frame, *state): state in code for state in states}
            item = _smallest(kit, Task(len(frame) + len(code[0]), rows), deadline)
            if item is None:
                continue
            parts = []
            for width in plan.widths:
                if (part := _for_a_part(plan, width, source, kit, seen, frame, deadline)) is None:
                    break
                parts.append(part)
            else:
                clique: Build = dict.fromkeys(combinations(range(1, len(frame) + 1), 2), 1)
                item = item._replace(build={**clique, **item.build})
                yield plan.candidate(_names(plan, frame, code), len(seen[0]), item, parts)


def _codes(plan: Plan, needed: int, labels: int) -> list[list[State]]:
    if plan.has_two_literals:
        both: list[list[State]] = [[(0, 1), (1, 0)], [(1, 0), (0, 1)]]
        return both if labels == 2 else both[:1]
    if needed <= labels:
        return [[(label,) for label in range(needed)]]
    if labels != 2 or needed > _MOST_PORTS:
        return []
    # A port for each label, of which one stands out.
    places = range(needed)
    return [[tuple(odd if i == j else 1 - odd for j in places) for i in places] for odd in (1, 0)]


def _frames(plan: Plan, kit: Kit, code: Sequence[State]) -> list[State]:
    """The labels of a frame's items. Several of them form a clique, which keeps them apart."""
    frames = [(), (0,)]
    if issubclass(plan.target, GraphProblem) and kit.labels > 2:
        labels = range(kit.labels)
        unused = tuple(label for label in labels if all(label not in state for state in code))
        frames = [unused, tuple(labels)]
    return frames


def _for_a_part(
    plan: Plan,
    width: int,
    source: Probe,
    kit: Kit,
    seen: Sequence[State],
    frame: State,
    deadline: Deadline,
) -> Sketch | None:
    states = list(product(range(kit.labels), repeat=len(seen[0])))
    if isinstance(kit, Constraints) and kit.prized is None:
        states = list(seen)  # the item's gadget forbids the others outright
    whole, rows = tuple(range(1, width + 1)), dict[State, bool | None]()
    for ends in product(states, repeat=width):
        is_allowed = None
        if all(end in seen for end in ends):
            is_allowed = source.worth([whole], list(map(seen.index, ends))) is not None
        rows[sum(ends, frame)] = is_allowed
    if plan.is_fitted and not any(rows.values()):
        return Sketch({}, 0)  # the bound will ask more of it than it can give
    outer = len(frame) + width * len(seen[0])
    if plan.has_two_literals and isinstance(kit, ProbedConstraints):
        # An edge between two literals would be a loop in a clause that repeats one.
        kit = copy(kit)
        kit.apart = range(len(frame) + 1, outer + 1)
    return _smallest(kit, Task(outer, rows, shared=True), deadline)


def _smallest(kit: Kit, task: Task, deadline: Deadline) -> Sketch | None:
    search = SizeSearch(kit, task, deadline)
    search.run(lambda _: None, _MOST_INNER, turns=1)
    return None if search.build is None else Sketch(search.build, search.extra)


def _names(plan: Plan, frame: State, code: Sequence[State]) -> list[str]:
    if plan.part.name != "clause":
        return [f"f{i}" for i in range(1, len(frame) + 1)]
    names = {code[0][0]: "false", code[1][0]: "true", 2: "neither"}
    return [names.get(label, f"other{label - 2}") for label in frame]
