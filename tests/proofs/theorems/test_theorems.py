"""Each theorem fails when the code or the claim under it is broken. CI runs them unbroken."""

from dataclasses import replace
from itertools import chain

import pytest
import z3

from deciders import schedules
from deciders.scheduling import term_self_reduction
from deciders.scheduling.budgets.tables import Tables
from deciders.scheduling.classes import shifts
from problems import Pll, Project, Seq
from problems.scheduling import verifier
from problems.terms import calculus as rules
from proofs.induction import N, by_induction, recursive
from proofs.theorem import Run
from proofs.theorems import (
    THEOREMS,
    budgets,
    calculus,
    classes,
    composition,
    errata,
    hardness,
    separator,
    theorems,
    variants,
)


def with_more_time(original):
    return replace(
        original, map_instance=lambda p: (image := original(p)).with_limit(image.limit + 1)
    )


def seq_becomes_pll(term):
    return [("flatten-seq", Pll(*term.operands))] if isinstance(term, Seq) else []


def nothing_pinned(self, node, start):
    return self.term, ()


def counting_up(term, oracle, on_step):
    return next(limit for limit in range(200) if on_step(limit) or oracle(term, limit))


def twice(*arguments, **options):
    return chain(schedules(*arguments, **options), schedules(*arguments, **options))


BREAKS = {
    "membership": (verifier, "_capacity_violations", lambda *_: []),
    "knapsack-reduces-to-rs": (hardness, "knapsack_to_rs", with_more_time(hardness.knapsack_to_rs)),
    "strong-hardness": (
        hardness,
        "three_partition_to_rs",
        with_more_time(hardness.three_partition_to_rs),
    ),
    "gadgets-compose": (composition, "fine", lambda i: z3.IntVal(0)),
    "number-from-decision": (variants, "makespan_by_binary_search", counting_up),
    "schedule-from-number": (term_self_reduction.PartialSchedule, "query", nothing_pinned),
    "calculus-is-sound": (rules, "_applicable_rules", seq_becomes_pll),
    "calculus-terminates": (rules, "_applicable_rules", lambda term: []),
    "scan-line": (calculus, "schedules", twice),
    "classes-are-nested": (shifts, "first_period", lambda mode: mode),
    "posets-need-not-be-active": (classes, "FIGURE_9", classes.FIGURE_9.replace("r=2", "r=1")),
    "minimum-consumption-rises": (Tables, "mc", property(lambda tables: tables.sc)),
    "feasibility-bound": (Tables, "mci", property(lambda tables: tables.sc)),
    "normalization": (
        budgets,
        "normalized",
        lambda p: Project([replace_uses(t) for t in p.activities], horizon=5),
    ),
    "erratum-large-target": (errata, "knapsack_to_rs", with_more_time(errata.knapsack_to_rs)),
    "erratum-call-bound": (errata, "makespan_by_binary_search", counting_up),
    "erratum-self-reduction": (term_self_reduction.PartialSchedule, "query", nothing_pinned),
    "erratum-example-3": (errata, "EXAMPLE_3", errata.EXAMPLE_3.replace("P5(a", "P5(e")),
    "erratum-example-2": (errata, "EXAMPLE_2_BUDGETS", errata.EXAMPLE_2_BUDGETS[:2]),
    "erratum-design-size": (errata, "LEVELS", errata.LEVELS | {"PF": 3}),
}


def replace_uses(task):
    return type(task)(task.name, task.modes[0].duration, after=task.after)


@pytest.mark.parametrize("theorem", theorems(), ids=lambda theorem: theorem.name)
def test_a_broken_theorem_fails(theorem, monkeypatch, rsplay):
    monkeypatch.setattr(*BREAKS[theorem.name])
    outcome = rsplay("prove", theorem.name, "--json")
    assert (outcome.status, outcome.json["theorems"][0]["holds"]) == (1, False)


def test_without_time_nothing_holds(rsplay):
    outcome = rsplay("prove", "--time-limit", 0, "--json")
    assert outcome.status == 3
    assert not any(each["holds"] or each["shown"] for each in outcome.json["theorems"])
    assert "proved" not in rsplay("prove", "number-from-decision", "--time-limit", 0).out


@pytest.mark.parametrize(
    ("name", "module", "definition", "wrong"),
    [
        ("knapsack-reduces-to-rs", separator, "apart", lambda *_: z3.BoolVal(True)),
        ("knapsack-reduces-to-rs", separator, "apart", lambda s, w, a, b: z3.Or(s + w < a, b < s)),
        ("minimum-consumption-rises", budgets, "induced_start", lambda es, t, lp: es - t),
    ],
    ids=["activities may overlap", "activities may not touch", "successors start earlier"],
)
def test_an_induction_fails_on_a_wrong_definition(name, module, definition, wrong, monkeypatch):
    monkeypatch.setattr(module, definition, wrong)
    monkeypatch.setattr(Run, "for_all", lambda *_: None)
    monkeypatch.setattr(hardness, "_keeps_the_answer", lambda *_: None)
    assert THEOREMS[name].run().holds is False


@recursive(0)
def triangle(n):
    return triangle(n) + n + 1


@pytest.mark.parametrize(
    ("lemma", "using", "holds"),
    [
        (lambda n: triangle(n) >= n, [], True),
        (lambda n: triangle(n) > n, [], False),  # only the step holds
        (lambda n: triangle(n) <= 1000, [], False),  # only the beginning holds
        (lambda n: triangle(n) <= 1000, [N < 0], False),
    ],
)
def test_an_induction_needs_its_beginning_and_its_step(lemma, using, holds):
    run = Run()
    by_induction(run, "a claim", lemma, using=using)
    assert run.holds is holds
