"""The checker: a search for the smallest instance on which a reduction or an algorithm is wrong.

It is one pipeline, and each step has its file or its folder.

    1. Make instances.     `instances` lists the small ones, draws others, mutates those that
                           do something new in the map, breeds from the `stock`, and climbs.
    2. Run the map.        `running` calls the user's functions, watches them, and lays failures
                           at their door.
    3. Decide both sides.  `deciding` finds answers, optima and certificates, as far as `attempts`
                           thinks it worth while.
    4. Compare.            `comparing` has each of the `claims` tested, and `growth` that the map
                           is polynomial.
    5. Shrink.             `shrinking` makes the first faulty instance as small as it can.
    6. Report.             `reporting` counts what was tried, and tells it with the `findings`.

`search` drives this, and knows no claim by name. It follows the `plan`, a row of `batches`. A batch
takes steps 1 to 4 for many instances in one trip to the `sandbox`, until its `work` is used up.
"""

from reductions.checker.claims import fault_kinds
from reductions.checker.reporting.report import Report
from reductions.checker.running.subjects import Command
from reductions.checker.search import (
    Options,
    assert_reduction,
    check,
    check_catalogue,
    check_instance,
    subjects_in,
)

FAULTS = {name: kind.words for name, kind in fault_kinds().items()}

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
