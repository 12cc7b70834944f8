"""Claim: once every edge left lies in a clique of k vertices, a greedy clique reaches that size.
Wrong: the edges of a smaller maximal clique may each lie in a different large one."""

from rsplay import Clique, turing_reduction


def extends(g, members, ask):
    """Whether the clique `members` lies in a clique of k vertices."""
    common = set.intersection(*(set(g.neighbours(v)) for v in members))
    name = {v: i for i, v in enumerate(sorted(common), 1)}
    edges = [(name[u], name[v]) for u, v in g.edges if u in name and v in name]
    wanted = g.k - len(members)
    return wanted <= 0 or (wanted <= len(name) and ask(Clique(len(name), edges, wanted)))


def grown(g, fits):
    chosen = []
    for v in g.vertex_range:
        if all(g.adjacent(u, v) for u in chosen) and fits(chosen, v):
            chosen.append(v)
    return chosen if chosen or g.k == 0 else None


@turing_reduction(Clique, Clique, certificate=True, oracle="decision")
def wrong(g, ask):
    def fits(chosen, v):
        return extends(g, [v], ask) and all(extends(g, [u, v], ask) for u in chosen)

    return grown(g, fits)


@turing_reduction(Clique, Clique, certificate=True, oracle="decision")
def right(g, ask):
    return grown(g, lambda chosen, v: extends(g, [*chosen, v], ask))


WITNESS = {
    "vertices": 9,
    "edges": [
        *([1, 2], [1, 4], [1, 5], [2, 4], [2, 5], [4, 5]),
        *([1, 3], [1, 6], [1, 7], [3, 6], [3, 7], [6, 7]),
        *([2, 3], [2, 8], [2, 9], [3, 8], [3, 9], [8, 9]),
    ],
    "k": 4,
}
