"""The peer: PyJobShop on CP-SAT with two workers, modelled as its documentation shows.

This module imports nothing of rsplay, so that a process running it pays for the peer alone.
"""

import json
import sys
from typing import Any

from pyjobshop import Model

WORKERS = 2


def solve(project: dict[str, Any], time_limit: float) -> tuple[str, int | None]:
    """The status and makespan for a single-mode project in rsplay's JSON shape."""
    model, limit = Model(), project.get("limit")
    resources = {
        each["name"]: model.add_machine()
        if each["capacity"] == 1
        else model.add_renewable(each["capacity"])
        for each in project["resources"]
    }
    machines = {each["name"] for each in project["resources"] if each["capacity"] == 1}
    tasks = {}
    for activity in project["activities"]:
        task = model.add_task() if limit is None else model.add_task(latest_end=limit)
        uses = activity.get("uses", {}) if activity["duration"] else {}
        demands = [0 if name in machines else amount for name, amount in uses.items()]
        model.add_mode(task, [resources[name] for name in uses], activity["duration"], demands)
        tasks[activity["name"]] = task
    for activity in project["activities"]:
        for other in activity.get("after", []):
            model.add_end_before_start(tasks[other], tasks[activity["name"]])
    # A decision needs any schedule, so the peer is not made to optimize.
    model.set_objective(weight_makespan=int(limit is None))
    result = model.solve("ortools", time_limit=time_limit, display=False, num_workers=WORKERS)
    status = result.status.name.lower()
    if status in ("optimal", "feasible"):
        return status, max(task.end for task in result.best.tasks)
    return "infeasible" if status == "infeasible" else "unknown", None


def decide(project: dict[str, Any], time_limit: float) -> str:
    """yes, no or unknown."""
    status, _ = solve(project, time_limit)
    return {"infeasible": "no", "unknown": "unknown"}.get(status, "yes")


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"answer": decide(json.loads(line), float(sys.argv[1]))}))
