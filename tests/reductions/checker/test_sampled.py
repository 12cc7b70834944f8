"""The kind that draws middling instances by the thousand."""

from itertools import accumulate

from problems import Knapsack, Minimize, NumberProblem, OrderOf, Partition, VertexCover
from reductions import algorithm, reduction
from reductions.checker.plan import Batch
from reductions.checker.sandbox.steps import StepCounter
from reductions.checker.search import check_restated


def sampled(checked, steps):
    def plan(number, seed, progress, _workers):
        return [Batch("sampled", steps, 30_000, seed, 2, number, progress)]

    return check_restated(checked, lambda same: same, plan, {"passes": 1})


def is_similar(p):
    return max(p.weights, default=0) <= 2 * min(p.weights, default=0)


def test_many_copies_of_a_few_numbers_are_drawn():
    """Five 3s balance three 5s, and no split into four and four does."""

    @reduction(Partition, Knapsack, precondition=is_similar)
    def equally_many(p):
        total = sum(p.weights)
        big = 2 * total + 1
        return Knapsack([2 * w + big for w in p.weights], total + big * (len(p.weights) // 2))

    assert sampled(equally_many, 3_000_000).fault == "yes-became-no"


def test_instances_that_a_rule_leaves_alone_are_seldom_decided():
    @reduction(VertexCover, VertexCover)
    def never_fires(g):
        return g

    @reduction(VertexCover, VertexCover)
    def always_fires(g):
        return VertexCover(g.vertices + 1, g.edges, g.k)

    alone, changed = (sampled(each, 200_000).tried["yes"] for each in (never_fires, always_fires))
    assert alone < changed * 2 / 3


def test_a_rule_that_needs_a_small_bound_is_not_sieved_out():
    """A glance has the loosest bound, with which this rule never fires."""

    @reduction(VertexCover, VertexCover)
    def many_edges_are_too_many(g):
        return VertexCover(2, [[1, 2]], 0) if 2 < g.k < len(g.edges) / 4 else g

    assert sampled(many_edges_are_too_many, 500_000).fault == "yes-became-no"


def test_a_map_is_never_glanced_at_without_a_bound():
    def squared_ends(p, order):
        return sum(end * end for end in accumulate(p.weights[job] for job in order))

    class SquaredEnds(NumberProblem):
        certificate = OrderOf("weights")
        objective = Minimize(squared_ends, bound="limit")

    assert SquaredEnds([1, 2, 3]).objective_span() is None

    @reduction(SquaredEnds, SquaredEnds)
    def doubled(p):
        return SquaredEnds([2 * weight for weight in p.weights], 4 * p.limit)

    report = sampled(doubled, 300_000)
    assert report.fault is None and report.tried["yes"] > 0


def test_most_calls_of_a_quick_algorithm_are_not_counted(monkeypatch, tmp_path):
    log, run = tmp_path / "calls", StepCounter.run

    def noted(self, *arguments):
        with log.open("a") as file:
            file.write(".")
        return run(self, *arguments)

    monkeypatch.setattr(StepCounter, "run", noted)

    @algorithm(VertexCover, ratio=2)
    def matching(g):
        cover = set()
        for edge in g.edges:
            cover |= set(edge) if cover.isdisjoint(edge) else set()
        return sorted(cover)

    decided = sampled(matching, 700_000).tried["yes"]
    assert 0 < len(log.read_text()) < decided / 2
