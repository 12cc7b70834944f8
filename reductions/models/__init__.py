"""Models as other libraries give them, as instances of QUBO, Ising, ILP or SAT.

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
from reductions.models.formulation import SPIN, Terms, over
from reductions.models.instances import instance_of, plain_values, takes_models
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
        raise InputError(f"a model stands for a QUBO, Ising, ILP or Sat, not for {problem.name}")
    if not is_model(model):
        raise InputError(f"{quoted(model)} is no model of a kind that rsplay knows")
    first, *rest = model if type(model) is tuple else [model]
    decoder = rest.pop() if rest and callable(rest[-1]) else None
    if rest and isinstance(rest[0], Mapping):
        formulation = over(dicts.fields_and_couplings(first, rest.pop(0)), SPIN)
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
    is_taken = not isinstance(result, Problem) and takes_models(target) and is_model(result)
    return from_model(result, target) if is_taken else result


def labelling_of(image: Any) -> Labelling | None:
    """What the image remembers of a model, if it stands for one."""
    found = image.library_model if isinstance(image, ShapedProblem) else None
    return found if isinstance(found, Labelling) else None


def is_model(value: Any) -> bool:
    """Whether `from_model` knows its kind."""
    if type(value) is not tuple or not value:
        return reader_of(value) is not None
    has_couplings = len(value) > 1 and isinstance(value[1], Mapping)
    return reader_of(value[0]) is not None or (isinstance(value[0], list) and has_couplings)
