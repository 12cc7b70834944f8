"""Ranks a tournament by putting first a player with the most wins among those left, trying every
tie. The best ranking can begin with a player who has fewer wins."""

from rsplay import FeedbackArcSet, algorithm


def tournament(g):
    """Exactly one arc joins any two vertices."""
    pairs = {frozenset(e) for e in g.edges if e[0] != e[1]}
    return len(pairs) == len(g.edges) == g.vertices * (g.vertices - 1) // 2


def upsets(g, only_top):
    known = {frozenset(): []}

    def rank(left):
        if left not in known:
            lost = {v: [] for v in sorted(left)}
            for u, v in g.edges:
                if u in left and v in left:
                    lost[v].append((u, v))
            fewest = min(map(len, lost.values()))
            first = [v for v in lost if not only_top or len(lost[v]) == fewest]
            known[left] = min((lost[v] + rank(left - {v}) for v in first), key=len)
        return known[left]

    return rank(frozenset(g.vertex_range))


@algorithm(FeedbackArcSet, precondition=tournament)
def wrong(g):
    return upsets(g, True)


@algorithm(FeedbackArcSet, precondition=tournament)
def right(g):
    return upsets(g, False)


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [3, 1], [4, 1], [5, 1], [6, 1], [7, 1], [1, 8], [3, 2], [4, 2], [2, 5],
        [2, 6], [7, 2], [8, 2], [4, 3], [5, 3], [3, 6], [7, 3], [3, 8], [5, 4], [6, 4], [7, 4],
        [8, 4], [6, 5], [7, 5], [8, 5], [7, 6], [8, 6], [8, 7]],
}  # fmt: skip
