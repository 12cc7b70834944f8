"""rsplay list"""

from inspect import getdoc, getmodule
from typing import Any

import click

from playground.arguments import options
from playground.status import Exit
from playground.terminal import say, say_json, say_table
from problems import PROBLEMS, Problem
from proofs.strengths import strength_of
from reductions.catalogue import catalogue


@click.command("list")
@options.json_option
def command(as_json: bool) -> Exit:
    """List the problems and the reductions.

    That a reduction keeps the answer is proved (for all sizes), bounded (proved for all values, up
    to 6 items) or tested. With --json, each reduction comes with its argument and its size bounds.

    \b
    Example:
      rsplay list
    """
    problems = [_problem_json(problem) for problem in PROBLEMS.values()]
    strengths = {name: strength_of(step) for name, step in catalogue().items()}
    reductions = [
        {
            "name": step.name,
            "source": step.source.name,
            "target": step.target.name,
            "argument": step.argument_in_words,
            "size": dict(step.size),
            "strength": strengths[step.name],
        }
        for step in catalogue().values()
    ]
    if as_json:
        say_json({"problems": problems, "reductions": reductions})
        return Exit.YES
    rows = [(" or ".join([p["name"], *p["aliases"]]), p["question"]) for p in problems]
    say_table(["name", "question"], rows, "Problems")
    say()
    ideas = [
        (name, strengths[name], _opening(getmodule(step.map_instance)))
        for name, step in catalogue().items()
    ]
    say_table(["name", "strength", "idea"], ideas, "Reductions")
    return Exit.YES


def _problem_json(problem: type[Problem]) -> dict[str, Any]:
    return {
        "name": problem.name,
        "aliases": list(vars(problem).get("aliases", ())),
        "question": _opening(problem),
    }


def _opening(documented: object) -> str:
    return (getdoc(documented) or "").partition("\n")[0].removesuffix(".")
