"""rsplay gadget"""

import click

from playground import inputs
from playground.arguments import options
from playground.files import require_output
from playground.progress import progress
from playground.status import Exit
from playground.terminal import say_json, tell


@click.command("gadget")
@options.instance_argument
@click.option(
    "--ports",
    metavar="A,B,C",
    required=True,
    help="The items at which the gadget is joined to others, by name or number.",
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
    instance: str,
    ports: str,
    problem: str | None,
    limit: int | None,
    draw: str | None,
    time_limit: float | None,
    as_json: bool,
) -> Exit:
    """Show what a gadget does: which states of its ports have a solution, and how good a one.

    The bound of the instance is ignored, unless it is the number of colours.

    \b
    Examples:
      rsplay gadget "u-v u-w v-w" --problem vertex-cover --ports u,v
      rsplay gadget "(x | w) & (y | ~w)" --ports x,y --draw gadget.svg
    """
    from playground.reports.gadgets import say_gadget_table
    from reductions.gadgets.tables import gadget_table

    if draw is not None:
        from playground.pictures.gadgets.rows import gadget_picture
        from playground.pictures.saving import format_of, save_picture

        format_of(draw)
        require_output(draw, instance)
    gadget = inputs.load_instance(instance, problem, limit)
    with progress("filling the table"):
        table = gadget_table(gadget, filter(None, map(str.strip, ports.split(","))), time_limit)
    if as_json:
        say_json(table.to_json())
    else:
        say_gadget_table(table)
    if draw is not None:
        save_picture(gadget_picture(table), draw)
        tell(f"wrote {draw}")
    return Exit.YES if table.complete else Exit.UNDECIDED
