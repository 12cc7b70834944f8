"""The two matrices of a quadratic assignment: after their labels, or after their size."""

import re
from math import isqrt
from typing import Any

from problems import limits
from problems.decimals import Exact, exact, whole_fields
from problems.errors import InputError
from problems.notation.lists import labelled_lists
from problems.notation.names import without_comments


def assignment_fields(text: str) -> dict[str, Any] | None:
    """The fields, or None if the text is in neither form. Each matrix is given row by row.

    >>> assignment_fields("flows: 0 3, 1 0; distances: 0 2, 7 0")
    {'distances': [[0, 2], [7, 0]], 'flows': [[0, 3], [1, 0]]}
    """
    found = labelled_lists(text, ["flows", "distances"], has_names=True)
    lists, names = found or (_after_the_size(without_comments(text)), None)
    if lists is None:
        return None
    if any(flow.denominator != 1 for flow in lists["flows"]):
        raise InputError("the flows must be whole numbers; only the distances may have decimals")
    fields = whole_fields({"distances": lists["distances"]}) | {"flows": lists["flows"]}
    fields |= {name: _square(fields[name], name) for name in lists}
    return fields if names is None else fields | {"names": names}


def _after_the_size(text: str) -> dict[str, list[Exact]] | None:
    """The form of QAPLIB."""
    if not re.match(r"\s*+\d++\s", text):
        return None
    limits.require_few(r"\S+", text, limits.DISTANCES, "numbers")
    size, *numbers = (exact(word, "each entry") for word in text.split())
    cells = int(size) ** 2
    if len(numbers) != 2 * cells:
        raise InputError(
            f"after the size {size} come two matrices with {2 * cells} numbers in all, "
            f"but there are {len(numbers)}"
        )
    return {"flows": numbers[:cells], "distances": numbers[cells:]}


def _square(numbers: list[Exact], what: str) -> list[list[Exact]]:
    size = isqrt(len(numbers))
    if size * size != len(numbers):
        raise InputError(f"the {what} must be a square matrix, but they are {len(numbers)} numbers")
    return [numbers[row * size : (row + 1) * size] for row in range(size)]
