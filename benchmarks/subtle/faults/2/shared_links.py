"""A long clause is shortened by a new variable that implies its first two literals, and clauses
share such variables. The table is keyed without signs, so different pairs get the same one."""

from rsplay import Sat, ThreeSat, reduction


def shortened(f, key):
    links, clauses = {}, []
    for clause in f.clauses:
        rest = sorted(set(clause), key=abs)
        while len(rest) > 3:
            a, b, *rest = rest
            link = links.setdefault((key(a), key(b)), f.variables + len(links) + 1)
            clauses.append([-link, a, b])
            rest.append(link)
        clauses.append(rest)
    return ThreeSat(f.variables + len(links), clauses)


@reduction(Sat, ThreeSat)
def wrong(p):
    return shortened(p, abs)


@reduction(Sat, ThreeSat)
def right(p):
    return shortened(p, int)


WITNESS = {"variables": 5, "clauses": [[1, 2, 3, 4], [-1, 2, 3, 5], [-2], [-3], [-4]]}
