"""The checker: a search for the smallest instance on which a reduction is wrong.

`search` hands out the rounds of the `plan`. A worker plays each (`rounds`) in a `sandbox`, where
the `tasks` put `samples` on the `bench`, the `referee` decides both sides, and `growth` is
measured. An `inquiry` shrinks what was found, and the `report` tells it.
"""

from reductions.checker.findings import FAULTS
from reductions.checker.report import Report
from reductions.checker.search import (
    Options,
    assert_reduction,
    check,
    check_catalogue,
    check_instance,
    subjects_in,
)
from reductions.checker.subjects import Command

__all__ = [
    "FAULTS",
    "Command",
    "Options",
    "Report",
    "assert_reduction",
    "check",
    "check_catalogue",
    "check_instance",
    "subjects_in",
]
