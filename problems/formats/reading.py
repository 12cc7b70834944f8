"""Recognising a format and reading it."""

import json
from typing import Any

from problems.classical.numbers import Knapsack
from problems.errors import InputError, pointing_at
from problems.problem import Problem
from problems.registry import problem_named
from problems.scheduling.languages import term_problem


def read_json(text: str) -> Any:
    """The JSON value in `text`."""
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(pointing_at(text, error.pos, error.msg)) from None


def read_instance(text: str, problem: str | None = None, limit: int | None = None) -> Problem:
    """The instance in `text`. `limit` gives or replaces its limit, or the k of a graph."""
    if text.lstrip().startswith("{"):
        data = read_json(text) | ({} if limit is None else {"limit": limit})
        name = data.get("problem", problem)
        if name is None and "term" in data:
            return term_problem(data["term"], data.get("limit"))
        guess = "rcpsp" if "activities" in data else "knapsack"
        return problem_named(name or guess).from_json(data)
    if "=" in text and "(" not in text:
        weights, _, target = text.partition("=")
        return Knapsack(map(int, weights.split()), int(target))
    return term_problem(text, limit)
