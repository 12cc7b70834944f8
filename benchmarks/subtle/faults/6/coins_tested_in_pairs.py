"""Greedy change is trusted if it is no worse on the first multiple of each coin that reaches a
larger one. The amounts on which it fails can all need a mixture of coins."""

from itertools import combinations

from rsplay import Minimize, NumberProblem, VectorOf, algorithm


class Change(NumberProblem):
    """Can at most k coins pay the amount? What the listed coins leave is paid in ones."""

    amount: int
    certificate = VectorOf(
        "weights", lambda p, i: range(p.amount // p.weights[i] + 1 if p.weights[i] else 1)
    )
    objective = Minimize(
        lambda p, x: p.amount + x.total([1 - w for w in p.weights]),
        bound="k",
        span=lambda p: (0, p.amount),
    )

    def faults(self, x):
        if x.total(self.weights) > self.amount:
            yield "the coins are worth more than the amount"


def greedy(coins, amount):
    counts = [0] * len(coins)
    for i in sorted(range(len(coins)), key=lambda i: -coins[i]):
        if coins[i]:
            counts[i], amount = divmod(amount, coins[i])
    return counts


def greedy_passes_on_pairs_of_coins(p):
    coins = sorted({1, *p.weights} - {0})
    return all(
        sum(greedy(coins, count * a)) <= count
        for a, b in combinations(coins, 2)
        for count in [-(-b // a)]
    )


@algorithm(Change, precondition=greedy_passes_on_pairs_of_coins)
def wrong(p):
    return greedy(p.weights, p.amount)


WITNESS = {
    "weights": [3, 4, 5],
    "amount": 7,
}
