"""Claim: the decimal table from 3-SAT to subset sum takes any clause, given more slack numbers.
Wrong: the digit of a clause with ten literals overflows, and the next clause can make up for it."""

from rsplay import Knapsack, Sat, reduction


def table(f, base):
    clauses = [set(clause) for clause in f.clauses]
    digits = [base**place for place in range(len(clauses) + f.variables)]
    weights, target = [], 0
    for v, digit in enumerate(digits[len(clauses) :], 1):
        for literal in (v, -v):
            weights.append(digit + sum(d for d, c in zip(digits, clauses) if literal in c))
        target += digit
    for digit, clause in zip(digits, clauses):
        weights += [digit] * (len(clause) - 1)
        target += digit * max(len(clause), 1)
    return Knapsack(weights, target)


@reduction(Sat, Knapsack)
def wrong(f):
    return table(f, 10)


@reduction(Sat, Knapsack)
def right(f):
    return table(f, max([10, *(2 * len(clause) for clause in f.clauses)]))


WITNESS = {
    "variables": 10,
    "clauses": [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10], [-1, -2], *([-v] for v in range(1, 11))],
}
