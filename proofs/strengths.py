"""How much a machine has shown about each reduction of the catalogue."""

from typing import Any

from deciders.deadline import Deadline
from proofs.gadgets.proof import prove_gadgets
from proofs.theorem import Strength
from reductions import Reduction
from reductions.catalogue import catalogue

# These proofs take z3 seconds, so the tests run them, and show that there are no others.
BOUNDED = (
    "3-partition-to-rs",
    "knapsack-to-01-knapsack",
    "knapsack-to-partition",
    "knapsack-to-rs",
    "partition-to-knapsack",
)
MEANINGS = {
    "proved": "That it keeps the answer is proved for all sizes.",
    "bounded": "That it keeps the answer is proved for all values, up to 6 items.",
    "tested": "That it keeps the answer is tested, and not proved.",
}


def strength_of(reduction: Reduction[Any, Any]) -> Strength:
    """A key of `MEANINGS`. The proof of gadgets is run here and now."""
    if prove_gadgets(reduction, Deadline(), refute=False).status == "proved":
        return "proved"
    is_listed = reduction.name in BOUNDED and catalogue()[reduction.name] is reduction
    return "bounded" if is_listed else "tested"
