"""Partially renewable resources."""

from collections.abc import Callable

import z3

from deciders.budgets.tables import Integers, Tables
from problems import Project
from problems.scheduling.normal_form import normalized
from proofs.small import feasible, small_budget_projects
from proofs.theorem import Run, theorem

_SOURCE = "Böttcher, Drexl, Kolisch and Salewski (1996)"


@theorem("proved", f"{_SOURCE}, Properties 1 and 2", "that a sum of rising terms rises")
def minimum_consumption_rises(run: Run) -> None:
    """MC and MCI do not fall as the start time grows.

    MC(t) is the smaller of SC(t) and MC(t + 1). MCI is a sum of values of MC, each at a time that
    does not fall as t grows.
    """
    sc, later, t, earliest, path = z3.Ints("sc later t earliest path")
    run.valid("min(SC(t), MC(t + 1)) ≤ MC(t + 1)", [], z3.If(sc < later, sc, later) <= later)
    induced = [z3.If(earliest > start + path, earliest, start + path) for start in (t, t + 1)]
    run.valid("max(ES, t + LP) does not fall", [], induced[0] <= induced[1])

    def rises(table: Callable[[Tables], Integers]) -> Callable[[Project], bool]:
        def check(project: Project) -> bool:
            tables = Tables(project.network, 5)
            rows = (table(tables)[j, tables.window(j)] for j in range(len(project.network)))
            return all((row[:-1] <= row[1:]).all() for row in rows)

        return check

    run.for_all("the code's MC rises", small_budget_projects(), rises(lambda tables: tables.mc))
    run.for_all("the code's MCI rises", small_budget_projects(), rises(lambda tables: tables.mci))


@theorem("tested", f"{_SOURCE}, Theorem 2")
def feasibility_bound(run: Run) -> None:
    """Feasibility Bound 1 cuts off no feasible schedule.

    The successors of an activity are not yet scheduled, and each will consume at least its MC. So
    what is consumed so far, plus MCI, is at most what any completion consumes.
    """

    def spares_all(project: Project) -> bool:
        tables = Tables(project.network, 5)
        for schedule in feasible(project):
            left = tables.capacities
            for j, start in enumerate(project.network.numbered(dict(schedule))):
                left = left - tables.sc[j, start]
                if (left < tables.mci[j, start]).any():
                    return False
        return True

    run.for_all(
        "every beginning of a feasible schedule passes", small_budget_projects(), spares_all
    )


@theorem("tested", f"{_SOURCE}, Section 2")
def normalization(run: Run) -> None:
    """One budget for each resource is as general as several, and covers renewable capacities.

    Each budget becomes a resource of its own with the same demands, and a capacity is a budget on
    each single period. The constraints are the same ones under other names.
    """

    def same_schedules(project: Project) -> bool:
        normal = normalized(project)
        plain = all(len(r.budgets) == 1 and r.capacity is None for r in normal.resources)
        return plain and feasible(normal) == feasible(project)

    run.for_all("both forms have the same schedules", small_budget_projects(), same_schedules)
