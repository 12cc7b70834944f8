"""2SAT by unit propagation, which never takes back more than one choice. The last try is wrong."""

from rsplay import Sat, algorithm


def two_literals(f):
    """No clause has more than two literals."""
    return all(len(clause) <= 2 for clause in f.clauses)


def propagated(f, true):
    """The literals with all that they force, or None if they falsify a clause."""
    for clause in f.clauses:
        if true.isdisjoint(clause):
            undecided = {literal for literal in clause if -literal not in true}
            if len(undecided) < 2:
                return propagated(f, true | undecided) if undecided else None
    return true


def model(f, signs):
    true = propagated(f, set())
    for v in range(1, f.variables + 1):
        if true is not None and not {v, -v} & true:
            true = next(filter(None, (propagated(f, true | {sign * v}) for sign in signs)), None)
    return None if true is None else sorted(true, key=abs)


@algorithm(Sat, precondition=two_literals, polynomial=True)
def either_value(f):
    """A choice that meets no conflict leaves the other clauses as they were, so it can stay."""
    return model(f, [1, -1])


@algorithm(Sat, precondition=two_literals, polynomial=True)
def true_unless_forced(f):
    """Wrong: a conflict shows only that this choice was bad."""
    return model(f, [1])
