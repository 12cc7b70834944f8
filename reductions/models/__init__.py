"""Models as other libraries give them, as instances of QUBO, Ising, PUBO, ILP or SAT.

A file in `kinds` brings a model into one form, a `Formulation`. `instances` turns that into an
instance with whole numbers, whose `library_model` is a `Labelling`: the way back to the user's
labels, values and units.
"""

from collections.abc import Mapping
from dataclasses import replace
from numbers import Number
from typing import Any, TypeVar

from problems import Problem, ShapedProblem
from problems.errors import InputError, quoted
from problems.fields import from_numpy
from reductions.models.formulation import SPIN, Terms, over
from reductions.models.instances import instance_of, is_energy, plain_values, takes_models
from reductions.models.kinds import dicts, reader_of
from reductions.models.labels import Labelling

Target = TypeVar("Target", bound=Problem)


def from_model(model: Any, problem: type[Target], limit: Any = None) -> Target:
    """The instance that another library's model stands for. A map may return either.

    `model` may be a tuple, in which an offset, a decoder or both follow the model itself, and
    `(h, J)` is a model in spins. `limit` bounds the objective, in the model's own units.

    >>> from problems import QUBO
    >>> from_model(({("a", "b"): 1.5, ("a", "a"): -1}, 2), QUBO, limit=1)
    QUBO(2, [[1, 1, -2], [1, 2, 3]], -2, scale=2, names=['a', 'b'])
    """
    if not takes_models(problem):
        raise InputError(
            f"a model stands for an energy, an ILP or a formula, not for {problem.name}"
        )
    if not _is_model(model, problem):
        raise InputError(f"{quoted(model)} is no model of a kind that rsplay knows")
    first, *rest = model if type(model) is tuple else [model]
    decoder = rest.pop() if rest and callable(rest[-1]) else None
    if _is_in_spins(model):
        formulation = over(dicts.fields_and_couplings(first, rest.pop(0)), SPIN)
    elif isinstance(first, Number):
        formulation = over([((), first)], plain_values(problem))
    else:
        read = reader_of(first)
        assert read
        formulation = read(first, plain_values(problem))
    if len(rest) > 1 or (rest and not isinstance(rest[0], Number)):
        raise InputError(f"only an offset and a decoder may follow a model, not {quoted(rest[-1])}")
    offset: Terms = [((), number) for number in rest]
    formulation = replace(formulation, objective=formulation.objective + offset, limit=limit)
    image: Target = instance_of(formulation, problem, decoder)
    return image


def image_from(result: Any, target: type[Problem]) -> Any:
    """A map's result: a model as the instance that it stands for, and all else as it is."""
    if isinstance(result, Problem) or not takes_models(target) or not _is_model(result, target):
        return result
    return from_model(result, target)


def labelling_of(image: Any) -> Labelling | None:
    """What the image remembers of a model, if it stands for one."""
    found = image.library_model if isinstance(image, ShapedProblem) else None
    return found if isinstance(found, Labelling) else None


def _is_model(value: Any, target: type[Problem]) -> bool:
    """A number is an energy without variables, as a `sum` over no items gives it."""
    first = value[0] if type(value) is tuple and value else value
    if isinstance(first, Number):
        is_alone = first is value or all(map(callable, value[1:]))
        return is_alone and is_energy(target) and not isinstance(first, bool)
    return reader_of(first) is not None or _is_in_spins(value)


def _is_in_spins(value: Any) -> bool:
    """Whether it begins with the fields h and the couplings J."""
    if type(value) is not tuple or len(value) < 2:
        return False
    return isinstance(from_numpy(value[0]), Mapping | list) and isinstance(value[1], Mapping)
