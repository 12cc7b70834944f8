from problems import NumberProblem, OrderOf, WeightedVertexCover, one_for_each
from problems.dice import Dice
from problems.generators import generator_of
from problems.generators.fitting import fitted


class Windows(NumberProblem):
    releases: tuple = one_for_each("weights")
    deadlines: tuple = one_for_each("weights")
    certificate = OrderOf("weights")

    def faults(self, order):
        time = 0
        for job in order:
            time = max(time, self.releases[job]) + self.weights[job]
            if time > self.deadlines[job]:
                yield f"job {job} is late"


def test_deadlines_are_moved_to_the_ends_of_the_jobs_or_a_little_beyond():
    late, ends = Windows([2, 3, 1], [1, 0, 7], [0, 0, 0]), (3, 6, 8)
    found = {fitted(Dice(seed), late, [0, 1, 2], 6).deadlines for seed in range(40)}
    assert ends in found and len(found) > 5
    assert all(d >= end for each in found for d, end in zip(each, ends, strict=True))


def test_planting_succeeds_although_nothing_says_what_the_numbers_mean():
    samples = [generator_of(Windows).planted(Dice(seed, 3), 8) for seed in range(20)]
    assert all(p.accepts(certificate) for p, certificate in samples)


def test_the_list_of_weighted_graphs_names_its_weights():
    assert generator_of(WeightedVertexCover).distinct_unit == "vertices, with weights of 1 or 2"
