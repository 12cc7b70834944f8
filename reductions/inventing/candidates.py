"""A candidate is a frame, a gadget for each item of the source, and one for each of its parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from math import inf
from typing import Any, NamedTuple

from problems import FormulaProblem, GraphProblem, InputError, Problem, ShapedProblem
from problems.errors import NotApplicable
from problems.parts import singular, spelled
from problems.shapes.declared import REQUIRED, OfShape
from reductions.finding.kit import Build
from reductions.finding.texts import new_names, written
from reductions.gadgets.construction import port_name
from reductions.gadgets.parts import PARTS, Part
from reductions.gadgets.targets import bound_field, shape_of, weights_field

_CONSTANTS = 3, 4, 5, 6  # tried as the number of colours, or the like
_ENDS = {"vertices": "uvw", "variables": "xyz", "sets": "st"}


class Sketch(NamedTuple):
    """A gadget before its items have names. They are numbered: frame, ports, `extra` inner ones."""

    build: Build
    extra: int


@dataclass(frozen=True)
class Plan:
    """What the gadgets replace. The image's bound is the `constant`, or else remains to be fitted.

    A plan with a higher `rank` is less likely to succeed, so its candidates come later.
    """

    source: type[ShapedProblem]
    target: type[ShapedProblem]
    part: Part
    constant: int | None
    rank: int

    @property
    def width(self) -> int:
        """How many items the widest part has."""
        return max(self.part.widths(self.source))

    @cached_property
    def widths(self) -> list[int]:
        """Those that need a gadget, apart from the empty clause.

        That is the greatest alone, unless a clause changes its meaning by repeating its literals.
        """
        widths = [width for width in reversed(self.part.widths(self.source)) if width]
        for width in widths[1:]:
            clause = list(range(1, width + 1))
            filled = (clause * self.width)[: self.width]
            if _meaning(self.source, clause) != _meaning(self.source, filled):
                return widths
        return widths[:1]

    @cached_property
    def allows_an_empty_clause(self) -> bool:
        """Whether a yes may have one. Its gadget is then empty; otherwise its image is a no."""
        return 0 in self.part.widths(self.source) and bool(_meaning(self.source, []))

    @property
    def is_fitted(self) -> bool:
        """Whether the image has a bound that remains to be fitted."""
        return self.constant is None and self.target.objective is not None

    @property
    def has_two_literals(self) -> bool:
        """Whether a variable needs a port for each literal, since the target knows no negation."""
        return self.part.width is None and not shape_of(self.target).negates

    def candidate(
        self, frame: Sequence[str], ports: int, item: Sketch, parts: Sequence[Sketch]
    ) -> "Candidate":
        """The gadgets as texts. The sketch of the `item` also holds the pieces within the frame.

        Each item has so many `ports`. If it has two literals, a clause sees its own as the first
        port, and the opposite one as the second. `parts` has a sketch for each of the `widths`.
        """
        letters = _ENDS[self.part.items]
        ends = list(letters[: self.width])
        if self.width > len(letters):
            ends = [f"{letters[0]}{i}" for i in range(1, self.width + 1)]
        own = "v" if "v" in ends else ends[0]
        kinds = [""] if ports == 1 else [f".{i}" for i in range(1, ports + 1)]
        if self.has_two_literals:
            kinds = ["", "~"]
        of_item = [port_name(own, kind) for kind in kinds]
        inner = new_names(ends)
        within = {p: w for p, w in item.build.items() if all(abs(x) <= len(frame) for x in p)}
        rest = {piece: w for piece, w in item.build.items() if piece not in within}
        texts = {
            "frame": self._text(within, [], frame),
            f"{singular(self.part.items)} {own}": self._text(
                rest, [*frame, *of_item], list(islice(inner, item.extra))
            ),
        }
        texts = {key: text for key, text in texts.items() if text}
        for width, part in zip(self.widths, parts, strict=True):
            texts[" ".join([self.part.name, *ends[:width]])] = self._text(
                part.build,
                [*frame, *(port_name(end, kind) for end in ends[:width] for kind in kinds[:ports])],
                list(islice(inner, part.extra)),
            )
        if self.allows_an_empty_clause:
            texts[self.part.name] = ""
        further = len(frame) + ports - 1 + item.extra + sum(part.extra for part in parts)
        return Candidate(self, texts, further)

    def _text(self, build: Build, outer: Sequence[str], inner: Sequence[str]) -> str:
        used = {abs(x) for piece in build for x in piece}
        unused = [name for item, name in enumerate(inner, len(outer) + 1) if item not in used]
        statements = [f"new {' '.join(unused)}"] if unused else []
        statements += [written(self.target, build, [*outer, *inner])] if build else []
        return "; ".join(statements)


class Candidate(NamedTuple):
    """`further` counts the items of its gadgets, beside one for each item of the source."""

    plan: Plan
    gadgets: Mapping[str, str]
    further: int


def plans_for(source: type[Problem], target: type[Problem]) -> list[Plan]:
    """The plans that suit two problems. Raises `NotApplicable` if gadgets cannot join them."""
    parts = [part for part in PARTS.values() if issubclass(source, part.shape)]
    if not (parts and issubclass(source, ShapedProblem) and issubclass(target, ShapedProblem)):
        unfit = target if parts else source
        raise NotApplicable(
            f"gadgets are invented for graphs, formulas and set systems, and {unfit.name} is none"
        )
    shape_of(target)
    if issubclass(source, FormulaProblem) and source.widest == inf and source.exactly is None:
        raise NotApplicable(
            f"the clauses of {source.name} may be of any width, so no one gadget serves them all; "
            "start from a problem such as 3sat"
        )
    required = (name for name, kind in _own_fields(target).items() if kind.default is REQUIRED)
    if needed := [name for name in required if name != weights_field(target)]:
        raise NotApplicable(f"gadgets cannot give {target.name} its {spelled(needed)}")
    if issubclass(source, GraphProblem) and (source.directed or "directed" in source.declared):
        parts = parts[:1]
    constants = _CONSTANTS if _needs_a_constant(source, target) else (None,)
    return [
        Plan(source, target, part, constant, 2 * i + j)
        for i, part in enumerate(parts)
        for j, constant in enumerate(constants)
    ]


def obstacle(plan: Plan) -> str:
    """Why no candidate is worth a try, if that is so."""
    source, target = plan.source, plan.target
    if unseen := [name for name in _own_fields(source) if name != "directed"]:
        return f"a gadget cannot depend on the {spelled(unseen)} of {source.name}"
    if source.objective and not target.objective:
        return (
            f"{source.name} has the bound {source.objective.bound}, "
            f"and {target.name} has no objective whose bound could take it up"
        )
    return ""


def _meaning(source: Any, clause: Sequence[int]) -> list[tuple[Any, int]]:
    """The solutions of the formula that has only this clause, each with its value."""
    try:
        p = source(max(clause, default=0), [clause])
    except InputError:
        return []
    solutions = filter(p.accepts, p.candidates())
    return [(each, p.objective_value(each) if p.objective else 0) for each in solutions]


def _own_fields(problem: type[ShapedProblem]) -> dict[str, Any]:
    fields = problem.declared.items()
    return {n: k for n, k in fields if not isinstance(k, OfShape) and n != bound_field(problem)}


def _needs_a_constant(source: type[ShapedProblem], target: type[ShapedProblem]) -> bool:
    if not (field := bound_field(target)):
        return False
    return not target.objective or (target.counts_labels(field) and not source.objective)
