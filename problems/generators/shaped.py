"""What the generators of all shapes share. None of them knows what its problem asks.

To plant a yes, draw an instance and a certificate. The shape then proposes ways to bend the
instance around the certificate, and the problem's own verifier picks the first that works. Where
there is an objective, the bound is set from the value of a certificate.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import chain, count, islice
from typing import Any, ClassVar, NamedTuple, TypeVar

from problems.dice import Dice
from problems.errors import InputError
from problems.generators.declared import DeclaredFields, open_fields
from problems.generators.edits import edited, reworked
from problems.generators.fitting import fitted
from problems.generators.generator import Data, Generator, Ramp, Sample, allowed
from problems.generators.greedy import greedy_certificate
from problems.generators.listed import Listed
from problems.generators.own import OwnInstances
from problems.generators.references import values_of
from problems.problem import Problem
from problems.shapes.declared import Flag, Number, OneForEach, SomeOf
from problems.shapes.shaped import ShapedProblem

S = TypeVar("S", bound=ShapedProblem)
Edit = Callable[[], S]  # it may raise InputError, where the problem allows no such instance

_DRAWS = 300  # for one instance that the problem's `validate` allows
_SMALL = 6  # items; a larger instance can be grown from such a one
_NEAREST = 6  # rare instances, of which one is grown to the size that is asked for
_SAMPLE_RUNGS = range(8, 14)
_TRIES = 4  # to plant, or to change an instance
_MUTATIONS = 30  # that are tried before a new instance is drawn
_BETWEEN_DRAWS = 7  # structured instances


class Regular(NamedTuple):
    """One rung of a ladder: the shape's fields, and what suits the problem's own."""

    fields: Data
    number: int  # for a declared number
    bits: int = 4
    bound: int | None = None  # by default, the middle of the objective's span


class Shaped(Listed[S]):
    """A subclass supplies the methods below `# The shape`, here and in `Listed`.

    A problem's own `generate`, `tiny`, `plant` and `smaller` take the place of what is derived.
    """

    shape: ClassVar[type[Problem]] = ShapedProblem
    holds_numbers: ClassVar[str] = ""  # a part whose items are numbers themselves

    # The shape

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        """The shape's fields in named and structured instances, the small first."""
        return iter(())

    def edited(self, dice: Dice, p: S) -> S:
        """`p` after one edit of its shape, which may grow it."""
        return self.problem.from_json(edited(dice, p.to_json()))

    def around(self, dice: Dice, p: S, certificate: Any) -> Iterable[Edit[S]]:
        """Ways to change `p` so that the certificate may become valid, the likeliest first."""
        return ()

    def changed(self, dice: Dice, p: S) -> S:
        """`p` after one small change to its shape."""
        return p

    def tight_shapes(self, dice: Dice) -> Iterator[Data]:
        """The shape's fields in the instances of `tight`."""
        return iter(())

    def shape_ramp(self, dice: Dice, p: S) -> Ramp | None:
        """A ramp for a problem without an objective."""
        return None

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        """The ladders, each named by what its x counts. Without any, random instances serve."""
        return {}

    def shape_special_ladders(self) -> dict[str, Callable[[int], Regular]]:
        """Further ladders, within the classes of instances that preconditions often ask for."""
        return {}

    def shape_cuts(self, p: S) -> Iterable[Edit[S]]:
        """Smaller instances that deleting one item would not reach."""
        return ()

    # What follows from it

    @property
    def has_numbers(self) -> bool:
        return self.problem.has_numbers() or not self._is_derived

    @property
    def _takes_any_shape(self) -> bool:
        """Whether all that the constructor allows is meant, and not only what the problem makes."""
        makes_all = self.problem.defines("generate") and self.problem.defines("tiny")
        return self._is_derived and (self._validates or not makes_all)

    @property
    def _keeps_to_generated(self) -> bool:
        is_free = self._takes_any_shape or self._validates
        return self.problem.defines("generate") and not is_free

    def require_means(self) -> None:
        if not self._is_derived and not self.problem.defines("plant"):
            super().require_means()

    def structured(self, dice: Dice) -> Iterator[S]:
        if not self._takes_any_shape:
            yield from super().structured(dice)
            return
        turns, between = count(), 2 if self.problem.defines("generate") else _BETWEEN_DRAWS
        for step, shape in enumerate(self.structured_shapes(dice), start=1):
            fields, scale = self._fields_for(shape), self.scale(shape)
            others = fields.structured(dice.varied(), scale) if open_fields(self.problem) else {}
            yield from self._completed(shape, [others])
            # These keep the stream going where the problem allows few of its shape's instances.
            if step % between == 0:
                yield self.without_bound(self.drawn_at(dice, next(turns)))
        for turn in turns:  # a shape that has no families, or only so many
            yield (drawn := self.without_bound(self.drawn_at(dice, turn)))
            yield self.mutated(dice, self.mutated(dice, drawn))

    def drawn_at(self, dice: Dice, turn: int) -> S:
        kind = Generator if self._takes_any_shape else OwnInstances
        return kind.drawn_at(self, dice, turn)

    def rescaled(self, dice: Dice, instance: S) -> S:
        if self.problem.has_numbers() and self._takes_any_shape and dice.chance(0.15):
            return allowed(partial(instance.rebuilt, scale=dice.choice([10, 100]))) or instance
        return instance

    def mutated(self, dice: Dice, instance: S) -> S:
        if not self._takes_any_shape:
            return super().mutated(dice, instance)
        for _ in range(_MUTATIONS):
            changed = allowed(lambda: self._mutant(dice, instance))
            if changed and changed != instance:
                return changed
        return self.with_bound_of(instance, self.random(dice, self.count(instance)))

    def _mutant(self, dice: Dice, p: S) -> S:
        kind, fields = dice.random(), open_fields(self.problem)
        if kind < 0.1 and p.objective and (bound := p.objective.bound_of(p)) is not None:
            return self._bounded(p, bound + dice.choice([-1, 1]))
        if (columns := self._columns(dice)) and dice.chance(0.2):
            return _with_other_row(dice, p, *columns)
        if fields and dice.chance(0.35 if self.has_numbers else 0.2):
            weights = [1 if isinstance(each, Number | Flag) else 3 for each in fields.values()]
            return self._with_other_field(dice, p, dice.choices(list(fields), weights)[0])
        if 0.1 <= kind < 0.2 and (items := p.items_of(part := dice.choice(self.parts))):
            return p.without(part, [dice.choice(items)])
        return self.changed(dice, p) if kind > 0.85 else self.edited(dice, p)

    def _columns(self, dice: Dice) -> tuple[str, list[str]] | None:
        """A part whose items have several numbers each, and the fields that hold those."""
        fields = open_fields(self.problem).items()
        lists = [(kind.part, name) for name, kind in fields if isinstance(kind, OneForEach)]
        if not lists:
            return None
        part, _ = dice.choice(lists)
        names = [name for owner, name in lists if owner == part]
        names += [part] if part == self.holds_numbers else []
        return (part, names) if len(names) > 1 else None

    def _with_other_field(self, dice: Dice, p: S, name: str) -> S:
        kind, value = p.declared[name], getattr(p, name)
        if isinstance(kind, SomeOf):
            value = set(value) ^ set(dice.shuffled(p.items_of(kind.part))[:1])
        elif isinstance(kind, Number | OneForEach):
            numbers = list(kind.numbers(value) if isinstance(kind, Number) else value) or [0]
            at = dice.randrange(len(numbers))
            if self.has_numbers and not self.problem.counts_labels(name) and dice.chance(0.8):
                numbers = reworked(dice, numbers)
            else:
                numbers[at] += dice.choice([-1, 1])
            if kind.signed and dice.chance(0.2):
                numbers[at] = -numbers[at]
            value = numbers[0] if isinstance(kind, Number) else numbers
        elif values := values_of(kind, p):
            value = values.changed(dice, value)
        else:
            value = not value
        return p.rebuilt(**{name: value})

    def random(self, dice: Dice, size: int) -> S:
        free = self._drawn(dice, size)
        if (objective := free.objective) is None or objective.bound_of(free) is not None:
            return free
        low, high = free.objective_span() or (0, size)
        found = greedy_certificate(free, dice)
        if dice.style != "plain" and dice.chance(0.1):
            bound = dice.choice([low, low + 1, high, high + 1, 2 * abs(high) + 3])
        elif found is None:
            bound = dice.randint(low, high)
        else:
            value = free.objective_value(found.certificate)
            room = abs(value - (low if objective.sign > 0 else high))
            reach = max(2, room // 4 if self.has_numbers else 0) if found.is_polished else room
            bound = value - objective.sign * dice.choice([0, 1, dice.randint(0, reach)])
        return self._bounded(free, bound)

    def _drawn(self, dice: Dice, size: int) -> S:
        """An instance; without a bound, unless the problem makes its own."""
        if self.problem.defines("generate"):
            return super().random(dice, size)
        if self.problem.defines("plant"):
            instance: Any = self.planted(dice, size).instance
            for _ in range(dice.choice([0, size, 3 * size])):
                instance = self.near(dice, instance)
            return instance  # type: ignore[no-any-return]
        if self._rare_instances:
            fitting = [p for p in self._rare_instances if self.count(p) <= size]
            fitting = (fitting or self._rare_instances[:1])[-_NEAREST:]
            return self.relabelled(dice, self._grown(dice, dice.choice(fitting), size))
        if found := self._by_chance(dice, size):
            return found
        if size > _SMALL:
            return self._grown(dice, self._drawn(dice, _SMALL), size)
        raise InputError(
            f"{self.problem.__name__} refuses nearly every random instance of its shape, "
            "so it needs the class method generate(dice, size)"
        )

    def _by_chance(self, dice: Dice, size: int) -> S | None:
        for attempt in range(_DRAWS if size <= _SMALL else _DRAWS // 5):
            # A problem may allow only some sizes, such as an even number of vertices.
            shape = self.random_shape(dice, size + attempt // 10 % 6)
            others = DeclaredFields(self.problem, shape).random(dice, self.scale(shape))
            if instance := allowed(partial(self.problem, **shape, **others)):
                return instance
        return None

    @cached_property
    def _rare_instances(self) -> list[S]:
        """The structured ones by size, if chance seldom finds any, as with tournaments."""
        if not self._validates or all(self._by_chance(Dice(i), _SMALL) for i in range(_TRIES)):
            return []
        found: list[S] = []
        for shape in islice(self.structured_shapes(dice := Dice()), 2 * _DRAWS):
            found += self._completed(
                shape, [self._fields_for(shape).random(dice, self.scale(shape))]
            )
        found.sort(key=self.count)
        return found if found and self.count(found[-1]) >= _SMALL else []

    def _grown(self, dice: Dice, p: S, size: int) -> S:
        """Towards the size, by edits that the problem allows, as a planar graph must be."""
        for _ in range(_DRAWS // 2):
            edited = allowed(partial(self.edited, dice, p))
            if edited and self.count(p) <= self.count(edited) <= size:
                p = edited
        return p

    def _bounded(self, p: S, bound: int) -> S:
        assert p.objective
        return p.objective.bounded(p, bound if p.objective.signed else max(0, bound))

    def planted(self, dice: Dice, size: int) -> Sample:
        if self.problem.defines("plant"):
            problem: Any = self.problem
            return Sample(*problem.plant(dice, size))
        for _ in range(_TRIES):
            free, objective = self._drawn(dice, size), self.problem.objective
            free, certificate = self._bent(
                dice, objective.bounded(free, None) if objective else free
            )
            improve = certificate is None or (objective and dice.chance(0.3))
            if improve and (found := greedy_certificate(free, dice, certificate)):
                certificate = found.certificate
            if certificate is not None:
                value = free.objective_value(certificate) if objective else None
                return Sample(free if value is None else self._bounded(free, value), certificate)
        return Sample(self.random(dice, size))

    def _bent(self, dice: Dice, free: S) -> tuple[S, Any]:
        certificate = free.certificate.drawn(free, dice)
        # Bending could lead out of the instances that the problem's own generator keeps to.
        edits: Iterable[Edit[S]] = [lambda: free]
        if not self.problem.defines("generate"):
            fit = partial(fitted, dice, free, certificate, self.scale(vars(free)))
            edits = chain(self.around(dice, free, certificate), edits, [fit])
        for instance in map(allowed, edits):
            if instance and instance.accepts(certificate):
                return instance, certificate
        return free, None

    def near(self, dice: Dice, instance: S) -> S:
        for _ in range(_TRIES):
            if changed := allowed(lambda: self._nudged(dice, instance)):
                return changed
        return instance

    def _nudged(self, dice: Dice, p: S) -> S:
        fields = p.declared.items()
        numbers = [n for n, k in fields if isinstance(k, Number | OneForEach) and getattr(p, n)]
        objective, is_own = p.objective, self.problem.defines("generate")
        if objective and (is_own or dice.chance(0.4)):
            step = abs(dice.nudged(0)) if self.has_numbers else 1
            return self._bounded(p, (objective.bound_of(p) or 0) - objective.sign * step)
        if is_own:
            return p
        if not numbers or not self.has_numbers or dice.chance(0.4):
            return self.changed(dice, p)
        value = getattr(p, name := dice.choice(numbers))
        changed: Any = one_nudged(dice, value) if isinstance(value, tuple) else dice.nudged(value)
        return p.rebuilt(**{name: changed})

    def tight(self, dice: Dice) -> Iterator[S]:
        if self._takes_any_shape and self.problem.objective is None:
            for shape in self.tight_shapes(dice):
                yield from self._completed(shape, [self._fields_for(shape).regular(2, 1)])

    def ramp(self, dice: Dice, instance: S) -> Ramp | None:
        if (objective := instance.objective) is None:
            is_free = not self._validates and not self.problem.defines("generate")
            return self.shape_ramp(dice, instance) if is_free else None
        low, high = instance.objective_span() or (0, 2 * abs(objective.bound_of(instance) or 0) + 8)
        loosest = high if objective.sign > 0 else low
        return Ramp(high - low + 1, lambda i: self._bounded(instance, loosest - objective.sign * i))

    def ladders(self) -> dict[str, Callable[[int], S]]:
        is_own = self.problem.defines("generate") or self.problem.defines("plant")
        if is_own or not (ladders := self.shape_ladders()):
            return super().ladders()
        if self.has_numbers and "bits in each number" not in ladders:
            small = next(iter(ladders.values()))(4)
            ladders["bits in each number"] = lambda bits: small._replace(bits=bits)
        # Drawing a rung that the problem refuses is slow, so a ladder of such is the last resort.
        sound = {
            a: f for a, f in ladders.items() if any(self._regular(f(x)) for x in _SAMPLE_RUNGS)
        }
        if not sound and self._rare_instances:
            return super().ladders()
        return {axis: self._climbable(ladder) for axis, ladder in (sound or ladders).items()}

    def _regular(self, rung: Regular) -> S | None:
        others = DeclaredFields(self.problem, rung.fields).regular(rung.bits, rung.number)
        return allowed(lambda: self.problem(**rung.fields, **others))

    def special_ladders(self) -> dict[str, Callable[[int], S]]:
        return {axis: self._climbable(each) for axis, each in self.shape_special_ladders().items()}

    def _climbable(self, ladder: Callable[[int], Regular]) -> Callable[[int], S]:
        def rung(x: int) -> S:
            _, number, bits, bound = regular = ladder(x)
            if (free := self._regular(regular)) is None:
                return self.largest(x, 4) if bits <= 5 else self.largest(3, bits)
            if free.objective is None:
                return free
            middle = (sum(free.objective_span() or (0, 2 * number)) + 1) // 2
            return self._bounded(free, middle if bound is None else bound)

        return rung

    def count(self, instance: S) -> int:
        return len(instance.items_of(self.parts[0] if self.parts else instance.certificate.part))

    def from_data(self, data: Data) -> S:
        is_own = self.problem.defines("generate") and not self._takes_any_shape
        return super().from_data(data) if is_own else self.problem.from_json(data)

    def cuts(self, data: Data) -> Iterator[Data]:
        p = self.problem.from_json(data)
        yield from map(self.to_data, self._own_smaller(p))
        if not self._is_derived:
            yield from super().cuts(data)
        if p.scale != 1:
            yield self.to_data(p.rebuilt(scale=1))
        bound = p.objective.bound if p.objective else ""
        deletions: list[Edit[Any]] = [
            partial(p.without, part, [item])
            for part in self.parts
            for item in reversed(p.items_of(part))
        ]
        for smaller in filter(None, map(allowed, [*deletions, *self.shape_cuts(p)])):
            yield (cut := self.to_data(smaller))
            if cut.get(bound):
                yield cut | {bound: cut[bound] - 1}


def _with_other_row(dice: Dice, p: S, part: str, names: list[str]) -> S:
    """An edit that keeps the proportions among the numbers of an item, or makes all alike."""
    columns = {name: list(getattr(p, name)) for name in names}
    if not (items := list(p.items_of(part))):
        return p
    at, kind, pieces = dice.randrange(len(items)), dice.randrange(8), dice.choice([2, 2, 3])
    if kind == 0:
        copied, original = dice.sample(names, 2)
        offset = dice.choice([0, 0, 1])
        return p.rebuilt(**{copied: [number + offset for number in columns[original]]})
    if kind < 4 and part in names:  # the item falls into equal pieces, on a finer grid
        for numbers in columns.values():
            numbers[:] = [n if i == at else pieces * n for i, n in enumerate(numbers)]
            numbers += [numbers[at]] * (pieces - 1)
        return p.rebuilt({part: items + [items[at]] * (pieces - 1)}, **columns)
    above, below = dice.sample(range(1, 5), 2)
    for numbers in columns.values():
        numbers[at] = numbers[at] * above // below
    return p.rebuilt(**columns)


def one_nudged(dice: Dice, numbers: tuple[int, ...]) -> tuple[int, ...]:
    """The numbers with one of them, often the last, a little off."""
    at = dice.choice([len(numbers) - 1, dice.randrange(len(numbers) or 1)])
    return tuple(dice.nudged(number) if i == at else number for i, number in enumerate(numbers))
