"""Lists of numbers with a structure: equal, nearly equal, sums of one another, about to carry."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from problems.dice import WORD_SIZES, Dice

_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53)


def famous_numbers() -> Iterator[list[int]]:
    """The regular lists, short ones first."""
    for n in range(1, 14):
        yield from ([value] * n for value in (1, 2, 3))
        yield list(range(1, n + 1))
        yield [2**i for i in range(n)]
        yield [1] * (n - 1) + [n + 1]
        yield [2] * (n - 1) + [1]
        yield _fibonacci(n)
        yield list(_PRIMES[:n])
        yield _against_longest_first(n)
        yield [n // 2 + 1] * (n // 2) + [n // 2] * (n // 2 + 1)


def patterned(dice: Dice, count: int) -> list[int]:
    """So many numbers of one family, now and then stretched, shifted or slightly disturbed."""
    if not count:
        return []
    numbers = dice.choice(_FAMILIES)(dice, count)[:count]
    if dice.chance(0.2):
        factor = dice.choice([2, 2, 3, 5, 10, _landmark(dice)])
        numbers = [factor * number for number in numbers]
    if dice.chance(0.12):
        # So large a share in each that only the count of the chosen ones matters at first.
        offset = dice.choice([sum(numbers), max(numbers), _landmark(dice)])
        numbers = [offset + number for number in numbers]
    if dice.chance(0.25):
        numbers[-1] = _closing(dice, numbers[:-1])
    if dice.chance(0.2):
        at = dice.randrange(count)
        numbers[at] = dice.choice([0, 1, dice.nudged(numbers[at]), dice.nudged(numbers[at])])
    return dice.choice([numbers, sorted(numbers), sorted(numbers)[::-1], dice.shuffled(numbers)])


def uneven(dice: Dice, count: int, likeliest: Sequence[int] = ()) -> list[int]:
    """Small weights, but for a few that are far larger or 0, mostly at the `likeliest` places."""
    numbers = dice.choices(dice.choice([[1], [1], [1], [1, 2], [0, 1], [1, 2, 3, 5]]), k=count)
    places = likeliest if likeliest and dice.chance(0.7) else range(count)
    for place in dice.shuffled(places)[: dice.choice([1, 1, 1, 2, 3])] if count else ():
        numbers[place] = dice.choice([0, count, 10, 100, 100, 1000])
    return numbers


def telling_total(dice: Dice, numbers: list[int]) -> int:
    """A target or a capacity at which something changes: some sum of the numbers, or next to it."""
    ordered, total = sorted(numbers) or [0], sum(numbers)
    cut, some = dice.randint(0, len(ordered)), sum(dice.some(numbers, dice.share()))
    runs = [sum(ordered[:cut]), sum(ordered[cut:]), sum(dice.choices(ordered, k=cut))]
    shares = [total // 2, total // 3, total, ordered[-1], dice.randint(0, max(0, total))]
    return max(0, dice.choice([some] * 5 + runs + shares) + dice.choice([0, 0, 0, 0, 1, -1]))


def _closing(dice: Dice, numbers: list[int]) -> int:
    """One more number, with which the list splits evenly, or just fails to."""
    lead = abs(sum(numbers) - 2 * sum(dice.some(numbers, dice.choice([0, 0.3, 0.5, 0.5]))))
    return max(0, lead + dice.choice([0, 0, 0, 2, -2, 1]))


def _landmark(dice: Dice) -> int:
    """A power of 2 or of 10; where the dice are long, the size of a machine's word."""
    words = [1 << size for size in WORD_SIZES if size <= dice.bits + 1][-2:]
    powers: list[int] = [
        1 << dice.randint(1, max(4, dice.bits)),
        10 ** dice.randint(1, 2 + dice.bits // 4),
    ]
    return dice.choice([*powers, *words, *filter(None, dice.favourites[:8])])


def _fibonacci(n: int, first: int = 1, second: int = 2) -> list[int]:
    numbers = [first, second]
    while len(numbers) < n:
        numbers.append(numbers[-1] + numbers[-2])
    return numbers[:n]


def _against_longest_first(n: int) -> list[int]:
    """Graham's lists, such as 3, 3, 2, 2, 2, which the greedy rule spreads worst."""
    machines = max(1, n // 2)
    return [max(machines, 2 * machines - 1 - i // 2) for i in range(n)]


def _geometric(dice: Dice, n: int) -> list[int]:
    base, copies, off = dice.choice([2, 2, 3, 10]), dice.randint(1, 3), dice.choice([0, 0, 1, -1])
    return [base ** (i // copies) + off for i in range(n)]


def _growing(dice: Dice, n: int) -> list[int]:
    """Each is about the sum of all before it, which is where greedy choice stops being right."""
    numbers, least = [dice.randint(1, 3)], dice.choice([1, 0, -1, -2])
    while len(numbers) < n:
        numbers.append(max(1, sum(numbers) + dice.randint(least, 2)))
    return numbers


def _sums_of_others(dice: Dice, n: int) -> list[int]:
    numbers = dice.numbers(dice.randint(2, 3))
    while len(numbers) < n:
        numbers.append(sum(dice.sample(numbers, dice.randint(2, min(3, len(numbers))))))
    return numbers


def _carrying(dice: Dice, n: int) -> list[int]:
    base, places = dice.choice([2, 4, 10, 10, 16]), range(dice.randint(1, 4))
    digits = dice.choice([[0, 1], [0, base - 1], [base // 2, 0], [1, base // 2, base - 1]])
    return [sum(dice.choice(digits) * base**place for place in places) for _ in range(n)]


def _equal_groups(dice: Dice, n: int) -> list[int]:
    """Groups of the same sum, which may be of very different lengths."""
    total = 2 * n + dice.number()
    numbers: list[int] = []
    for group in dice.split(range(n), min(n, dice.choice([2, 2, 3, max(1, n // 3)]))):
        cuts = [0, *sorted(dice.randint(1, total - 1) for _ in group[1:]), total]
        numbers += (cuts[i + 1] - cuts[i] for i in range(len(group)))
    return numbers


def _around(dice: Dice, n: int, centre: int) -> list[int]:
    reach = dice.choice([1, 1, 2, n])
    return [max(0, centre + dice.randint(-reach, reach)) for _ in range(n)]


def _progression(dice: Dice, n: int) -> list[int]:
    return list(accumulate([dice.randint(0, 9)] + [dice.randint(1, 4)] * n))


def _in_pairs(dice: Dice, n: int) -> list[int]:
    return [number for number in dice.numbers(n) for _ in range(2)]


_FAMILIES: list[Callable[[Dice, int], list[int]]] = [
    lambda dice, n: dice.numbers(n),
    lambda dice, n: [dice.randint(1, n + 2) for _ in range(n)],
    lambda dice, n: dice.sample(range(1, 3 * n + 2), n),
    lambda dice, n: [dice.number()] * n,
    lambda dice, n: dice.choices([dice.randint(1, 12) for _ in range(dice.randint(2, 3))], k=n),
    lambda dice, n: [1 << dice.randrange(n) for _ in range(n)],
    lambda dice, n: [(i + 1) ** 2 for i in range(n)],
    lambda dice, n: dice.choices(_PRIMES[: n + 2], k=n),
    lambda dice, n: [dice.choice([1, 2, 3, dice.number() + 4 * n]) for _ in range(n)],
    lambda dice, n: [2 ** (n - 1) - 2**i // 2 for i in range(n)],  # hardly two sums are equal
    lambda dice, n: _fibonacci(n, dice.randint(1, 3), dice.randint(1, 4)),
    lambda dice, n: _against_longest_first(n),
    lambda dice, n: _around(dice, n, _landmark(dice) // dice.choice([1, 1, 2, 3, n])),
    lambda dice, n: _around(dice, n, dice.number() + n),
    _progression,
    _geometric,
    _growing,
    _sums_of_others,
    _carrying,
    _equal_groups,
    _equal_groups,
    _in_pairs,
]
