"""The models of qubovert. They are dicts, whose class says whether they are in bits or in spins."""

from typing import Any

from problems.errors import InputError
from reductions.models.formulation import BIT, SPIN, Formulation, Terms, over
from reductions.models.kinds import dicts


def read(model: Any, values: range) -> Formulation:
    """Constraints are penalties in the dict already, and their ancillas are variables."""
    from qubovert.utils import PUBOMatrix, PUSOMatrix

    if not isinstance(model, dict):
        raise InputError(f"qubovert's {type(model).__name__} is no model: call its to_qubo()")
    if not isinstance(model, PUBOMatrix):
        return over(dicts.terms_of(model), values)
    # It drops a term that cancels out, but may still list the variables of that term.
    listed: Terms = [((label,), 0) for label in sorted(model.variables, key=repr)]
    return over(dicts.terms_of(model) + listed, SPIN if isinstance(model, PUSOMatrix) else BIT)
