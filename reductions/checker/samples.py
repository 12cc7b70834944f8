"""The instances that a round stands for. Everything here runs in the sandbox."""

from collections.abc import Iterator
from itertools import islice
from types import CodeType, FunctionType
from typing import Any

from problems import Problem
from problems.generators import Dice, Generator, Sample
from problems.generators.generator import Ramp
from reductions.checker.plan import Drawn, Recipe
from reductions.checker.referee import Referee
from reductions.checker.subjects import AnyReduction

_LARGEST_TINY_SIZE = 60
_LARGEST_AIMED_SIZE = 300
_LARGEST_ON_A_RAMP = 20  # items


def tiny_instances(generator: Generator[Any]) -> Iterator[tuple[int, Problem]]:
    """All instances with their sizes, smallest first."""
    for size in range(_LARGEST_TINY_SIZE):
        for instance in generator.tiny(size):
            yield size, instance


def recipes_of(drawn: Drawn, reduction: AnyReduction, has_numbers: bool) -> list[Recipe]:
    """The recipes of the round, the light ones first, so that a slow map meets no surprise."""
    recipes = list(drawn.recipes)
    if drawn.aimed and (constants := sorted(constants_of(reduction))):
        recipes = [_aimed(recipe, constants, has_numbers) for recipe in recipes]
    return sorted(recipes, key=lambda recipe: recipe.size * (recipe.bits + 8 if has_numbers else 1))


def samples_of(recipe: Recipe, generator: Generator[Any], referee: Referee) -> Iterator[Sample]:
    """A planted yes, near misses, an instance at random, and both sides of a ramp's turn."""
    dice = Dice(recipe.seed, recipe.bits, recipe.style, recipe.favourites)
    planted = generator.planted(dice, recipe.size)
    yield planted
    yield Sample(generator.near(dice, planted.instance))
    anything = generator.random(dice, recipe.size)
    yield Sample(anything)
    ramp = generator.ramp(dice, dice.choice([planted.instance, anything]))
    if ramp is None:
        yield Sample(generator.near(dice, planted.instance))
    elif recipe.size <= _LARGEST_ON_A_RAMP:
        yield from _either_side_of_the_turn(ramp, referee)


def constants_of(reduction: AnyReduction) -> set[int]:
    """The numbers in the code of the maps and of their helpers. A fault often waits beyond one."""
    things = code_and_constants(reduction.map_instance, reduction.map_forward, reduction.map_back)
    return {int(abs(x)) for x in things if type(x) in (int, float) and 3 < abs(x) < 2**300}


def code_and_constants(*functions: Any) -> Iterator[Any]:
    """All that the functions hold or name, and likewise their helpers in the first one's module."""
    pending, names, seen = list(functions), getattr(functions[0], "__globals__", {}), set()
    while pending:
        thing = pending.pop()
        if id(thing) in seen:
            continue
        seen.add(id(thing))
        yield thing
        if isinstance(thing, tuple | frozenset):
            pending += islice(thing, 20)
        elif isinstance(thing, CodeType):
            pending += [*thing.co_consts, *map(names.get, thing.co_names)]
        elif isinstance(thing, FunctionType) and thing.__globals__ is names:
            pending += [thing.__code__, thing.__defaults__]


def _aimed(recipe: Recipe, constants: list[int], has_numbers: bool) -> Recipe:
    dice = Dice(recipe.seed)
    constant = dice.choice(constants)
    if constant <= _LARGEST_AIMED_SIZE and (not has_numbers or dice.chance(0.4)):
        return recipe._replace(size=constant + dice.randint(0, 2))
    if constant <= _LARGEST_AIMED_SIZE and dice.chance(0.3):
        return recipe._replace(bits=constant + dice.randint(0, 1))  # it may be an exponent
    favourites = (constant - 1, constant, constant, constant + 1, dice.choice(constants))
    return recipe._replace(style="favourites", favourites=favourites)


def _either_side_of_the_turn(ramp: Ramp, referee: Referee) -> Iterator[Sample]:
    """Bisect. The last yes has nothing to spare, and the first no only just fails."""
    low, high, sides = 0, ramp.last, {}
    enough = referee.spent + referee.effort
    while low <= high and referee.spent < enough:
        middle = (low + high) // 2
        ruling = referee.source(instance := ramp.at(middle))
        if ruling.answer == "unknown":
            break
        sides[ruling.answer] = Sample(instance, ruling.certificate)
        low, high = (middle + 1, high) if ruling.answer == "yes" else (low, middle - 1)
    yield from sides.values()
