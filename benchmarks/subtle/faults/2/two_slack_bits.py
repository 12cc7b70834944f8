"""An element's surplus of covering sets is absorbed by two slack bits. A best cover may hold an
element five times or more."""

from rsplay import QUBO, SetCover, reduction


def coverable(p):
    return all(p.holders())


def energy(p, slack_bits):
    top, penalty = len(p.sets), sum(p.costs) + 1
    terms = [(i, i, cost) for i, cost in enumerate(p.costs, 1)]
    for holders in p.holders():
        bits = slack_bits((len(holders) - 1).bit_length())
        row = [(i + 1, 1) for i in holders] + [(top + b + 1, -(2**b)) for b in range(bits)]
        top += bits
        terms += [(i, j, penalty * a * b) for i, a in row for j, b in row]
        terms += [(i, i, -2 * penalty * a) for i, a in row]
    return QUBO(top, terms)


@reduction(SetCover, QUBO, precondition=coverable, optimum=True, keeps_answer=False)
def wrong(p):
    return energy(p, lambda needed: min(needed, 2))


@reduction(SetCover, QUBO, precondition=coverable, optimum=True, keeps_answer=False)
def right(p):
    return energy(p, lambda needed: needed)


@wrong.back
def wrong_back(p, bits):
    return [i for i in p.positions if bits[i]]


@right.back
def right_back(p, bits):
    return [i for i in p.positions if bits[i]]


WITNESS = {"elements": 6, "sets": [[1, 2], [1, 3], [1, 4], [1, 5], [1, 6]], "k": 5}
