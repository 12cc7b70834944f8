"""The generator of set systems."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, product
from math import inf
from typing import Any

from problems.combinatorics.counting import compositions
from problems.dice import Dice
from problems.generators import isomorphism
from problems.generators.families.sets import systems
from problems.generators.generator import Data, Ramp, Weight
from problems.generators.shaped import Edit, Regular, Shaped
from problems.shapes.record import Origins
from problems.shapes.sets import SetSystemProblem


class SetSystems(Shaped[SetSystemProblem]):
    shape = SetSystemProblem
    items = "sets"
    shape_size = "elements plus sets plus their members"
    shape_unit = "members of sets (an empty set or an unused element counts as one)"
    quickly_listed = 8
    parts = ("sets", "elements")

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for elements, count, members in compositions(size, 3):
            universe = range(1, elements + 1)
            for sizes in compositions(members, count):
                for sets in product(*(combinations(universe, each) for each in sizes)):
                    yield {"elements": elements, "sets": sets}

    def shape_weight(self, p: SetSystemProblem) -> Weight:
        return p.elements + len(p.sets) + sum(map(len, p.sets)), p.elements, len(p.sets)

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        for unused, empty, members in compositions(size, 3):
            for used, rows in isomorphism.families(members, 1, inf, False):
                sets = [[x + 1 for x, _ in row] for row in rows]
                yield {"elements": used + unused, "sets": sets + [[]] * empty}

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        for elements, sets in systems(dice):
            yield {"elements": elements, "sets": [[x + 1 for x in members] for members in sets]}

    def renamed(self, dice: Dice, p: SetSystemProblem) -> SetSystemProblem:
        order, places = dice.shuffled(p.element_range), dice.shuffled(p.positions)
        new = {old: number for number, old in enumerate(order, start=1)}
        sets = [[new[x] for x in p.sets[i]] for i in places]
        return p.rebuilt({"elements": order, "sets": places}, sets=sets)

    def edited(self, dice: Dice, p: SetSystemProblem) -> SetSystemProblem:
        sets, kind = list(map(set, p.sets)), dice.randrange(13)
        elements: list[int | None] = [*p.element_range]
        if not elements or kind == 0:
            elements.append(None)
            for members in dice.some(sets, dice.share()):
                members.add(len(elements))
        elif not sets or kind == 1:
            size = dice.randint(1, dice.choice([3, p.elements]))
            sets.append(set(dice.shuffled(p.element_range)[:size]))
        elif kind == 4:  # a set like another, but for one element, which may be new
            joins = dice.choice([p.elements + 1, dice.choice(p.element_range)])
            sets.append({*dice.shuffled(sorted(dice.choice(sets)))[1:], joins})
            elements += [None] if joins > p.elements else []
        elif kind > 10:  # a twin of a set, which shares what that shares and has the rest anew
            members = dice.choice(sets)
            shared = {x for x in members if len(p.sets_with(x)) > 1}
            own = range(p.elements + 1, p.elements + 1 + min(2, len(members - shared)))
            sets.append({*shared, *own})
            elements += [None for _ in own]
        elif kind == 5:  # all sizes stay
            members = dice.choice(sets)
            members.difference_update(dice.shuffled(sorted(members))[:1])
            members.add(dice.choice(p.element_range))
        elif kind == 2:
            sets += [dice.choice(sets)] * dice.choice([1, 1, 2, 5])
        elif kind == 3:
            one, other = dice.choices(sets, k=2)
            sets.append(dice.choice([one | other, one - other, {*p.element_range} - one]))
        elif kind == 6:  # a set that stands in the way of all but one or two others
            spared = set[int]().union(*dice.choices(sets, k=dice.choice([1, 1, 2])))
            sets.append({min(members - spared) for members in sets if members - spared})
        else:
            element = dice.choice(p.element_range)
            for members in dice.choices(sets, k=dice.randint(1, 2)):
                members ^= {element}
        origins: Origins = {"elements": elements, "sets": range(len(sets))}
        return p.rebuilt(origins, elements=len(elements), sets=sets)

    def random_shape(self, dice: Dice, size: int) -> Data:
        elements = dice.randint(size // 2, dice.choice([size * 3 // 4, size]) + 1)
        sizes = [1, 2, 2, 3, 3] if dice.style == "plain" else [0, 1, 2, 2, 3, elements // 2]
        pool = range(1, elements + 1)
        sets = [dice.sample(pool, min(dice.choice(sizes), elements)) for _ in range(size)]
        return {"elements": elements, "sets": sets}

    def around(
        self, dice: Dice, p: SetSystemProblem, certificate: Any
    ) -> Iterator[Edit[SetSystemProblem]]:
        chosen, *others = p.certificate.groups(p, certificate) or [[]]
        if not chosen:
            return
        if p.certificate.part == "sets":
            # The chosen sets gain what none of them holds, or share out all elements.
            owner = {element: dice.choice(chosen) for element in p.element_range}
            given = {i: {element for element in owner if owner[element] == i} for i in chosen}
            bare = set(owner).difference(*(p.sets[i] for i in chosen))
            pairs = list(enumerate(p.sets))
            yield partial(_with, p, [{*s} | (given.get(i, set()) & bare) for i, s in pairs])
            yield partial(_with, p, [given.get(i, members) for i, members in pairs])
        else:
            # Each set gains a chosen element, has just one, or has one of each of two groups.
            lacking = set(chosen).isdisjoint
            yield partial(
                _with, p, [(*s, dice.choice(chosen)) if lacking(s) else s for s in p.sets]
            )
            yield partial(_with, p, [{*s} - {*chosen} | {dice.choice(chosen)} for s in p.sets])
            two = list(filter(None, [chosen, *others[:1]]))
            yield partial(_with, p, [(*members, *map(dice.choice, two)) for members in p.sets])

    def changed(self, dice: Dice, p: SetSystemProblem) -> SetSystemProblem:
        sets = list(map(set, p.sets))
        if len(sets) > 1 and dice.style != "plain" and dice.chance(0.5):
            # Two sets trade elements. All counts stay, so counting cannot tell this from a yes.
            one, other = dice.sample(sets, 2)
            traded = {x for only in (one - other, other - one) for x in dice.shuffled([*only])[:1]}
            one ^= traded
            other ^= traded
        elif sets and p.elements:
            sets[dice.randrange(len(sets))] ^= {dice.randint(1, p.elements)}
        return _with(p, sets)

    def shape_ramp(self, dice: Dice, p: SetSystemProblem) -> Ramp:
        return Ramp(len(p.sets), lambda fewer: p.without("sets", range(fewer)))

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def system(elements: int, sets: Sequence[Iterable[int]]) -> Regular:
            return Regular({"elements": elements, "sets": sets}, len(sets) // 2)

        return {
            "sets and as many elements": lambda n: system(
                n, [[i + 1, (i + 1) % n + 1] for i in range(n)]
            ),
            "sets that overlap": lambda n: system(n + 2, [[1, i + 2] for i in range(n)]),
            "elements in a set": lambda n: system(n, [range(1, n + 1), [1], [n]]),
        }


def _with(p: SetSystemProblem, sets: Sequence[Iterable[int]]) -> SetSystemProblem:
    return p.rebuilt(sets=sets)
