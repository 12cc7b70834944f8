"""Seeded instances whose answers are known by construction or by a method of their own."""

from collections.abc import Iterator
from random import Random

from problems import RS, Activity, Knapsack, Pll, Seq, Term, ThreePartition


def knapsack(rng: Random, count: int, largest: int, answer: bool) -> Knapsack:
    """A yes is planted. A no has a target that no subset can reach modulo 7.

    All weights but two are multiples of 7 and those two are 1 more than one, so the weights have no
    common divisor that would give the no away.
    """
    if answer:
        weights = [rng.randint(1, largest) for _ in range(count)]
        return Knapsack(weights, sum(rng.sample(weights, count // 2)))
    weights = [7 * rng.randint(1, largest // 7 - 1) + (i < 2) for i in range(count)]
    rng.shuffle(weights)
    return Knapsack(weights, sum(weights) // 14 * 7 + 4)


def three_partition(rng: Random, triples: int, bound: int, answer: bool) -> ThreePartition:
    """A yes is planted. A no is a yes with one unit moved, until exhaustive search finds none."""
    low, high = bound // 4 + 1, (bound - 1) // 2
    weights: list[int] = []
    while len(weights) < 3 * triples:
        first, second = rng.randint(low, high), rng.randint(low, high)
        if low <= bound - first - second <= high:
            weights += [first, second, bound - first - second]
    rng.shuffle(weights)
    while not answer and _splits_into_triples(sorted(weights), bound):
        giver, taker = rng.sample(range(len(weights)), 2)
        if weights[giver] > low and weights[taker] < high:
            weights[giver] -= 1
            weights[taker] += 1
    return ThreePartition(weights, bound)


def _splits_into_triples(weights: list[int], bound: int) -> bool:
    if not weights:
        return True
    *rest, largest = weights
    for second in set(rest):
        others = rest[:]
        others.remove(second)
        if (third := bound - largest - second) <= second and third in others:
            others.remove(third)
            if _splits_into_triples(others, bound):
                return True
    return False


def disguises(rng: Random, image: RS) -> Iterator[tuple[str, RS]]:
    """An image of free activities beside a chain, in other forms that keep its answer."""
    assert image.limit is not None
    free = [each for each in image.term.operands if isinstance(each, Activity)]
    (chain,) = (each for each in image.term.operands if isinstance(each, Seq))
    own = free[0].resource
    other = next(each.resource for each in chain.occurrences() if each.resource != own)

    def renamed(term: Term) -> Term:
        if isinstance(term, Activity):
            return Activity(f"x{term.name}", 7 if term.resource == own else "oven", term.duration)
        return term.with_operands(map(renamed, term.operands))

    shuffled = [*free, chain]
    rng.shuffle(shuffled)
    yield "shuffled and renamed", RS(renamed(Pll(*shuffled)), image.limit)
    yield "extra activity", RS(Pll(*shuffled, Activity("extra", other, 1)), image.limit)
    # The extra gap is exactly as long as an extra activity that fits in no other.
    wide = image.limit
    longer = Seq(*chain.operands, Activity("cut", own, 1), Activity("wait", other, wide))
    yield "extra separator", RS(Pll(*free, longer, Activity("big", own, wide)), 2 * wide + 1)


def random_term(rng: Random, count: int, resources: int = 3) -> Term:
    """A pll of random seqs and plls over `count` activities that last from 1 to 9."""
    names = iter(range(1, count + 1))

    def build(size: int, parallel: bool) -> Term:
        if size == 1:
            return Activity(f"P{next(names)}", f"r{rng.randrange(resources)}", rng.randint(1, 9))
        cuts = sorted(rng.sample(range(1, size), rng.randint(1, min(3, size - 1))))
        sizes = [b - a for a, b in zip([0, *cuts], [*cuts, size], strict=True)]
        return (Pll if parallel else Seq)(*(build(each, not parallel) for each in sizes))

    return build(count, parallel=True)
