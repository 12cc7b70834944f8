"""Claim: for three equal parts, take the oracle's third with the largest or the smallest weight.
Wrong: some third with that weight leaves a rest that can be halved, but not every such third."""

from rsplay import Knapsack, NumberProblem, VectorOf, turing_reduction


class EqualThirds(NumberProblem):
    """Can the weights be split into three parts of equal sum?"""

    certificate = VectorOf("weights", range(3))

    def faults(self, part):
        sums = [sum(self.weights[i] for i in self.positions if part[i] == p) for p in range(3)]
        if len(set(sums)) > 1:
            yield f"the sums are {sums}"


@turing_reduction(EqualThirds, Knapsack, calls=4)
def wrong(p, ask):
    weights = sorted(p.weights)
    third, odd = divmod(sum(weights), 3)
    if odd or not third or weights[-1] > third:
        return not any(weights)
    for anchor, others in ((weights[-1], weights[:-1]), (weights[0], weights[1:])):
        company = ask.certificate(Knapsack(others, third - anchor))
        if company is None:
            return False
        if ask(Knapsack([w for i, w in enumerate(others) if i not in company], third)):
            return True
    return False


@turing_reduction(EqualThirds, Knapsack, calls=4)
def right(p, ask):
    """One question with a digit for each of two parts, and one for the choice of each weight."""
    third, odd = divmod(sum(p.weights), 3)
    base = sum(p.weights) + 1
    tags = [base * base * 4**i for i in p.positions]
    choices = [tag + w * digit for tag, w in zip(tags, p.weights) for digit in (0, 1, base)]
    return not odd and ask(Knapsack(choices, sum(tags) + third + third * base))


WITNESS = {
    "weights": [3, 4, 5, 6, 7, 7, 8, 8],
}
