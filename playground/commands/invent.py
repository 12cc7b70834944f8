"""rsplay invent"""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from playground import inputs
from playground.arguments import options
from playground.files import require_output, set_aside, write_text
from playground.progress import progress
from playground.status import Exit, exit_for
from playground.terminal import say_json, tell
from problems import InputError
from problems.registry import known_problems
from problems.text import warn

if TYPE_CHECKING:
    from reductions.inventing.statements import Statement

_SECONDS = 120


@click.command("invent")
@click.argument("source", shell_complete=options.completing(known_problems))
@click.argument("target", shell_complete=options.completing(known_problems))
@click.option(
    "-o",
    "--output",
    metavar="FILE.py",
    type=click.Path(),
    help="Write the reduction here, and its picture beside it. An older file gets another name.",
)
@options.time_limit_option
@options.seed_option
@options.workers_option
@options.json_option
def command(
    source: str,
    target: str,
    output: str | None,
    time_limit: float | None,
    seed: int,
    workers: int | None,
    as_json: bool,
) -> Exit:
    """Search for a reduction made of gadgets, and prove or test it.

    SOURCE and TARGET are names, or your own problems as FILE.py[:CLASS]. The search tries small
    gadgets first, and gives up after two minutes unless --time-limit is given.

    \b
    Examples:
      rsplay invent vertex-cover hitting-set
      rsplay invent 3sat coloring -o found.py
    """
    from playground.reports.inventions import argument_for, as_data, say_invention
    from proofs.inventing import invent

    own = {side: file[0] for side in (source, target) if (file := inputs.file_and_name(side))}
    require_output(output, *own.values())
    if output is not None and not output.endswith(".py"):
        raise InputError(f"the name of the file must end in .py: {output}")
    problems = {side: inputs.problem_from(side) for side in (source, target)}
    with progress("searching") as update:
        found = invent(
            problems[source],
            problems[target],
            _SECONDS if time_limit is None else time_limit,
            seed=seed,
            workers=workers,
            progress=update,
            interruptible=True,
        )
    text, written = None, {}
    if found.statement:
        folder = os.path.dirname(output or "") or os.curdir
        files = {problems[side]: _path_from(folder, path) for side, path in own.items()}
        text = found.statement.text(argument_for(found), files)
        if output is not None:
            written = _write(found.statement, text, output)
    if as_json:
        say_json(as_data(found) | {"text": text} | written)
    else:
        say_invention(found, text)
    for path in written.values():
        tell(f"wrote {path}")
    return exit_for(found.status, found.interrupted)


def _path_from(folder: str, path: str) -> str:
    """A relative path lets both files move together, unless they have only the root in common."""
    start, end = Path(folder).resolve(), Path(path).resolve()
    is_near = start.parts[:2] == end.parts[:2]
    return Path(os.path.relpath(end, start) if is_near else end).as_posix()


def _write(statement: "Statement", text: str, output: str) -> dict[str, str]:
    from playground.pictures.gadgets.gallery import example_picture
    from playground.pictures.svg import svg

    written = {"file": output}
    _write_keeping(output, text)
    try:
        picture = svg(example_picture(statement.reduction())) + "\n"
        _write_keeping(path := output.removesuffix(".py") + ".svg", picture)
        written["picture"] = path
    except InputError as error:
        warn(f"there is no picture: {error}")
    return written


def _write_keeping(path: str, text: str) -> None:
    if kept := set_aside(path, unless=text):
        tell(f"kept the earlier {path} as {kept}")
    write_text(path, text)
