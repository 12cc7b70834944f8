"""Finding answers: the enumerator, exact engines, heuristics, and the oracle algorithms."""

from deciders.classes.enumeration import schedules
from deciders.classes.scanline import scan_steps
from deciders.classes.shifts import classify, left_shift, left_shifts, make_active, make_semi_active
from deciders.deadline import Deadline, OutOfTime
from deciders.oracles.binary_search import makespan_by_binary_search
from deciders.oracles.self_reduction import schedule_by_self_reduction
from deciders.oracles.via import makespan_via_decision, solve_via
from deciders.queries import decide, makespan, solve
from deciders.results import Decision, Solution

__all__ = [
    "Deadline",
    "Decision",
    "OutOfTime",
    "Solution",
    "classify",
    "decide",
    "left_shift",
    "left_shifts",
    "make_active",
    "make_semi_active",
    "makespan",
    "makespan_by_binary_search",
    "makespan_via_decision",
    "scan_steps",
    "schedule_by_self_reduction",
    "schedules",
    "solve",
    "solve_via",
]
