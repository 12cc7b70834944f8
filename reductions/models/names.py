"""The names of a source in the labels of its model. They are for people, and no map sees them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from problems.objectives import objective_of
from problems.parts import Name
from reductions.models import labelling_of
from reductions.models.formulation import Label
from reductions.models.instances import instance_of

_PLACES = slice(None), slice(1), slice(-1, None)  # of the items among the numbers in a label


def named_like(image: Any, by_names: Any, names: Sequence[Name]) -> Any:
    """The `image` of the numbered source, shown with the labels that the named source gets."""
    ours, theirs = labelling_of(image), labelling_of(by_names)
    if ours is None or theirs is None:
        return image
    model = ours.formulation
    if not (shown := counterparts(model.variables, theirs.formulation.variables, names)):
        return image
    named = instance_of(replace(model, shown=shown), type(image), ours.decoder)
    objective = objective_of(image)
    return objective.bounded(named, objective.bound_of(image)) if objective else named


def counterparts(
    ours: Iterable[Label], theirs: Iterable[Label], names: Sequence[Name]
) -> dict[Label, Label]:
    """Labels that are alike but for names in place of numbers. Empty, unless names fit better.

    >>> counterparts([(1, 1), (2, 1), "s"], [("b", 1), ("a", 1), "s"], ["a", "b"])
    {(1, 1): ('a', 1), (2, 1): ('b', 1), 's': 's'}
    """
    by_text = {_unquoted(str(label)): label for label in theirs}
    by_number = {str(number): str(name) for number, name in enumerate(names, start=1)}

    def matched(places: slice) -> dict[Label, Label]:
        found = {}
        for label in ours:
            pieces = re.split(r"(\d+)", str(label))
            for i in range(1, len(pieces), 2)[places]:
                pieces[i] = by_number.get(pieces[i], pieces[i])
            if (text := _unquoted("".join(pieces))) in by_text:
                found[label] = by_text[text]
        return found

    best = max(map(matched, _PLACES), key=len)
    return best if len(best) > len(matched(slice(0))) else {}


def _unquoted(text: str) -> str:
    return text.replace("'", "")
