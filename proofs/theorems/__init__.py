"""The claims of the papers, and the errata. Each module holds those of one topic."""

from problems.errors import InputError, quoted
from problems.wording import suggestion
from proofs.theorem import Theorem
from proofs.theorems import budgets, calculus, classes, composition, errata, hardness, variants

THEOREMS = {
    each.name: each
    for topic in (hardness, composition, variants, calculus, classes, budgets, errata)
    for each in vars(topic).values()
    if isinstance(each, Theorem)
}


def theorems(name: str | None = None) -> list[Theorem]:
    """All theorems, or the one with this name."""
    if name is None:
        return list(THEOREMS.values())
    if name not in THEOREMS:
        known = ", ".join(THEOREMS)
        raise InputError(
            f"no theorem {quoted(name)}; choose from {known}{suggestion(name, THEOREMS)}"
        )
    return [THEOREMS[name]]
