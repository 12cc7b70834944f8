"""Names for the parts that a map builds, which also say what each part stands for.

List the names of a part of the image, in order, in a function of the source instance. Decorated
with `parts_of`, it returns a plain dict from each name to its number, for the map and both
certificate maps to use in place of arithmetic. Pictures read the same function.

    @parts_of(three_sat_to_independent_set, "vertices", "clause _ literal")
    def _vertices(p):
        return ((c, i, x) for c, clause in enumerate(p.clauses) for i, x in enumerate(clause))

The words say what each entry of a name is:

- The singular of a part of the source, such as `vertex`, `edge`, `variable`, `clause`, `element`,
  `set`, `weight` or `city`, or else `literal`, means that item. It is given as the source gives it:
  vertices from 1, clauses by position from 0, an edge as a pair. The first such entry decides which
  *gadget* the part belongs to, and so its group and colour. The others light up with it.
- Any other word, such as `colour` or `step`, is a value that is shown as it is.
- An entry whose word is `_`, or starts with it, is left out of the label.
- A last word `...` repeats the one before it, for names of any length.

A name with one entry needs no tuple. Where there are several kinds of names, each is a tuple that
starts with its kind, and a keyword gives its words. A text alone names a part that stands for
nothing in the source.

    @parts_of(formula_to_graph, "vertices", literal="literal", gate="clause _")
    def _vertices(p):
        yield from ("true", "false", "neither")
        for v in range(1, p.variables + 1):
            yield from (("literal", v), ("literal", -v))
        ...                                       # then vertex["true"], vertex["gate", c, 0]

Any part can be named so: `vertices`, `variables`, `clauses`, `elements`, `sets`, `weights`,
`cities`, the `rows` of a program, and the `points` of a three-dimensional matching, which are its
elements in the first place, then in the second and in the third. `digits_of` names the columns of a
table of numbers, `same_parts` says in one line that a part is that of the source, and `layout_of`
places vertices or points as a textbook would.

Nothing is stored in the image, and a map need not call these functions: then they cost nothing
until somebody draws. Call `require_items` first if there may be too many names. Where the image
has another number of items than there are names, as a fixed no has, pictures ignore the names.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import wraps
from inspect import get_annotations
from itertools import count
from typing import Any, Protocol, TypeVar

from problems.errors import InputError
from problems.objectives import lacks_bound, required_objective
from problems.problem import Problem
from problems.shapes.record import Record
from reductions.reduction import Names, Reduction

Source = TypeVar("Source", bound=Problem)
Lister = Callable[[Source], Iterable[Any]]
Numbering = Callable[[Source], dict[Any, int]]
Layout = Callable[[Source], Mapping[Any, tuple[float, float]]]
DIGITS = "digits"


def steps_of(reduction: Reduction[Any, Any]) -> list[Reduction[Any, Any]]:
    """The reductions of which it is composed, each of which has its own names."""
    if not reduction.steps:
        return [reduction]
    return [step for each in reduction.steps for step in steps_of(each)]


def with_names(path: Sequence[Reduction[Any, Any]], stages: Sequence[Problem]) -> list[Problem]:
    """The stages of a chain, where items that are those of the source have the source's names."""
    source = stages[0]
    if not isinstance(source, Record) or not source.names:
        return list(stages)
    named: list[Problem] = [source]
    known = {source.named_part: source.names}
    for step, before, image in zip(path, stages, stages[1:], strict=False):
        known = {new: known[old] for new, old in step.naming.same.items() if old in known}
        if isinstance(image, Record) and image.names:
            # The map spells names of its own from those that it is given.
            image = image if named[-1] is before else _mapped_again(step, named[-1], image)
        elif isinstance(image, Record) and (names := known.get(image.named_part)):
            letter = "x" if image.named_part == "variables" else ""
            further = [f"{letter}{i}" for i in image.items_of(image.named_part)[len(names) :]]
            with suppress(InputError):  # too few items, or a further one has a name that is taken
                image = image.rebuilt(names=[*names, *further])
        named.append(image)
    return named


def _mapped_again(step: Reduction[Any, Problem], source: Problem, image: Problem) -> Problem:
    """A map needs a bound, which the stages of a chain for the optimum do not have."""
    if not lacks_bound(source):
        return step(source)
    again = step(required_objective(source).bounded(source, 0))
    return required_objective(image).bounded(again, None)


def parts_of(
    reduction: Reduction[Source, Any],
    part: str,
    words: str = "",
    /,
    *,
    count_from: int | None = None,
    **kinds: str,
) -> Callable[[Lister[Source]], Numbering[Source]]:
    """Decorate a function that lists the names of a part of the image. It then numbers them.

    The numbers are those of the target: from 1 for a part that it counts, as vertices, and from 0
    for one that it lists, as sets. `count_from` overrides that.
    """
    first = _first_number(reduction.target, part) if count_from is None else count_from

    def decorate(listed: Lister[Source]) -> Numbering[Source]:
        reduction.naming.parts[part] = Names(listed, {"": words, **kinds})

        @wraps(listed)
        def numbered(instance: Source) -> dict[Any, int]:
            return _paired(list(listed(instance)), count(first))

        return numbered

    return decorate


def digits_of(
    reduction: Reduction[Source, Any],
    base: int | Callable[[Source], int],
    words: str = "",
    /,
    **kinds: str,
) -> Callable[[Lister[Source]], Numbering[Source]]:
    """Decorate a function that names the digits of the image's numbers, the highest first.

    It then gives the value of a 1 in each place. The base may be a function of the source instance.
    """
    base_for = base if callable(base) else lambda _: base

    def decorate(listed: Lister[Source]) -> Numbering[Source]:
        naming = reduction.naming
        naming.parts[DIGITS], naming.base = Names(listed, {"": words, **kinds}), base_for

        @wraps(listed)
        def valued(instance: Source) -> dict[Any, int]:
            names, radix = list(listed(instance)), base_for(instance)
            return _paired(names, [radix**power for power in reversed(range(len(names)))])

        return valued

    return decorate


def same_parts(reduction: Reduction[Any, Any], /, *parts: str, **renamed: str) -> None:
    """Say that parts of the image are those of the source, item by item and in order.

    `same_parts(r, "vertices")` keeps the vertices, and `same_parts(r, sets="vertices")` has a set
    for each vertex. Further items at the end of the image's part stand for nothing.
    """
    reduction.naming.same.update({part: part for part in parts}, **renamed)


class _Circuit(Protocol):
    """That of `reductions.constructions.circuit`, which lies below this module."""

    def variable_names(self, inputs: Mapping[int, object]) -> list[object]: ...

    def clause_names(self) -> list[object]: ...


def name_the_circuit(
    reduction: Reduction[Source, Any],
    circuit_of: Callable[[Source], _Circuit],
    inputs_of: Callable[[Source], Mapping[int, object]],
    words: str = "",
    **kinds: str,
) -> None:
    """Name the variables and clauses of a circuit's formula. The words are those of the inputs."""

    @parts_of(reduction, "variables", words, count_from=1, **kinds)
    def _variables(p: Source) -> list[object]:
        return circuit_of(p).variable_names(inputs_of(p))

    @parts_of(reduction, "clauses")
    def _clauses(p: Source) -> list[object]:
        return circuit_of(p).clause_names()


def layout_of(reduction: Reduction[Source, Any]) -> Callable[[Layout[Source]], Layout[Source]]:
    """Decorate a function that gives the place (x, y) of each vertex of the image, by its name.

    x grows to the right and y downwards, and close neighbours are about 1 apart. Edges go around
    the vertices and gadgets in their way. Only pictures call it, and without it they arrange the
    gadgets. Of a three-dimensional matching it places the points, and may leave some out.
    """

    def decorate(layout: Layout[Source]) -> Layout[Source]:
        reduction.naming.layout = layout
        return layout

    return decorate


def _paired(names: list[Any], numbers: Iterable[int]) -> dict[Any, int]:
    paired = dict(zip(names, numbers, strict=False))
    if len(paired) < len(names):
        repeated = next(a for a, b in zip(names, [*paired, None], strict=False) if a != b)
        raise ValueError(f"two parts of the image are named {repeated!r}")
    return paired


def _first_number(target: type[Problem], part: str) -> int:
    annotations = (get_annotations(base).get(part) for base in target.__mro__)
    return 0 if "tuple" in str(next(filter(None, annotations), "")) else 1
