"""Shapes: what an instance is made of. A problem names its shape by deriving from it."""

from functools import cache
from importlib import import_module

from problems.interpreter.exports import modules_in


def _shapes_in(file: str) -> dict[str, type]:
    """The shapes that a file of this folder defines: its classes whose names end in `Problem`."""
    module = import_module(f"{__name__}.{file}")
    named = ((name, value) for name, value in vars(module).items() if name.endswith("Problem"))
    return {name: shape for name, shape in named if shape.__module__ == module.__name__}


def shape_named(name: str) -> type | None:
    """The shape with this class name. The likeliest file comes first, to load no other."""
    for file in sorted(_files(), key=lambda file: not file.startswith(name[:3].lower())):
        if shape := _shapes_in(file).get(name):
            return shape
    return None


def shape_names() -> list[str]:
    """The class names of all shapes."""
    return [name for file in _files() for name in _shapes_in(file)]


@cache
def _files() -> list[str]:
    return modules_in(__path__[0])
