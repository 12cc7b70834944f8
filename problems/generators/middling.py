"""Values for a problem's declared fields that leave a real choice.

With no terminals, more machines than jobs or room for everything, any method is right. Such corners
are soon tried. A subtle fault needs an instance on which it is hard to tell what is best.
"""

from collections.abc import Sequence

from problems.dice import Dice
from problems.generators.declared import open_fields
from problems.generators.families.numbers import comparable
from problems.generators.generator import Data
from problems.shapes.declared import REQUIRED, Number, OneForEach, SomeOf
from problems.shapes.numbers import NumberProblem
from problems.shapes.shaped import ShapedProblem


def middling_fields(dice: Dice, p: ShapedProblem) -> Data:
    """New values for most of the fields. What is optional is often left out."""
    values, numbers = Data(), p.weights if isinstance(p, NumberProblem) else ()
    for name, kind in open_fields(type(p)).items():
        is_left_out = kind.default is not REQUIRED and dice.chance(0.3)
        if isinstance(kind, SomeOf):
            items = dice.shuffled(p.items_of(kind.part))
            share = (
                0 if is_left_out else dice.uniform(0.3, 0.75 if kind.default is REQUIRED else 0.5)
            )
            values[name] = items[: round(share * len(items))]
        elif isinstance(kind, OneForEach) and not kind.signed:
            count = len(p.items_of(kind.part))
            if is_left_out:
                values[name] = None
            elif dice.chance(0.5):
                pool = comparable(dice, dice.choice([2, 3, count + 1]))
                values[name] = dice.choices(pool, k=count)
            numbers = numbers or values.get(name) or getattr(p, name)
    return values | middling_numbers(dice, p, numbers)


def middling_numbers(dice: Dice, p: ShapedProblem, numbers: Sequence[int]) -> Data:
    """Each single number counts a few of the items, or is the sum of a few of these `numbers`."""
    values, items = Data(), len(p.items_of(p.certificate.part))
    fields = open_fields(type(p)).items()
    singles = [name for name, kind in fields if isinstance(kind, Number) and not kind.signed]
    for name in singles:
        may_count = len(singles) > 1 and dice.chance(0.3)
        if p.counts_labels(name) or not numbers or may_count:
            values[name] = min(dice.randint(2, max(2, items // 2)), dice.choice([3, 4, items]))
        else:
            values[name] = _share_of(dice, list(map(abs, numbers)))
    return values


def _share_of(dice: Dice, numbers: list[int]) -> int:
    few = dice.shuffled(numbers)[: dice.choice([2, 3, 3, 4, len(numbers) // 2])]
    even = -(-sum(numbers) // dice.choice([2, 3, 3, 4]))
    return max(dice.choice([sum(few), even]) + dice.choice([0, 0, 0, 1, -1]), *numbers)
