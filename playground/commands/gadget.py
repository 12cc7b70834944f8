"""rsplay gadget"""

from typing import TYPE_CHECKING

import click

from playground import inputs
from playground.arguments import options
from playground.files import require_output
from playground.progress import progress
from playground.status import Exit, exit_for
from playground.terminal import say_json, tell

if TYPE_CHECKING:
    from reductions.gadgets.tables import GadgetTable

_SECONDS_TO_FIND = 60


@click.command("gadget")
@options.text_argument("instance", required=False)
@click.option(
    "--ports",
    metavar="A,B,C",
    help="The items at which the gadget is joined to others, by name or number.",
)
@click.option(
    "--find",
    "relation",
    metavar="RELATION",
    help="Search for the smallest gadget whose best solutions are the rows of this formula.",
)
@options.problem_option
@options.limit_option
@click.option(
    "-o",
    "--draw",
    metavar="FILE",
    type=click.Path(),
    help="Draw the gadget and its rows as .svg, .png, .pdf or .tex.",
)
@options.time_limit_option
@options.json_option
def command(
    instance: str | None,
    ports: str | None,
    relation: str | None,
    problem: str | None,
    limit: int | None,
    draw: str | None,
    time_limit: float | None,
    as_json: bool,
) -> Exit:
    """Show what a gadget does: which states of its ports have a solution, and how good a one.

    The bound of the instance is ignored, unless it is the number of colours. --find takes a
    formula, which may use ^ and <->, and searches for a minute unless --time-limit is given.

    \b
    Examples:
      rsplay gadget "u-v u-w v-w" --problem vertex-cover --ports u,v
      rsplay gadget "(x | w) & (y | ~w)" --ports x,y --draw gadget.svg
      rsplay gadget --find "x | y | z" --problem coloring
    """
    from playground.reports.gadgets import say_gadget_table
    from reductions.gadgets.tables import gadget_table

    if draw is not None:
        from playground.pictures.saving import format_of

        format_of(draw)
        require_output(draw, instance)
    if relation is not None:
        if instance is not None or ports is not None or limit is not None or problem is None:
            raise click.UsageError(
                "--find goes with --problem, and without INSTANCE, --ports and --limit"
            )
        return _find(relation, problem, draw, time_limit, as_json)
    if instance is None or ports is None:
        raise click.UsageError("give an INSTANCE with --ports, or else --find")
    gadget = inputs.load_instance(instance, problem, limit)
    with progress("filling the table"):
        table = gadget_table(gadget, filter(None, map(str.strip, ports.split(","))), time_limit)
    if as_json:
        say_json(table.to_json())
    else:
        say_gadget_table(table)
    if draw is not None:
        _draw(table, draw)
    return Exit.YES if table.complete else Exit.UNDECIDED


def _find(
    relation: str, problem: str, draw: str | None, time_limit: float | None, as_json: bool
) -> Exit:
    from playground.reports.found_gadgets import say_found_gadget
    from reductions.finding.relations import find_gadget

    seconds = _SECONDS_TO_FIND if time_limit is None else time_limit
    with progress("searching") as update:
        found = find_gadget(relation, inputs.problem_from(problem), seconds, update, True)
    if as_json:
        say_json(found.to_json())
    else:
        say_found_gadget(found)
    if draw is not None and found.table:
        _draw(found.table, draw)
    return exit_for(found.status, found.interrupted)


def _draw(table: "GadgetTable", path: str) -> None:
    from playground.pictures.gadgets.rows import gadget_picture
    from playground.pictures.saving import save_picture

    save_picture(gadget_picture(table), path)
    tell(f"wrote {path}")
