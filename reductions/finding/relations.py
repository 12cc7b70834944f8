"""The smallest gadget whose best solutions give its ports exactly the rows of a relation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, product
from typing import Any, Literal

from deciders.deadline import Deadline
from deciders.options import stops
from deciders.results import WrongResult, why_stopped
from problems import FormulaProblem, Problem, ShapedProblem, problem_named
from problems.errors import NotApplicable
from problems.notation.relations import Relation, read_relation
from problems.parts import spelled
from reductions.finding.kit import Kit, Task, Weights
from reductions.finding.kits import kits
from reductions.finding.sizes import SizeSearch
from reductions.finding.texts import new_names, written
from reductions.gadgets.tables import GadgetTable, gadget_table

_TOO_LARGE = "larger gadgets are beyond this search"


@dataclass(frozen=True)
class FoundGadget:
    """What `find_gadget` has found. No gadget has as many inner items as `ruled_out` lists.

    The `instance` has the `extra` inner items after the ports and the frame, and its best value as
    its bound. A state that is not in the relation misses that value by at least `gap`. `quality` is
    the best value over the gap, and `is_best` says that no gadget of this size has a lower one.
    Where `text` repeats a clause, `repeated` has the clauses by how often each occurs.
    """

    status: Literal["smallest", "found", "none", "unknown"]
    relation: Relation
    ruled_out: tuple[int, ...] = ()
    reason: str = ""
    interrupted: bool = False
    instance: ShapedProblem | None = None
    text: str = ""
    extra: int | None = None
    frame: tuple[str, ...] = ()
    table: GadgetTable | None = None
    best: int | None = None
    gap: int | None = None
    quality: Fraction | None = None
    is_best: bool = False
    repeated: Mapping[int, str] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        ports = {str(name): item for item, name in enumerate(self.relation.variables, start=1)}
        data: dict[str, Any] = {
            "status": self.status,
            "extra": self.extra,
            "instance": self.instance.to_json() if self.instance else None,
            "ports": ports if self.instance else None,
            "ruled_out": list(self.ruled_out),
        }
        if self.frame:
            data["frame"] = {name: item for item, name in enumerate(self.frame, len(ports) + 1)}
        if self.best is not None:
            data |= {"best": self.best, "gap": self.gap}
        if self.quality is not None:
            data["quality"] = float(self.quality)
        return data | ({"reason": self.reason} if self.reason else {})


def find_gadget(
    relation: str,
    problem: type[Problem] | str,
    time_limit: float | None = None,
    progress: Callable[[str], None] = lambda _: None,
    interruptible: bool = False,
) -> FoundGadget:
    """A gadget for a typed formula, with as few inner items as can be found in the time.

    >>> found = find_gadget("z <-> (x & y)", "qubo")
    >>> found.status, found.extra, found.text
    ('smallest', 0, '3*z - 2*z*x - 2*z*y + x*y')

    Ctrl-C raises as usual, unless `interruptible` asks for the best gadget so far.
    """
    deadline, wanted = Deadline(time_limit), read_relation(relation)
    problem = problem_named(problem) if isinstance(problem, str) else problem
    if (kit := kits().get(problem)) is None:
        known = spelled(sorted(each.name for each in kits()))
        raise NotApplicable(f"gadgets can be found for {known}, and not for {problem.name}")
    if obstacle := kit.obstacle(wanted):
        return FoundGadget("none", wanted, reason=obstacle)
    ports, frame = len(wanted.variables), range(len(kit.frame))
    rows = {(*row, *frame): row in wanted.rows for row in product((0, 1), repeat=ports)}
    search = SizeSearch(kit, Task(ports + len(frame), rows), deadline)

    def tell(extra: int) -> None:
        known = "" if search.build is None else f"; {search.extra} are enough"
        progress(f"trying {extra} inner {kit.problem.named_part}{known}")

    reason, interrupted = _TOO_LARGE, False
    try:
        search.run(tell)
    except stops({"interruptible": interruptible}) as stop:
        reason, interrupted = why_stopped(stop), isinstance(stop, KeyboardInterrupt)
    ruled_out = tuple(sorted(search.ruled_out))
    if search.build is None:
        return FoundGadget("unknown", wanted, ruled_out, reason, interrupted)
    gadget = _confirmed(kit, wanted, search)
    if search.ruled_out.issuperset(range(search.extra)):
        return FoundGadget("smallest", wanted, ruled_out, "", interrupted, **gadget)
    return FoundGadget("found", wanted, ruled_out, reason, interrupted, **gadget)


def _confirmed(kit: Kit, relation: Relation, search: SizeSearch) -> dict[str, Any]:
    """The fields of the result that tell of the gadget, once its table shows the relation."""
    assert search.build is not None
    ports, frame = list(map(str, relation.variables)), []
    for name in kit.frame:
        while name in ports:
            name += "'"
        frame.append(name)
    names = [*ports, *frame, *islice(new_names(ports), search.extra)]
    build = {**kit.given(len(ports)), **search.build}
    instance = kit.instance(len(names), build).rebuilt(names=names)
    table = gadget_table(instance, [*frame, *ports])
    values = {row.value for row in table.rows if row.value is not None}
    best = gap = quality = None
    if values and (objective := instance.objective):
        best, *worse = sorted(values, key=lambda value: objective.sign * value)
        instance, gap = objective.bounded(instance, best), abs(best - worse[0]) if worse else None
        if gap and isinstance(kit, Weights) and kit.has_quality:
            quality = Fraction(best, gap)
    if {_row_of(row.state, len(frame)) for row in table.rows if row.value == best} != relation.rows:
        raise WrongResult(f"the table of the gadget that was found is not the relation: {instance}")
    typed, repeated = list(map(_typed, names)), {}
    if issubclass(kit.problem, FormulaProblem) and max(build.values(), default=0) > 1:
        for times in sorted(set(build.values()), reverse=True):
            clauses = {clause: 1 for clause, weight in build.items() if weight == times}
            repeated[times] = written(kit.problem, clauses, typed)
    return {
        "instance": instance,
        "text": written(kit.problem, build, typed),
        "repeated": repeated,
        "extra": search.extra,
        "frame": kit.frame,
        "table": table,
        "best": best,
        "gap": gap,
        "quality": quality,
        "is_best": search.is_best,
    }


def _typed(name: str) -> str:
    return name if name.rstrip("'").isidentifier() else f'"{name}"'


def _row_of(state: tuple[int, ...], frame: int) -> tuple[int, ...]:
    """A state begins with the labels of the frame, if there is one, and those stand for 0 and 1."""
    return tuple(map(state[:frame].index, state[frame:])) if frame else state
