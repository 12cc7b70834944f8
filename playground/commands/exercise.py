"""rsplay exercise"""

import os

import click

from playground import options
from playground.exercises.tasks import EXERCISES, exercise_named, starter
from playground.files import write_text
from playground.status import Exit
from playground.terminal import say, say_json, say_table
from problems import InputError


@click.command("exercise")
@click.argument("name", required=False, shell_complete=options.completing(EXERCISES))
@click.option(
    "-o", "--output", type=click.Path(dir_okay=False), help="The file to write. Default NAME.py."
)
@options.json_option
def command(name: str | None, output: str | None, as_json: bool) -> Exit:
    """Write a starter file, or list the exercises.

    \b
    Examples:
      rsplay exercise
      rsplay exercise partition-to-knapsack -o mine.py
    """
    if name is None:
        listed = [{"name": e.name, "level": e.level, "hint": e.hint} for e in EXERCISES.values()]
        if as_json:
            say_json({"exercises": listed})
        else:
            say_table(["exercise", "level", "hint"], (list(each.values()) for each in listed))
        return Exit.YES
    text, path = starter(exercise_named(name)), output or f"{name}.py"
    if os.path.isfile(path):
        raise InputError(f"{path} exists and may hold your work; name another file with -o")
    write_text(path, text)
    if as_json:
        say_json({"name": name, "file": path})
    else:
        say(f"wrote {path}; fill it in, then try it with `rsplay check`")
    return Exit.YES
