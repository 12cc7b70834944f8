"""All variants of every problem against brute force. A new problem joins by existing.

Brute force is the verifier on every candidate. It shares nothing with the tuned deciders, the
backtracking, the constraints or the oracle algorithms.
"""

from itertools import islice
from math import ceil, log2

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from deciders import certificates, decide, optimum_via_decision, solve, solve_via
from deciders.general.constraints import has_constraints
from problems import PROBLEMS, SchedulingProblem, instances_of
from problems.objectives import objective_of
from problems.problem import plain
from tests.small_instances import small_instances

MOST_CANDIDATES = 3_000
# A binary search over long numbers takes hundreds of decisions, and these prune little.
LARGEST = {
    "quadratic-assignment": 4,
    "multiple-knapsack": 5,
    "graph-bisection": 5,
    "longest-path": 5,
}
each_problem = pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)


def value_of(instance, certificate):
    if isinstance(instance, SchedulingProblem):
        return instance.makespan(certificate)
    return instance.objective_value(certificate)


def solved_instances(problem):
    """Small instances, each with all certificates that it has without its bound."""
    objective, is_timed = objective_of(problem), issubclass(problem, SchedulingProblem)
    most = 3 if is_timed else LARGEST.get(problem.name, 7)
    drawn = [small_instances(problem, 40, 42, most, bits=1 if is_timed else 3)]
    drawn += [] if is_timed else [small_instances(problem, 0, 18, most - 1, bits=100)]
    for instance in (each for some in drawn for each in some):
        free = objective.bounded(instance, None) if objective else instance
        candidates = list(islice(free.candidates(), MOST_CANDIDATES))
        if len(candidates) < MOST_CANDIDATES:
            yield instance, list(filter(free.accepts, candidates))


def engines_of(problem):
    if issubclass(problem, SchedulingProblem):
        return ["auto", "enumerator"]
    return ["auto", "backtracking", *["constraints"] * has_constraints(problem)]


@each_problem
def test_the_three_variants(problem):
    answers = set()
    for number, (instance, valid) in enumerate(solved_instances(problem)):
        objective = objective_of(instance)
        is_yes = any(map(instance.accepts, valid))
        answers.add(is_yes)
        best = None
        if objective and valid:
            best = (min if objective.sign > 0 else max)(value_of(instance, c) for c in valid)
        status = "infeasible" if not valid else "optimal" if objective else "feasible"
        free = objective.bounded(instance, None) if objective else instance
        results = [solve_via(instance, "decision", workers=1)]
        results += [solve_via(instance, "number", workers=1)] if objective else []
        for engine in engines_of(problem):
            is_slow = engine == "constraints"
            if not is_slow or (number % 3 == 0 and instance.measurements().get("bits", 0) < 20):
                assert bool(decide(instance, engine=engine, workers=1)) == is_yes, instance
                results.append(solve(instance, engine=engine, workers=1))
        for found in results:
            assert (found.status, found.value, found.bound) == (status, best, best), instance
            if valid:
                assert free.accepts(found.certificate), instance
                assert not objective or value_of(instance, found.certificate) == best, instance
        if objective:
            searched = optimum_via_decision(instance, workers=1)
            assert (searched.status, searched.value) == (status, best), instance
            is_timed = isinstance(instance, SchedulingProblem)
            if span := (0, instance.latest_end()) if is_timed else instance.objective_span():
                # Having no certificate at all is one more possible outcome.
                assert searched.oracle_calls <= ceil(log2(span[1] - span[0] + 2)), instance
    assert answers == {True, False}


@each_problem
def test_every_certificate_is_listed_once(problem):
    most = 0
    for instance, valid in solved_instances(problem):
        objective = objective_of(instance)
        if isinstance(instance, SchedulingProblem):
            if not any(network.has_budgets for network in instance.networks()):
                active = list(certificates(instance))
                assert bool(active) == any(map(instance.accepts, valid)), instance
                assert all(each in valid and active.count(each) == 1 for each in active), instance
                most = max(most, len(active))
            continue
        within = [plain(each) for each in valid if instance.accepts(each)]
        listed = [plain(each) for each in islice(certificates(instance), MOST_CANDIDATES)]
        assert len(set(map(repr, listed))) == len(listed) and all(map(instance.accepts, listed))
        most = max(most, len(listed))
        if len(listed) < MOST_CANDIDATES:
            # The candidates of a labelling use no more labels than there are items.
            spare = getattr(instance.certificate, "count", None) is not None
            assert all(each in listed for each in within), instance
            assert len(listed) == len(within) or (spare and len(listed) > len(within)), instance
            if objective and within:
                values = [value_of(instance, each) for each in within]
                best = (min if objective.sign > 0 else max)(values)
                optimal = len(list(certificates(instance, optimal=True)))
                # Spare labels add to the best too, unless the objective counts the labels.
                has_spare = spare and instance.certificate.count != objective.bound
                assert optimal == values.count(best) or (has_spare and optimal > values.count(best))
    assert most > 1


@each_problem
@settings(max_examples=12)
@given(data=st.data())
def test_instances_from_the_strategy_survive_json(problem, data):
    instance = data.draw(instances_of(problem, max_size=5))
    assert type(instance) is problem and problem.from_json(instance.to_json()) == instance
