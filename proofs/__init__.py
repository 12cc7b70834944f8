"""The theorems as programs that a machine checks, and the errata with their counterexamples."""

from typing import TYPE_CHECKING

from problems.interpreter.exports import on_demand

if TYPE_CHECKING:
    from proofs.gadgets.proof import prove_gadgets
    from proofs.inventing import invent
    from proofs.refutations.evidence import Rejected, check_refutation, refute
    from proofs.symbolic.bounded import prove_bounded
    from proofs.theorems import THEOREMS
else:
    __getattr__ = on_demand(
        __name__,
        {
            "gadgets.proof": "prove_gadgets",
            "inventing": "invent",
            "refutations.evidence": "Rejected check_refutation refute",
            "symbolic.bounded": "prove_bounded",
            "theorems": "THEOREMS",
        },
    )

__all__ = [
    "THEOREMS",
    "Rejected",
    "check_refutation",
    "invent",
    "prove_bounded",
    "prove_gadgets",
    "refute",
]
