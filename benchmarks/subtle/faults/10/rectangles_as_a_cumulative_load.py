"""Claim: rectangles fit if they can be placed along the width with no column loaded too high.
Wrong: that lets a rectangle be sliced, and the slices cannot always be lined up again."""

from itertools import combinations, permutations

from rsplay import ILP, RectangleProblem, reduction


class RectanglePacking(RectangleProblem):
    """Do the rectangles fit into the box, without turning or overlapping?"""

    def faults(self, corners):
        for i, j in combinations(range(len(self.rectangles)), 2):
            if self.overlap(corners, i, j):
                yield f"the rectangles {i} and {j} overlap"


def program(p, stacked):
    if any(w > p.width or h > p.height for w, h in p.rectangles):
        return ILP(1, [([(1, 1)], ">=", 2)], upper=[1])
    items, upper, rows = range(len(p.rectangles)), [], []
    widths, heights = [w for w, _ in p.rectangles], [h for _, h in p.rectangles]

    def new(most):
        upper.append(most)
        return len(upper)

    def ahead(first, second, gap, room):
        """A bit that puts the second variable at least the gap beyond the first."""
        bit = new(1)
        rows.append(([(first, 1), (second, -1), (bit, room + gap)], "<=", room))
        return bit

    x = [new(p.width - w) for w in widths]
    left = {(i, j): ahead(x[i], x[j], widths[i], p.width) for i, j in permutations(items, 2)}
    if stacked:
        y = [new(p.height - h) for h in heights]
        below = {(i, j): ahead(y[i], y[j], heights[i], p.height) for i, j in left}
        for i, j in combinations(items, 2):
            ways = [left[i, j], left[j, i], below[i, j], below[j, i]]
            rows.append(([(way, 1) for way in ways], ">=", 1))
    else:
        # The load is greatest at the left side of some rectangle.
        there = {pair: new(1) for pair in left}
        for i, j in left:
            ways = [left[j, i], ahead(x[i], x[j], 1, p.width), there[i, j]]
            rows.append(([(way, 1) for way in ways], ">=", 1))
        for i in items:
            load = [(there[i, j], heights[j]) for j in items if j != i]
            rows.append((load, "<=", p.height - heights[i]))
    return ILP(len(upper), rows, upper=upper)


@reduction(RectanglePacking, ILP)
def wrong(p):
    return program(p, stacked=False)


@reduction(RectanglePacking, ILP)
def right(p):
    return program(p, stacked=True)


WITNESS = {
    "width": 6,
    "height": 8,
    "rectangles": [[4, 4], [3, 3], [5, 1], [3, 1], [2, 1], [1, 1], [1, 2], [2, 3], [1, 4]],
}
