"""Whether a reduction's gadgets meet the premises of the lemma of composition."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

from deciders.deadline import Deadline, OutOfTime
from problems import InputError
from problems.errors import NotApplicable
from problems.interpreter.headroom import with_headroom
from problems.wording import counted
from proofs.gadgets.counterexamples import counterexample
from proofs.gadgets.wording import in_words
from reductions import Reduction
from reductions.gadgets.cases import Cases
from reductions.gadgets.conditions import Obstacle
from reductions.gadgets.construction import Construction
from reductions.gadgets.reading import find_reading

_SECONDS = 20


@dataclass(frozen=True)
class GadgetProof:
    """If `proved`, the answer is kept on all instances. Otherwise `reason` says why not.

    It is `refuted` only with a `counterexample`, on which both sides have been decided.
    """

    status: Literal["proved", "refuted", "undecided"]
    items: None = None  # there is no limit to them
    counterexample: dict[str, Any] | None = None
    reason: str = ""
    tables: int = 0
    has_obstacle: bool = False  # whether `reason` is a premise that fails

    def __str__(self) -> str:
        if self.status == "proved":
            return f"the answer is kept at all sizes, by {counted(self.tables, 'table')} of gadgets"
        return self.reason if self.status == "refuted" else f"none; {self.reason}"


def is_made_of_gadgets(reduction: object) -> bool:
    """Whether its instance map is the very data that a proof would be about."""
    if not isinstance(reduction, Reduction) or type(reduction.map_instance) is not Construction:
        return False
    built = reduction.map_instance
    return built.source is reduction.source and built.target is reduction.target


@with_headroom
def prove_gadgets(
    reduction: Reduction[Any, Any],
    deadline: Deadline | None = None,
    refute: bool = True,
    quick: bool = False,
) -> GadgetProof:
    """Prove that a `gadget_reduction` keeps the answer, at all sizes. Other claims stay tested.

    If a row is wrong, and unless `refute` is false, instances are built around it and decided.
    With `quick`, only small ones are. Without a `deadline`, it gives up after 20 seconds.

    >>> from reductions.catalogue.three_sat_to_coloring import three_sat_to_coloring
    >>> print(prove_gadgets(three_sat_to_coloring))
    the answer is kept at all sizes, by 54 tables of gadgets
    """
    if not is_made_of_gadgets(reduction):
        return GadgetProof("undecided", reason="the reduction is not made of gadgets")
    if not reduction.keeps_answer:
        return GadgetProof("undecided", reason="the reduction does not claim to keep the answer")
    built: Any = reduction.map_instance
    deadline = deadline or Deadline(_SECONDS)
    try:
        cases = Cases(built, deadline)
        if not isinstance(found := find_reading(cases), Obstacle):
            return GadgetProof("proved", tables=3 + len(cases.parts))
        reason = in_words(cases, found)
    except OutOfTime:
        return GadgetProof("undecided", reason="time ran out")
    except NotApplicable as error:
        return GadgetProof("undecided", reason=str(error))
    except InputError as error:
        found = Obstacle(reason := f"the image of a tiny source is no instance: {error}")
    with suppress(OutOfTime):
        if refute and (wrong := counterexample(built, found, deadline, quick)) is not None:
            return GadgetProof("refuted", None, wrong.to_json(), reason, has_obstacle=True)
    return GadgetProof("undecided", reason=reason, has_obstacle=True)
