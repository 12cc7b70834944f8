"""Recognising a format and reading it."""

import json
from itertools import islice
from typing import Any

from problems.classical.numbers import Knapsack
from problems.errors import InputError, pointing_at
from problems.formats.lines import lines_of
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
    if "PRECEDENCE RELATIONS" in text:
        from problems.formats.psplib import read_psplib

        return read_psplib(text).with_limit(limit)
    if "Nb of jobs" in text:
        from problems.formats.shops import read_taillard

        return read_taillard(text)[0].with_limit(limit)
    rows = [line.text.split() for line in islice(lines_of(text), 2)]
    if len(rows) == 2 and len(rows[0]) == 2 and "".join(rows[0]).isdecimal():
        from problems.formats.patterson import read_patterson
        from problems.formats.shops import read_or_library

        is_shop = len(rows[1]) == 2 * int(rows[0][1])
        return (read_or_library(text)[0] if is_shop else read_patterson(text)).with_limit(limit)
    if "=" in text and "(" not in text:
        weights, _, target = text.partition("=")
        return Knapsack(map(int, weights.split()), int(target))
    return term_problem(text, limit)
