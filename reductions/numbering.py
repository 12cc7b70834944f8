"""A map that returns a library's model works on the instance without its names.

That is the instance on which it is checked. With names, `to_networkx` would label the model by
them, while the map back and all certificates go by numbers.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from problems.parts import library_model_of
from problems.shapes.record import Record


def image_by_numbers(image_of: Callable[[Any], Any], instance: Any) -> Any:
    """`image_of(instance)`. If that is a model, it is made from numbers and only shown by names."""
    if (plain := _without_names(instance)) is instance:
        return image_of(instance)
    try:
        by_names = image_of(instance)
    except Exception:
        with suppress(Exception):
            if library_model_of(image := image_of(plain)):
                return image
        raise
    if not library_model_of(by_names):
        return by_names
    from reductions.models.names import named_like

    return named_like(image_of(plain), by_names, instance.names)


def as_mapped(instance: Any, image: Any) -> Any:
    """The instance as the maps of certificates get it, which is as the map has."""
    return _without_names(instance) if library_model_of(image) else instance


def _without_names(instance: Any) -> Any:
    is_named = isinstance(instance, Record) and instance.names
    return instance.rebuilt(names=None) if is_named else instance
