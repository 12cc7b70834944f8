"""The instance map of a reduction that is made of gadgets. It is data, and calls no user's code.

Each copy of a gadget gets new items for its inner ones. Beyond those it can only name the frame's
items and the ports of the items in its scope. So gadgets meet nowhere else.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from types import CodeType
from typing import Any, NamedTuple

from problems import ShapedProblem
from problems.objectives import objective_of
from reductions.gadgets.notation import Bound, Entry
from reductions.gadgets.parts import Part, Scope
from reductions.gadgets.targets import Shape, bound_field, constant_of
from reductions.sizes import require_items, require_room


class Gadget(NamedTuple):
    """Its entries number from 1: the frame's items, the ports of each of `ends`, then `inner`."""

    ends: tuple[str, ...]  # what the text calls the items of the source
    inner: tuple[str, ...]
    entries: tuple[Entry, ...]

    @property
    def size(self) -> int:
        """How many entries it adds at most. Costs and terms of one item are summed up instead."""
        kinds = "term", "minimize", "maximize"
        return sum(entry.kind not in kinds or len({*entry.items}) > 1 for entry in self.entries)


_NOTHING = Gadget((), (), ())


class Copy(NamedTuple):
    """A gadget in the image. Its `own` items there are its inner ones, after an item's ports."""

    role: str  # frame, item or part
    gadget: Gadget
    scope: Scope
    own: range
    numbers: Sequence[int]  # in the image, of all that the gadget numbers

    def entries(self) -> list[Entry]:
        at = self.numbers
        return [
            Entry(kind, tuple([at[x - 1] if x > 0 else -at[-x - 1] for x in items]), numbers)
            for kind, items, numbers in self.gadget.entries
        ]


@dataclass(frozen=True, eq=False)
class Construction:
    """Calling it maps an instance. `reductions.gadgets.figure` makes one from texts."""

    source: type[ShapedProblem]
    target: type[ShapedProblem]
    part: Part
    shape: Shape
    order: tuple[str, ...]  # of the three roles in the image
    frame: Gadget
    item: Gadget
    ports: tuple[str, ...]  # of each item, without its name: "", "~", ".red"
    by_width: tuple[Gadget | None, ...]  # for the parts; with None, the image is `no`
    bound: Bound | None
    no: ShapedProblem | None  # also the image where the bound falls below 0 and may not
    flags: tuple[str, ...]  # the fields of the image that are true
    written_in: CodeType | None = None  # the function that gave the texts, which graders look at

    def __call__(self, p: Any) -> Any:
        field = bound_field(self.source)
        return self.image(p, getattr(p, field) if field else None)

    def image(self, p: Any, k: int | None) -> Any:
        """The image that `p` has with the bound `k`."""
        count, scopes = self.outline(p)
        bound = self.bound.value(self.counts(count, scopes), k) if self.bound else None
        if bound is not None and bound < 0 and not self.may_be_negative:
            if self.sign < 0:
                bound = 0
            elif self.no is not None:
                return self.no
        if any(self.by_width[len(scope)] is None for scope in scopes):
            return self.no
        copies = list(self.copies(count, scopes))
        entries = [entry for copy in copies for entry in copy.entries()]
        names = {"names": self._names(p, copies)} if self.names_its_items else {}
        return self.instance(sum(len(copy.own) for copy in copies), entries, bound, **names)

    def outline(self, p: Any) -> tuple[int, list[Scope]]:
        """How many items a source has, and the scope of each of its parts."""
        return len(p.items_of(self.part.items)), list(self.part.scopes(p))

    def counts(self, count: int, scopes: Sequence[Scope]) -> dict[str, int]:
        """What the bound may use. An item is isolated if it is in no part."""
        return {
            "": 1,
            self.part.items: count,
            "isolated": count - len({abs(x) for scope in scopes for x in scope}),
            self.part.plural: len(scopes),
            "literals": sum(map(len, scopes)),
            **{f"clauses_{width}": n for width, n in Counter(map(len, scopes)).items()},
        }

    def copies(self, count: int, scopes: Sequence[Scope]) -> Iterator[Copy]:
        """The frame, a gadget for each item and one for each part, in the order of the image."""
        gadgets = [self.by_width[len(scope)] or _NOTHING for scope in scopes]
        block = len(self.ports) + len(self.item.inner)
        sizes = {"frame": len(self.frame.inner), "item": count * block}
        sizes["part"] = sum(len(gadget.inner) for gadget in gadgets)
        require_items(sum(sizes.values()), self.shape.items)
        each = {w: (self.by_width[w] or _NOTHING).size for w in range(len(self.by_width))}
        entries = count * self.item.size + sum(each[len(scope)] for scope in scopes)
        require_room(entries, self.shape.entries)
        start = {
            role: 1 + sum(map(sizes.__getitem__, self.order[:i]))
            for i, role in enumerate(self.order)
        }
        frame = range(start["frame"], start["frame"] + sizes["frame"])
        swapped = [self.ports.index(p) for p in map(opposite, self.ports) if p in self.ports]

        def ports(literal: int) -> Iterable[int]:
            first = start["item"] + (abs(literal) - 1) * block
            if literal > 0:
                return range(first, first + len(self.ports))
            if self.shape.negates:
                return range(-first, -first - len(self.ports), -1)
            return [first + i for i in swapped]

        for role in self.order:
            first = start[role]
            if role == "frame":
                yield Copy(role, self.frame, (), frame, frame)
            elif role == "item":
                for v in range(1, count + 1):
                    own = range(first, first := first + block)
                    yield Copy(role, self.item, (v,), own, [*frame, *own])
            else:
                for gadget, scope in zip(gadgets, scopes, strict=True):
                    own = range(first, first := first + len(gadget.inner))
                    # A clause that is narrower than its gadget repeats its literals.
                    ends = (scope * len(gadget.ends))[: len(gadget.ends)]
                    shared = [number for x in ends for number in ports(x)]
                    yield Copy(role, gadget, scope, own, [*frame, *shared, *own])

    def instance(self, count: int, entries: Sequence[Entry], bound: int | None, **more: Any) -> Any:
        """The instance of the target with so many items, these entries and this bound."""
        fields = self.shape.fields(self.target, count, entries) | dict.fromkeys(self.flags, True)
        if bound is not None:
            fields[bound_field(self.target)] = bound - constant_of(entries)
        return self.target(**fields, **more)

    @property
    def sign(self) -> int:
        """1 if the bound limits a value from above, -1 if from below, and 0 if it limits none."""
        objective = objective_of(self.target)
        if not objective or not self.bound or self.target.counts_labels(objective.bound):
            return 0
        return objective.given(dict.fromkeys(self.flags, True)).sign

    @property
    def may_be_negative(self) -> bool:
        """Whether the target allows a bound below 0."""
        objective = objective_of(self.target)
        return bool(objective and objective.signed)

    @property
    def names_its_items(self) -> bool:
        """The variables of a formulation have names such as x_a, for the solver's files."""
        return self.shape.entries in ("rows", "terms")

    def own_names(self, copy: Copy) -> list[str]:
        """What the text calls a gadget's own items."""
        ports = self.ports if copy.role == "item" else ()
        return [*(port_name(self.item.ends[0], port) for port in ports), *copy.gadget.inner]

    def _names(self, p: Any, copies: Sequence[Copy]) -> list[str]:
        items, names, clause = p.items_of(self.part.items), dict[str, None](), -1
        for copy in copies:
            indices = [p.name_of(items[abs(x) - 1], self.part.items) for x in copy.scope]
            if copy.role == "part" and self.part.name == "clause":
                indices = [clause := clause + 1]
            for letter in self.own_names(copy):
                name = "_".join(map(str, [letter.replace(".", "_"), *indices]))
                while name in names:
                    name += "'"
                names[name] = None
        return list(names)


def opposite(port: str) -> str:
    """The port that takes the place of this one when the literal is negated."""
    return port[1:] if port.startswith("~") else f"~{port}"


def port_name(end: str, port: str) -> str:
    """The name of a port of the item that is called `end`."""
    return f"~{end}{port[1:]}" if port.startswith("~") else end + port
