"""An instance in a chain of reductions: what its items are called, and what they stand for."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from playground.pictures.shapes import Point, brief
from problems import (
    CircuitProblem,
    GraphProblem,
    MatrixProblem,
    Problem,
    SchedulingProblem,
    ShapedProblem,
    ThreeDMatching,
)
from problems.errors import InputError, quoted
from problems.parts import singular
from problems.shapes.declared import OfShape, OneForEach
from problems.shapes.references import ListsOf
from reductions import Reduction
from reductions.naming import DIGITS
from reductions.reduction import Names, Naming

Item = tuple[str, Any]  # a part, and one of its items
_MOST_NAMED = 200_000  # items of a part; reading more names would take too long
_LETTERS = {"variables": "x", "inputs": "x", "clauses": "C", "sets": "S", "weights": "w"}


class Origin(NamedTuple):
    """What a map has said about one item of its image."""

    label: str
    short: str  # its label beside the others of its gadget
    parent: Item | None = None  # in the stage before
    gadget: Item | None = None  # in the first stage, as are those that it stands for
    stands_for: frozenset[Item] = frozenset()
    kind: str = ""


@dataclass(eq=False)
class Stage:
    """The source of a chain, or the image of the stage `before`."""

    instance: Any
    before: "Stage | None" = None
    origins: dict[Item, Origin] = field(default_factory=dict)
    hints: dict[int, Point] = field(default_factory=dict)  # where the map wants its vertices
    base: int = 0  # of the named digits, if there are any
    digits: int = 0
    kept: dict[str, Any] = field(default_factory=dict)  # layouts, which take time
    stand_in: str = ""  # the field of a bound that only stands for having none

    @cached_property
    def parts(self) -> dict[str, Sequence[Any]]:
        """The items of each part."""
        p = self.instance
        if not isinstance(p, ShapedProblem):
            return {"activities": range(len(self.activities))} if self.activities else {}
        if isinstance(p, MatrixProblem):
            return {"cities": p.city_range}
        if isinstance(p, ThreeDMatching):  # a point is an element in one of the three places
            own = {part: p.items_of(part) for part in ("elements", "triples")}
            return {**own, "points": range(1, 3 * p.elements + 1)}
        if p.has_shape_field("rectangles"):
            return {name: p.items_of(name) for name in ["rectangles", p.certificate.part]}
        if p.has_shape_field("grid"):
            return {
                name: p.items_of(name) for name in ["rows", "columns", "cells", p.certificate.part]
            }
        names = [name for name, kind in p.declared.items() if isinstance(kind, OfShape | ListsOf)]
        names += [kind.part for kind in p.declared.values() if isinstance(kind, OneForEach)]
        if not names:
            names = [name for name in p.declared if name.endswith("s")]
        names = [name for name in names if type(getattr(p, name)) in (int, tuple)]
        return {name: p.items_of(name) for name in [*names, p.certificate.part]}

    @cached_property
    def activities(self) -> Sequence[str]:
        """The names of the activities, if this is a scheduling instance without alternatives."""
        p = self.instance
        return (
            next(p.networks()).names if isinstance(p, SchedulingProblem) and not p.has_xor else ()
        )

    @property
    def first(self) -> "Stage":
        """The source of the chain."""
        return self.before.first if self.before else self

    @property
    def has_hints(self) -> bool:
        """Whether a map has placed these vertices, or those that they come from."""
        return bool(self.hints or (self.before and self.before.has_hints))

    def items(self, part: str) -> list[Item]:
        return [(part, each) for each in self.parts[part]]

    def has(self, item: Item) -> bool:
        part, which = item
        if part == "edges":
            return type(which) is tuple and len(which) == 2 and self.instance.adjacent(*which)
        return type(which) in (int, tuple) and which in self.parts.get(part, ())

    def origin(self, item: Item) -> Origin:
        """An item of the source stands for itself, and an edge for what both its ends do."""
        if found := self.origins.get(item):
            return found
        label = self._own_label(item)
        if self.before is None:
            return Origin(label, "", None, self.gadget(item), frozenset([item]))
        if item[0] != "edges":
            return Origin(label, label)
        u, v = (self.origin(("vertices", end)) for end in item[1])
        shared = u.stands_for & v.stands_for
        return Origin(label, "", None, self.gadget(item), shared)

    def gadget(self, item: Item) -> Item | None:
        """As `origin` has it, without the cost of a label."""
        if found := self.origins.get(item):
            return found.gadget
        if self.before is None or item[0] != "edges":
            return None if self.before or item[0] == "points" else item
        u, v = (self.gadget(("vertices", end)) for end in item[1])
        return u if u == v else None

    def label(self, item: Item) -> str:
        return self.origin(item).label

    def literal(self, literal: int) -> str:
        label = self.label((self.instance.named_part, abs(literal)))
        return f"¬{label}" if literal < 0 else label

    def numbers(self, part: str) -> dict[str, Sequence[int]]:
        """The fields with a number for each item of a part, unless all those are the default."""
        p, found = self.instance, {}
        for name, kind in p.declared.items():
            if isinstance(kind, OneForEach) and kind.part == part:
                found[name] = kind.numbers(getattr(p, name))
        return {name: numbers for name, numbers in found.items() if numbers}

    def note(self, item: Item) -> str:
        """What the declared fields say about an item, such as `weight 3, hard`."""
        (part, which), p = item, self.instance
        place = self.parts[part].index(which)
        notes = [
            f"{one_of(name)} {brief(p.in_unit(numbers[place]), 9)}"
            for name, numbers in self.numbers(part).items()
        ]
        return ", ".join(notes + [name for name in p.subsets_of(part) if which in getattr(p, name)])

    def _own_label(self, item: Item) -> str:
        (part, which), p = item, self.instance
        if part == "edges":
            return ("→" if p.directed else "–").join(self.label(("vertices", v)) for v in which)
        if part == "points":
            place, before = divmod(which - 1, p.elements)
            element = self.label(("elements", before + 1))
            return "xyz"[place] + (element if element.isdigit() else f" {element}")
        if part == "activities":
            return brief(self.activities[which], 20)
        if part == p.named_part and p.names:
            return brief(p.name_of(which), 20)
        if part in ("cells", "blanks", "givens") and type(which) is tuple:
            return str(p.name_of(which, part))
        if isinstance(p, GraphProblem) and p.graph_in(part):
            return brief(p.name_of(which, part), 20)
        if part == DIGITS or not isinstance(which, int):
            return str(which)
        if self.before and part in ("clauses", "sets"):  # C1 and S1 are those of the source
            return f"({which + 1})"
        if self.parts[part][0] == 0:
            return f"{_LETTERS.get(part, part[0])}{which + 1}"
        return f"{_LETTERS.get(part, '')}{which}"


def stages_of(path: Iterable[Reduction[Any, Any]], instance: Problem) -> list[Stage]:
    """The instance and each of its images."""
    stages = [Stage(instance)]
    for step in path:
        if not isinstance(image := step(stages[-1].instance), Problem):
            raise InputError(f"{step.name} returns {quoted(image)}, which is no instance")
        stages.append(image_stage(stages[-1], image, step.naming))
    return stages


def image_stage(before: Stage, image: Problem, naming: Naming) -> Stage:
    """The image, with all that the naming says about it and that fits it."""
    stage = Stage(image, before)
    for part, old in naming.same.items():
        own, olds = stage.parts.get(part, ()), before.parts.get(old, ())
        if len(olds) <= len(own) <= _MOST_NAMED:
            for which, was in zip(own, olds, strict=False):
                stage.origins[part, which] = before.origin((old, was))._replace(parent=(old, was))
    for part, names in naming.parts.items():
        if len(stage.parts.get(part, ())) > _MOST_NAMED or part not in (*stage.parts, DIGITS):
            continue
        listed = list(names.listed(before.instance))
        own = range(len(listed)) if part == DIGITS else stage.parts[part]
        if len(listed) != len(own):
            continue
        for which, name in zip(own, listed, strict=True):
            stage.origins[part, which] = _origin(before, names, name)
        if part == DIGITS and naming.base:
            stage.base, stage.digits = naming.base(before.instance), len(listed)
    if "rows" in stage.parts:
        _keep_colours_for_variables(stage)
    part = "points" if "points" in stage.parts else "vertices"
    if naming.layout and part in stage.parts:
        places, own, named = (
            naming.layout(before.instance),
            stage.parts[part],
            naming.parts.get(part),
        )
        listed = list(named.listed(before.instance) if named else own)
        hints = {v: places[name] for v, name in zip(own, listed, strict=False) if name in places}
        if len(listed) == len(own) and (len(hints) == len(own) or part == "points"):
            stage.hints = hints
    return stage


def _keep_colours_for_variables(stage: Stage) -> None:
    """A row of a program alone makes no gadget, or the colours would soon repeat."""
    gadgets = {origin.gadget for (part, _), origin in stage.origins.items() if part != "rows"}
    for item, origin in stage.origins.items():
        if origin.gadget not in gadgets:
            stage.origins[item] = origin._replace(gadget=None)


def _origin(before: Stage, names: Names, name: Any) -> Origin:
    kind, words, entries = _read(names.words, name)
    meant = [_item_meant(before, word.lstrip("_"), entry) for word, entry in zip(words, entries)]  # noqa: B905
    olds = [before.origin(item) for item in meant if item]
    parent = next(filter(None, meant), None)
    whole, short = [], []
    for word, entry, item in zip(words, entries, meant, strict=False):
        if word.startswith("_"):
            continue
        if word == "literal" and item:
            text = inner = before.literal(entry)
        elif item:
            old = before.origin(item)
            text, inner = old.label, old.short if item is parent else old.label
        else:
            text = inner = brief(entry, 20)
        whole.append(text)
        short.append(inner)
    if kind and kind not in words:
        at = len(whole) if parent else 0
        if meant and meant[0] and not words[0].startswith("_"):
            at = 1
        whole.insert(at, kind)
        if not any(word.startswith("_") for word in words):
            short.insert(at, kind)
    gadget = next((old.gadget for old in olds if old.gadget), None)
    stands_for = frozenset[Item]().union(*(old.stands_for for old in olds))
    label = brief(" ".join(filter(None, whole)), 28)
    return Origin(label, " ".join(filter(None, short)), parent, gadget, stands_for, kind)


def _read(kinds: Mapping[str, str], name: Any) -> tuple[str, list[str], Sequence[Any]]:
    """The kind of a name, its words and its entries."""
    if isinstance(name, str):
        return name, [], ()
    kind = ""
    if isinstance(name, tuple) and name and isinstance(name[0], str) and name[0] in kinds:
        kind, name = name[0], name[1] if len(name) == 2 else name[1:]
    words = kinds[kind].split()
    entries = name if isinstance(name, tuple) and len(words) != 1 else (name,)
    further = "value"
    if len(words) > 1 and words[-1] == "...":
        words, further = words[:-1], words[-2]
    return kind, words + [further] * (len(entries) - len(words)), entries


def _item_meant(stage: Stage, word: str, entry: Any) -> Item | None:
    p, item = stage.instance, None
    if word in ("literal", "wire") and type(entry) is int and isinstance(p, ShapedProblem):
        item = p.named_part, abs(entry)
        if isinstance(p, CircuitProblem):
            item = wire_item(p, abs(entry))
    elif part := next((part for part in stage.parts if one_of(part) == word), None):
        if part == "edges" and type(entry) is tuple and not p.directed:
            entry = tuple(sorted(entry))
        item = part, entry
    return item if item and stage.has(item) else None


def wire_item(circuit: CircuitProblem, wire: int) -> Item:
    """The input or the gate whose wire this is."""
    return ("inputs", wire) if wire <= circuit.inputs else ("gates", wire - circuit.inputs - 1)


def one_of(plural: str) -> str:
    """What one item of a part, or one number of a field, is called."""
    return f"{plural[:-3]}y" if plural.endswith("ies") else singular(plural)
