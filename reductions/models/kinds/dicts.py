"""A dict from tuples of labels to coefficients. The key () has the offset."""

from collections.abc import Mapping
from typing import Any

from problems.errors import InputError, quoted
from reductions.models.formulation import Formulation, Terms, over


def read(model: Mapping[Any, Any], values: range) -> Formulation:
    """A pair of equal labels stands for the variable itself, in spins too."""
    terms = terms_of(model)
    return over([(x[:1] if len(x) == 2 and x[0] == x[1] else x, c) for x, c in terms], values)


def terms_of(model: Mapping[Any, Any]) -> Terms:
    """A key that is no tuple and no set is one label."""
    return [(tuple(k) if isinstance(k, tuple | frozenset) else (k,), c) for k, c in model.items()]


def fields_and_couplings(h: Any, couplings: Mapping[Any, Any]) -> Terms:
    """The terms of `(h, J)`, where `h` is a dict by label, or a list for the labels from 0."""
    for key in couplings:
        if not isinstance(key, tuple) or len(key) != 2:
            raise InputError(
                f"in (h, J), each key of J must be a pair of labels, not {quoted(key)}"
            )
    fields = h.items() if isinstance(h, Mapping) else enumerate(h)
    return [*(((label,), c) for label, c in fields), *couplings.items()]
